// Which inputs in VROOM's format are refused, and with which code.
import { expect, test } from "bun:test";
import { readInstance } from "../lib/index.ts";
import { job, matrices, matrix, van, vroom, withVan } from "./vroom-inputs.ts";

test.each([
  [{ jobs: [job(1, { service: 1.5 })] }, 2, "job 1: service must be a whole number"],
  [{ jobs: [job(1, { skills: [1, "2"] })] }, 2, 'from 0, not a list that holds "2"'],
  [
    {
      jobs: [
        job(1, {
          time_windows: [
            [0, 5],
            [5, 9],
          ],
        }),
      ],
    },
    2,
    "overlap",
  ],
  [{ jobs: [job(1, { delivery: [1] })] }, 2, "the first vehicle's capacity has 0"],
  [{ jobs: [job(1), job(1)] }, 2, "used twice"],
  [{ jobs: [job(9)] }, 2, "9 needs a location among the 4 rows"],
  [
    { jobs: [job(1)], vehicles: [{ ...van, time_window: [0, 9], breaks: [{ id: 1, service: 10 }] }] },
    2,
    "does not fit",
  ],
  [{}, 2, "needs jobs or shipments"],
  ["{\n[", 2, "line 2: this is not valid JSON"],
  [
    { matrices: undefined, vehicles: [{ id: 1, start: [4, 50] }], jobs: [{ id: 1, location: [4, 51] }] },
    3,
    'no server for the profile "car"',
  ],
  [
    {
      matrices: undefined,
      vehicles: [{ id: 1, start: [4, 50], profile: "bus" }],
      jobs: [{ id: 1, location: [4, 51] }],
    },
    2,
    'no server for the profile "bus"',
  ],
])("errors have VROOM's codes (%#)", (problem, code, cause) => {
  expect(vroom(problem)).toMatchObject({
    exit: code,
    code,
    error: expect.stringContaining(cause),
    stderr: expect.stringContaining(cause),
  });
});

const timesOnly = { car: { durations: matrix(100) } };

test.each([
  [{ vehicles: [] }, "needs a list of vehicles"],
  [{ vehicles: [7] }, "vehicle must be an object"],
  [{ vehicles: [{ id: 1 }], jobs: [job(1)] }, "needs a start or an end"],
  [{ jobs: [{ id: 1 }] }, "job 1: location or location_index is needed"],
  [{ jobs: [{ id: 1, location: [4, 50] }] }, "with matrices, location_index is needed"],
  [{ jobs: [job(1, { location: [4] })] }, "[longitude, latitude]"],
  [{ jobs: [job(1)], matrices: undefined }, "there are no matrices"],
  [{ jobs: [job(1, { service: -1 })] }, "service must be a whole number"],
  [{ jobs: [job(1, { service: 2 ** 32 })] }, "service must be a whole number"],
  [{ jobs: [job(1, { description: 3 })] }, "description must be text"],
  [{ jobs: [job(1, { time_windows: [] })] }, "a list of windows"],
  [{ jobs: [job(1, { service_per_type: { "": 1 } })] }, "a type cannot be empty"],
  [{ shipments: [{ pickup: job(1) }] }, "its delivery is missing"],
  [{ jobs: [job(1)], matrices: { car: { durations: [[0, 1], [1]] } } }, "a square matrix"],
  [withVan({ time_window: [9, 8] }), "an end that is no earlier"],
  [withVan({ speed_factor: 0 }), "above 0 and at most 5"],
  [withVan({ speed_factor: 5.1 }), "above 0 and at most 5"],
  [withVan({ profile: "bus" }), 'no durations for its profile "bus"'],
  [withVan({ breaks: [{ id: 1 }, { id: 1 }] }), "two of its breaks have one id"],
  [withVan({ steps: [{ type: "nap" }] }), 'there is no type "nap"'],
  [withVan({ steps: [{ type: "job", id: 2 }] }), "there is no job 2"],
  [withVan({ steps: Array(2).fill({ type: "job", id: 1 }) }), "job 1 is in the steps twice"],
  [withVan({ steps: [{ type: "break", id: 1 }] }), "it has no break 1"],
  [withVan({ breaks: [{ id: 1 }], steps: Array(2).fill({ type: "break", id: 1 }) }), "in the steps twice"],
  [{ ...withVan({ costs: { per_km: 1 } }), matrices: timesOnly }, "per_km needs distances"],
  [
    { ...withVan({ costs: { per_hour: 1 } }), matrices: { car: { ...timesOnly.car, costs: matrix(1) } } },
    "per_hour cannot be set",
  ],
  [
    {
      jobs: [job(1)],
      vehicles: [van, { ...van, profile: "bus" }],
      matrices: { ...matrices, bus: timesOnly.car },
    },
    "if one profile has distances, all must have",
  ],
])("an input that VROOM refuses is refused, with its cause (%#)", (problem, cause) => {
  expect(vroom(problem, "-c")).toMatchObject({ exit: 2, error: expect.stringContaining(cause) });
});

test("a priority is at most 100", () => {
  expect([100, 101].map((priority) => vroom({ jobs: [job(1, { priority })] }).exit)).toEqual([0, 2]);
});

test("the other commands refuse costs without durations, and say that they pass over steps", async () => {
  const site = { start: [4, 50] };
  const costsOnly = {
    ...withVan(site, job(1, { location: [4, 51] })),
    matrices: { car: { costs: matrix(1) } },
  };
  await expect(readInstance(JSON.stringify(costsOnly))).rejects.toThrow("costs but no durations");
  const notes = [];
  for (const steps of [[], [{ type: "job", id: 1 }]])
    await readInstance(JSON.stringify({ ...withVan({ steps }), matrices }), {
      onNote: (note) => notes.push(note),
    });
  expect(notes).toEqual(["the vehicles' steps are used only by slackline vroom"]);
});
