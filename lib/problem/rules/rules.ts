import { EMPTY_ENDS, OWN_ARCS, PAIRS, RELEASE, SKILLS, WORK } from "../../core/rules/rule.ts";
import { needsLoading } from "../../model/place.ts";
import type { RuleInput } from "../problem.ts";
import { maxDistance, maxDriving, maxStops } from "./limits.ts";
import { loads } from "./loads.ts";
import { order } from "./order.ts";
import { relations } from "./relations.ts";
import type { RuleMaker, Setting } from "./rule.ts";
import { timetable } from "./timetable.ts";
import { work } from "./work.ts";

const ownArcs: RuleMaker = ({ travel: { own } }) => (own ? [{ rule: OWN_ARCS, ...own }] : []);
const skills: RuleMaker = ({ isRestricted }) => (isRestricted ? [{ rule: SKILLS }] : []);
const pairs: RuleMaker = ({ partner }) => (partner ? [{ rule: PAIRS, partner }] : []);

const release: RuleMaker = ({ layout, clock }) => {
  if (layout.model.places.every(({ stop }) => !stop.release)) return [];
  const released = layout.tabulate(({ stop }) => clock.opening(stop.release ?? 0));
  return [{ rule: RELEASE, customers: layout.customers, released }];
};

const emptyEnds: RuleMaker = ({ layout, kinds }) => {
  if (!kinds.some(({ hasEmptyEnd }) => hasEmptyEnd)) return [];
  const flags = (name: "startsEmpty" | "endsEmpty"): number[] =>
    layout.teams.map(({ type }) => Number(type.given[name] === true));
  return [
    {
      rule: EMPTY_ENDS,
      customers: layout.customers,
      startsEmpty: flags("startsEmpty"),
      endsEmpty: flags("endsEmpty"),
      needsLoading: layout.tabulate((place) => Number(needsLoading(place))),
      collects: layout.tabulate(({ pickup }) => Number(pickup.some(Boolean))),
    },
  ];
};

/** Only the first may lower a cost. After it the cheap ones come first, as a walk ends once the cost is too high. */
const MAKERS: RuleMaker[] = [
  ownArcs,
  skills,
  order,
  pairs,
  relations,
  emptyEnds,
  maxStops,
  loads,
  maxDistance,
  maxDriving,
  work,
  release,
];
/** These change the times that the O(1) checks assume. */
const RETIMING = [OWN_ARCS, WORK, RELEASE];

export function rulesOf(setting: Setting): RuleInput[] {
  const rules = MAKERS.flatMap((make) => make(setting));
  return [
    ...rules,
    ...timetable(
      setting,
      rules.some(({ rule }) => RETIMING.includes(rule)),
    ),
  ];
}
