import { maxDistance, maxDriving, maxStops } from "./limits.ts";
import { loads } from "./loads.ts";
import { order } from "./order.ts";
import { ownArcs } from "./own-arcs.ts";
import { pairs } from "./pairs.ts";
import { release } from "./release.ts";
import type { Rule, RuleMaker, Setting } from "./rule.ts";
import { skills } from "./skills.ts";
import { timetable } from "./timetable.ts";
import { work } from "./work.ts";

/** Only the first may lower a price. After it the cheap ones come first, as a walk ends once the price is too high. */
const MAKERS: RuleMaker[] = [
  ownArcs,
  skills,
  order,
  pairs,
  maxStops,
  loads,
  maxDistance,
  maxDriving,
  work,
  release,
];
/** These change the times that the O(1) checks assume. */
const RETIMING: RuleMaker[] = [ownArcs, work, release];

export function rulesOf(setting: Setting): Rule[] {
  const rules = MAKERS.map((make) => make(setting));
  const isRetimed = rules.some((rule, index) => rule && RETIMING.includes(MAKERS[index]));
  return [...rules, timetable(setting, isRetimed)].filter((rule) => rule !== undefined);
}
