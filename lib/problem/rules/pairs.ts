import type { RuleMaker } from "./rule.ts";

/** A shipment's two stops are on one route, the pickup first. */
export const pairs: RuleMaker = ({ partner }) => {
  if (!partner) return undefined;
  const isAboard = new Uint8Array(partner.length);
  return (route) => {
    const { places, count } = route;
    let aboard = 0;
    for (let index = 0; index < count; index++) {
      const other = partner[places[index]];
      if (other > 0) {
        isAboard[places[index]] = 1;
        aboard++;
      } else if (other < 0 && isAboard[-other]) {
        isAboard[-other] = 0;
        aboard--;
      } else if (other < 0) route.reject(index);
    }
    for (let index = 0; aboard > 0; index++) {
      if (!isAboard[places[index]]) continue;
      isAboard[places[index]] = 0;
      aboard--;
      route.reject(index);
    }
  };
};
