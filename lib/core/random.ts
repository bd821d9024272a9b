import { type Ints, type int, leadingZeros, multiply, type real, toInt, toReal } from "./machine.ts";

/** 2 ** 32 divided by the golden ratio, as a signed number. */
export const GOLDEN: int = -1640531535;

/** A seeded generator (Mulberry32, by Tommy Ettinger): a Weyl sequence, hashed. */
export class Random {
  private state: int;

  constructor(seed: real) {
    const range: real = 4294967296.0;
    const high = Math.floor(seed / range);
    this.state = multiply(
      toInt(seed - high * range - (seed - high * range >= range / 2 ? range : 0)) ^ toInt(high),
      GOLDEN,
    );
  }

  /** 31 random bits. */
  bits(): int {
    const state = (this.state + 0x6d2b79f5) | 0;
    this.state = state;
    let bits = multiply(state ^ (state >>> 15), state | 1);
    bits ^= bits + multiply(bits ^ (bits >>> 7), bits | 61);
    return (bits ^ (bits >>> 14)) >>> 1;
  }

  /** Uniform in [0, 1). */
  unit(): real {
    return toReal(this.bits()) * (1.0 / 2147483648.0);
  }

  chance(probability: real): boolean {
    return this.unit() < probability;
  }

  /** Uniform among 0 to `count` - 1. */
  below(count: real): int {
    return toInt(this.unit() * count);
  }

  /** Exponential with mean 1, to within 0.006. `Math.log` is slower, and its last bit differs between the builds. */
  exponential(): real {
    const bits = this.bits() | 1;
    const zeros = leadingZeros(bits);
    const fraction = toReal(bits << (zeros - 1)) * (1.0 / 1073741824.0) - 1;
    return Math.LN2 * (toReal(zeros) - fraction - 0.3466 * fraction * (1 - fraction));
  }

  shuffle(items: Ints, count: int): void {
    for (let index = count - 1; index > 0; index--) {
      const other = this.below(index + 1);
      const item = items[index];
      items[index] = items[other];
      items[other] = item;
    }
  }
}
