import { exceeds } from "../checker/noise.ts";
import { Random } from "../core/random.ts";
import { reject, SlacklineError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { Model } from "../model/model.ts";
import { bounds } from "../model/place.ts";
import { euclidean } from "../model/rounding.ts";
import { solveModel } from "../solve.ts";

/** After this many sites without success, the area that they are drawn from shrinks towards the old depot. */
const DRAWS = 20_000;
const SEARCHES = 3;
const ITERATIONS = 50_000;

/** Whether each customer could be served alone from (x, y). */
function reachesAll({ places, rounding, scale, types }: Model, x: number, y: number): boolean {
  const { pace } = types[0].travel;
  return places.every((place, number) => {
    const trip = number === 0 ? 0 : pace * euclidean(place.x - x, place.y - y, rounding, scale);
    const start = Math.max(places[0].ready + trip, place.ready);
    return !exceeds(start, place.due) && !exceeds(start + place.service + trip, places[0].due);
  });
}

async function isSolvable(instance: Instance): Promise<boolean> {
  try {
    // The unbounded target ends the search at its first solution.
    return (await solveModel(new Model(instance), { iterations: ITERATIONS, target: Infinity })).feasible;
  } catch (error) {
    if (error instanceof SlacklineError) return false;
    throw error;
  }
}

/** A Phase Two instance: the depot moves to a random whole-numbered site from which a solution was found. */
export async function moveDepot(model: Model, seed: number): Promise<Instance> {
  const { instance } = model;
  if (model.types[0].travel.matrix || model.onGlobe || instance.durations || instance.fleet)
    reject("only a depot given by x and y, with no matrix and no fleet, can be moved");
  const random = new Random(seed);
  const old = model.places[0];
  const { left, bottom, width, height } = bounds(model.places);
  for (let reach = 1; reach * Math.max(width, height) >= 1; reach /= 2) {
    for (let draws = 0, searches = 0; draws < DRAWS && searches < SEARCHES; draws++) {
      const x = Math.round(old.x + reach * (left + width * random.unit() - old.x));
      const y = Math.round(old.y + reach * (bottom + height * random.unit() - old.y));
      if ((x === old.x && y === old.y) || !reachesAll(model, x, y)) continue;
      const moved = { ...instance, depot: { ...instance.depot, x, y } };
      if (await isSolvable(moved)) return moved;
      searches++;
    }
  }
  throw new SlacklineError(
    "unsolved",
    "no other site for the depot was found from which the instance can be solved",
  );
}
