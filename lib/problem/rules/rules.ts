import { EMPTY_ENDS } from "../../core/rules/rule.ts";
import { needsLoading } from "../../model/place.ts";
import type { RuleInput } from "../problem.ts";
import { loads, sums } from "./loads.ts";
import { maxDistance } from "./max-distance.ts";
import { order } from "./order.ts";
import { relations } from "./relations.ts";
import type { RuleMaker, Setting } from "./rule.ts";
import { needsSchedule, schedule } from "./schedule.ts";
import { skills } from "./skills.ts";
import { surcharge } from "./surcharge.ts";

const emptyEnds: RuleMaker = ({ layout, families }) => {
  const [startsEmpty, endsEmpty] = (["startsEmpty", "endsEmpty"] as const).map((name) =>
    families.byVehicle(({ given }) => Number(given[name] === true)),
  );
  if (![...startsEmpty, ...endsEmpty].includes(1)) return [];
  return [
    {
      rule: EMPTY_ENDS,
      customers: layout.customers,
      startsEmpty,
      endsEmpty,
      needsLoading: layout.tabulate((place) => Number(needsLoading(place))),
      collects: layout.tabulate(({ pickup }) => Number(pickup.some(Boolean))),
    },
  ];
};

/** The rules that the screens know nothing of. */
const MAKERS: RuleMaker[] = [skills, order, loads, maxDistance, relations, emptyEnds, surcharge];

/**
 * None if the screens are exact: where vehicles `areAlike`, cost only their distance, and have one load and one window a stop to keep.
 * Otherwise the rules give a route's whole price, so those two are among them.
 */
export function rulesOf(setting: Setting, areAlike: boolean, hasDeadlines: boolean): RuleInput[] | undefined {
  const further = MAKERS.flatMap((make) => make(setting));
  const [summed, isScreened] = sums(setting);
  const isTimed = needsSchedule(setting);
  if (areAlike && further.length === 0 && isScreened && !isTimed && !setting.partner) return undefined;
  // The timetable comes last, as it reads what the others have walked.
  return [...summed, ...further, ...(isTimed || hasDeadlines ? schedule(setting) : [])];
}
