import type { RuleMaker } from "./rule.ts";

/** A trip begins no earlier than the last of its goods is released. */
export const release: RuleMaker = ({ layout, clock }) => {
  const { customers, model } = layout;
  if (model.places.every(({ stop }) => !stop.release)) return undefined;
  const released = layout.tabulate(({ stop }) => clock.opening(stop.release ?? 0));
  return (route) => {
    const { places, notBefore } = route;
    let latest = 0;
    for (let index = route.count - 1; index >= 0; index--) {
      if (places[index] <= customers) latest = Math.max(latest, released[places[index]]);
      else {
        notBefore[index] = latest;
        latest = 0;
      }
    }
    route.departure = Math.max(route.departure, latest);
  };
};
