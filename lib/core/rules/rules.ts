import { readInt } from "../input.ts";
import type { Input } from "../machine.ts";
import { EmptyEnds } from "./empty-ends.ts";
import { Load } from "./load.ts";
import { MaxDistance } from "./max-distance.ts";
import { Order } from "./order.ts";
import { Relations } from "./relations.ts";
import {
  EMPTY_ENDS,
  LOAD,
  MAX_DISTANCE,
  ORDER,
  RELATIONS,
  type Rule,
  SCHEDULE,
  SKILLS,
  SUMS,
  SURCHARGE,
} from "./rule.ts";
import { Schedule } from "./schedule.ts";
import { Skills } from "./skills.ts";
import { Sums } from "./sums.ts";
import { Surcharge } from "./surcharge.ts";
import { Timetable } from "./timetable.ts";

export function readRule(input: Input): Rule {
  const rule = readInt(input, "rule");
  if (rule === SKILLS) return new Skills(input);
  if (rule === ORDER) return new Order(input);
  if (rule === SUMS) return new Sums(input);
  if (rule === LOAD) return new Load(input);
  if (rule === MAX_DISTANCE) return new MaxDistance(input);
  if (rule === SCHEDULE) return new Schedule(input);
  if (rule === RELATIONS) return new Relations(input);
  if (rule === EMPTY_ENDS) return new EmptyEnds(input);
  if (rule === SURCHARGE) return new Surcharge(input);
  return new Timetable(input);
}
