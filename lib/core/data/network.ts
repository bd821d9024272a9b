import { readFlag } from "../input.ts";
import { type Bytes, GENERAL, type Input, lengthOf, readBytes, readItem, readPart } from "../machine.ts";
import type { Rule } from "../rules/rule.ts";
import { readRule } from "../rules/rules.ts";
import { Arcs } from "./arcs.ts";
import { readMetric } from "./metric.ts";
import { Tallies } from "./tallies.ts";

/** What a whole problem shares with its regions. */
export class Network {
  readonly arcs: Arcs;
  readonly rules: Rule[] = [];
  readonly tallies: Tallies;
  /** By kind of vehicle, the places that it may visit. */
  readonly allowed: Bytes[] = [];

  constructor(input: Input) {
    const distances = readMetric(readPart(input, "distances"));
    this.arcs = new Arcs(
      distances,
      readFlag(input, "isTimeDistance") ? distances : readMetric(readPart(input, "times")),
    );
    this.tallies = new Tallies(readPart(input, "tallies"));
    for (let kind = 0; kind < lengthOf(input, "permits"); kind++)
      this.allowed.push(readBytes(readItem(input, "permits", kind), "allowed"));
    for (let index = 0; GENERAL && index < lengthOf(input, "rules"); index++)
      this.rules.push(readRule(readItem(input, "rules", index)));
  }
}
