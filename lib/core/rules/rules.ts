import { readInt } from "../input.ts";
import type { Input } from "../machine.ts";
import { EmptyEnds } from "./empty-ends.ts";
import { MaxDistance, MaxDriving, MaxStops } from "./limits.ts";
import { Load } from "./load.ts";
import { Order } from "./order.ts";
import { OwnArcs } from "./own-arcs.ts";
import { Pairs } from "./pairs.ts";
import { PricedTimetable } from "./priced-timetable.ts";
import { Relations } from "./relations.ts";
import { Release } from "./release.ts";
import {
  EMPTY_ENDS,
  LOAD,
  MAX_DISTANCE,
  MAX_DRIVING,
  MAX_STOPS,
  ORDER,
  OWN_ARCS,
  PAIRS,
  PRICED_TIMETABLE,
  RELATIONS,
  RELEASE,
  type Rule,
  SKILLS,
  WORK,
} from "./rule.ts";
import { Skills } from "./skills.ts";
import { Timetable } from "./timetable.ts";
import { Work } from "./work.ts";

export function readRule(input: Input): Rule {
  const rule = readInt(input, "rule");
  if (rule === OWN_ARCS) return new OwnArcs(input);
  if (rule === SKILLS) return new Skills();
  if (rule === ORDER) return new Order(input);
  if (rule === PAIRS) return new Pairs(input);
  if (rule === MAX_STOPS) return new MaxStops(input);
  if (rule === LOAD) return new Load(input);
  if (rule === MAX_DISTANCE) return new MaxDistance(input);
  if (rule === MAX_DRIVING) return new MaxDriving(input);
  if (rule === WORK) return new Work(input);
  if (rule === RELEASE) return new Release(input);
  if (rule === RELATIONS) return new Relations(input);
  if (rule === EMPTY_ENDS) return new EmptyEnds(input);
  if (rule === PRICED_TIMETABLE) return new PricedTimetable(input);
  return new Timetable(input);
}
