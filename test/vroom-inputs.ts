// Small inputs in VROOM's format, and the command that answers them.
import { slackline } from "./helpers.ts";

/** Places along a line, 100 s and 1,000 m apart. */
export const matrix = (step) =>
  [0, 1, 2, 3].map((from) => [0, 1, 2, 3].map((to) => step * Math.abs(from - to)));
export const matrices = { car: { durations: matrix(100), distances: matrix(1000) } };
export const van = { id: 1, start_index: 0, end_index: 0 };
export const job = (id, rest) => ({ id, location_index: id, ...rest });
export const withVan = (more, ...jobs) => ({
  vehicles: [{ ...van, ...more }],
  jobs: jobs.length ? jobs : [job(1)],
});

export function vroom(problem, ...flags) {
  const text =
    typeof problem === "string" ? problem : JSON.stringify({ matrices, vehicles: [van], ...problem });
  const { code, out, error } = slackline(".", ["vroom", "-x", "1", ...flags], text);
  return { exit: code, text: out, stderr: error, ...JSON.parse(out) };
}
