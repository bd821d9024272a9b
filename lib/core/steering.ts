import { larger, type real, smaller, toInt } from "./machine.ts";
import type { Penalties } from "./penalties.ts";
import type { Workspace } from "./workspace.ts";

/** A penalty stays between these multiples of the natural one. */
const LEAST: real = 0.01;
const MOST: real = 1000000;

/** Steers each penalty so that a set share of recent solutions keeps its constraint (Vidal et al. 2012). */
export class Steering {
  /** The solutions of the present round, and how many of them kept each constraint. */
  count: real = 0;
  private withinCapacity: real = 0;
  private onTime: real = 0;
  private fitting: real = 0;
  private readonly space: Workspace;

  constructor(space: Workspace) {
    this.space = space;
  }

  reset(): void {
    this.count = this.withinCapacity = this.onTime = this.fitting = 0;
  }

  /** Counts the solution in hand. */
  observe(): void {
    const { excessLoad, timeWarp, misfits } = this.space.routes;
    this.count++;
    this.withinCapacity += toInt(excessLoad === 0);
    this.onTime += toInt(timeWarp === 0);
    this.fitting += toInt(misfits === 0);
  }

  /** Ends the round. Misfits should be as rare as warp. */
  adjust(penalties: Penalties, loadShare: real, warpShare: real): void {
    const { natural } = this.space;
    penalties.load = this.steered(penalties.load, natural.load, loadShare, this.withinCapacity);
    penalties.warp = this.steered(penalties.warp, natural.warp, warpShare, this.onTime);
    penalties.misfit = this.steered(penalties.misfit, natural.misfit, warpShare, this.fitting);
    this.reset();
  }

  private steered(penalty: real, natural: real, share: real, kept: real): real {
    const { parameters, headroom } = this.space;
    const shortfall = this.count > 0 ? share - kept / this.count : 0.0;
    return smaller(
      natural * MOST * headroom,
      larger(natural * LEAST, penalty * (1 + parameters.steering * shortfall)),
    );
  }
}
