import type { Random } from "../random.ts";

/** What is left of past gain and work after each `adapt`. */
const MEMORY = 0.9;
/** A weight stays within this factor of its prior. */
const LEEWAY = 3;

/**
 * Chooses among operators, favouring those that gain more per unit of work. Under annealing, much of
 * the gain only undoes uphill steps, which flatters small changes; so merit tilts a prior weight
 * and does not replace it.
 */
export class Roulette {
  private readonly priors: number[];
  private readonly weights: Float64Array;
  private readonly gain: Float64Array;
  private readonly work: Float64Array;
  private total: number;

  constructor(priors: number[]) {
    this.priors = priors;
    this.weights = new Float64Array(priors);
    this.gain = new Float64Array(priors.length);
    this.work = new Float64Array(priors.length);
    this.total = sum(this.weights);
  }

  spin(random: Random): number {
    let operator = 0;
    let left = random.unit() * this.total - this.weights[0];
    while (left >= 0 && operator < this.weights.length - 1) left -= this.weights[++operator];
    return operator;
  }

  record(operator: number, gain: number, work: number): void {
    this.gain[operator] += gain;
    this.work[operator] += work;
  }

  adapt(): void {
    const { gain, work, weights } = this;
    const meanRate = sum(gain) / sum(work);
    if (!(meanRate > 0)) return;
    for (let operator = 0; operator < weights.length; operator++) {
      const merit = Math.sqrt(gain[operator] / (work[operator] + 1) / meanRate);
      weights[operator] = this.priors[operator] * Math.min(LEEWAY, Math.max(1 / LEEWAY, merit));
      gain[operator] *= MEMORY;
      work[operator] *= MEMORY;
    }
    this.total = sum(weights);
  }
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value);
}
