// Days whose stops lie on a line, so that their times can be worked out by hand.
import { check, solve } from "../lib/index.ts";

export const at = (id, x, more) => ({ id, x, y: 0, ...more });
export const day = (fleet, ...customers) => ({ depot: at("D", 0), fleet, customers });
export const planned = (instance, ...routes) =>
  check(instance, {
    routes: routes.map(([vehicle, ...ids]) => ({ vehicle, stops: ids.map((id) => ({ id })) })),
  });
export const replan = (instance, start, now, options) =>
  solve(instance, { start, now, iterations: 400, ...options });
