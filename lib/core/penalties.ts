import { GENERAL, type long, type real, toReal } from "./machine.ts";

/** A penalty so high that no saving in distance makes up for one unit of violation. */
export const PROHIBITIVE: real = 1e40;

/** What one unit of excess load, one of time warp, and one misfit add to the cost. */
export class Penalties {
  load: real;
  warp: real;
  misfit: real;

  constructor(load: real, warp: real, misfit: real) {
    this.load = load;
    this.warp = warp;
    this.misfit = misfit;
  }

  set(source: Penalties, factor: real): void {
    this.load = source.load * factor;
    this.warp = source.warp * factor;
    this.misfit = source.misfit * factor;
  }

  forLoad(excess: long): real {
    return this.load * toReal(excess);
  }

  forWarp(warp: long): real {
    return this.warp * toReal(warp);
  }

  of(excess: long, warp: long, misfits: long): real {
    const penalty = this.forLoad(excess) + this.forWarp(warp);
    return GENERAL ? penalty + this.misfit * toReal(misfits) : penalty;
  }
}

export const NO_PENALTIES: Penalties = new Penalties(0, 0, 0);
export const PROHIBITIVE_PENALTIES: Penalties = new Penalties(PROHIBITIVE, PROHIBITIVE, PROHIBITIVE);
