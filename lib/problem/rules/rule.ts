import type { Families } from "../families.ts";
import type { Layout } from "../layout.ts";
import type { Problem, RuleInput } from "../problem.ts";
import type { LoadScale, TimeScale } from "../scales.ts";
import type { Spans } from "../spans.ts";
import type { Tariffs } from "../tariffs.ts";

/** What rules are made from. */
export interface Setting {
  layout: Layout;
  families: Families;
  spans: Spans;
  tariffs: Tariffs;
  clock: TimeScale;
  costScale: number;
  loads: LoadScale[];
  /** The load dimension that the screens know, and in whose units any excess is stated. */
  mainLoad: number;
  stopLoad: number;
  partner: Int32Array | undefined;
  hours: Pick<Problem, "ready" | "due" | "softDue" | "lateRate">;
  /** By type, the places that it may visit. Undefined if it may visit all. */
  permissions: (Uint8Array | undefined)[];
  balance: boolean;
}

/** Gives the input of a rule in ../../core/rules/. It gives none for a problem that does not use the rule, which then costs it nothing. */
export type RuleMaker = (setting: Setting) => RuleInput[];
