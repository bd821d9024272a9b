import { type int, larger, type real, smaller } from "../machine.ts";
import type { Random } from "../random.ts";

/** An adaptation keeps this share of the past gain and work. */
const WEIGHT_MEMORY: real = 0.9;
/** A weight stays within this factor of its start. */
const WEIGHT_LEEWAY: real = 3;

/**
 * Chooses among operators, favouring those that gain more per unit of work. Under annealing, much of
 * the gain only undoes uphill steps, which flatters small changes; so merit tilts a prior weight
 * and does not replace it.
 */
export class Roulette<Operator> {
  private readonly operators: Operator[] = [];
  private readonly priors: real[] = [];
  private readonly weights: real[] = [];
  private readonly gain: real[] = [];
  private readonly work: real[] = [];
  private total: real = 0;
  private chosen: int = 0;

  /** An operator of no weight is left out. */
  add(operator: Operator, weight: real): void {
    if (weight <= 0) return;
    this.operators.push(operator);
    this.priors.push(weight);
    this.weights.push(weight);
    this.gain.push(0);
    this.work.push(0);
    this.total += weight;
  }

  /** Its weight follows at the next adaptation. */
  setPrior(operator: Operator, weight: real): void {
    const index = this.operators.indexOf(operator);
    if (index >= 0) this.priors[index] = weight;
  }

  spin(random: Random): Operator {
    const { weights } = this;
    let chosen = 0;
    let left = random.unit() * this.total - weights[0];
    while (left >= 0 && chosen < weights.length - 1) left -= weights[++chosen];
    this.chosen = chosen;
    return this.operators[chosen];
  }

  /** Credits the operator of the last spin. */
  record(gain: real, work: real): void {
    this.gain[this.chosen] += gain;
    this.work[this.chosen] += work;
  }

  adapt(): void {
    const { gain, work, weights } = this;
    const meanRate = sum(gain) / sum(work);
    if (!(meanRate > 0)) return;
    for (let index = 0; index < weights.length; index++) {
      const merit = Math.sqrt(gain[index] / (work[index] + 1) / meanRate);
      weights[index] = this.priors[index] * smaller(WEIGHT_LEEWAY, larger(1 / WEIGHT_LEEWAY, merit));
      gain[index] *= WEIGHT_MEMORY;
      work[index] *= WEIGHT_MEMORY;
    }
    this.total = sum(weights);
  }
}

function sum(values: real[]): real {
  let total: real = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}
