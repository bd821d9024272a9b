import type { Layout } from "../layout.ts";
import type { Kind, Problem, RuleInput } from "../problem.ts";
import type { LoadScale, TimeScale } from "../scales.ts";
import type { Spans } from "../spans.ts";
import type { Travels } from "../travels.ts";

/** What rules are made from. */
export interface Setting {
  layout: Layout;
  kinds: Kind[];
  spans: Spans;
  travel: Travels;
  clock: TimeScale;
  costScale: number;
  loads: LoadScale[];
  /** The kind of load that the O(1) checks know, and in whose units any excess is stated. */
  mainLoad: number;
  stopLoad: number;
  stage: Int32Array | undefined;
  partner: Int32Array | undefined;
  lateness: Pick<Problem, "softDue" | "lateRate">;
  isRestricted: boolean;
  balance: boolean;
}

/** Gives the input of a rule in ../../core/rules/. It gives none for a problem that does not use the rule, which then costs it nothing. */
export type RuleMaker = (setting: Setting) => RuleInput[];
