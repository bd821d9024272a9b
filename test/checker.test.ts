import { expect, test } from "bun:test";
import { check, readSolution } from "../lib/index.ts";
import { TOY, TOY_PLAN, TOY_SOLUTION } from "./helpers.ts";

const kinds = (instance, plan) => check(instance, plan).violations.map((violation) => violation.kind);

test("the rules' solution costs 153.5, with this timetable", () => {
  const solution = check(TOY, TOY_PLAN);
  expect(solution).toMatchObject({ feasible: true, cost: 153.5, vehicles: 2, violations: [] });
  expect(solution.routes[0].stops[1]).toEqual({
    id: 1,
    customer: 1,
    record: expect.any(String),
    arrival: 41.7,
    wait: 3.3,
    start: 45,
    departure: 55,
    load: 20,
  });
});

test("each rule has its violation", () => {
  expect(
    kinds(TOY, [
      [3, 2, 1],
      [6, 5, 4],
    ]),
  ).toEqual(["late"]);
  expect(kinds({ ...TOY, capacity: 49 }, TOY_PLAN)).toEqual(["capacity", "capacity"]);
  expect(kinds({ ...TOY, vehicles: 1 }, TOY_PLAN)).toEqual(["fleet"]);
  expect(
    kinds(TOY, [
      [3, 1, 2],
      [6, 5],
    ]),
  ).toEqual(["missing"]);
  expect(kinds(TOY, [...TOY_PLAN, [4]])).toEqual(["repeated"]);
  expect(
    kinds(TOY, [
      [3, 1, 2, 7],
      [6, 0, 5, 4, -1, 1.5],
    ]),
  ).toEqual(["unknown", "unknown", "unknown", "unknown"]);
  expect(kinds({ ...TOY, depot: { ...TOY.depot, due: 100 } }, TOY_PLAN)).toEqual(["late"]);
  expect(
    kinds(
      {
        capacity: 1,
        depot: {},
        customers: [{}],
        distances: [
          [0, 1],
          [null, 0],
        ],
      },
      [[1]],
    ),
  ).toEqual(["forbidden"]);
});

test("arriving at the due date is on time, and a hair later is not", () => {
  const dueAt = (due) => ({
    capacity: 1,
    depot: { x: 0, y: 0, ready: 0.1 },
    customers: [{ x: 0.2, y: 0, due }],
  });
  expect(kinds(dueAt(0.3), [[1]])).toEqual([]);
  expect(kinds(dueAt(0.3 - 1e-9), [[1]])).toEqual(["late"]);
  const carrying = (demand) => ({
    capacity: 0.3,
    depot: { x: 0, y: 0 },
    customers: [0.1, demand].map((demand) => ({ x: 1, y: 0, demand })),
  });
  expect(kinds(carrying(0.2), [[1, 2]])).toEqual([]);
  expect(kinds(carrying(0.2 + 1e-9), [[1, 2]])).toEqual(["capacity"]);
});

test("solutions are read in CVRPLIB's and SINTEF's formats and ours", () => {
  expect(readSolution(TOY_SOLUTION)).toEqual(TOY_PLAN);
  expect(
    readSolution("Instance name: toy\r\nSolution\r\nRoute 1 :  3 1 2 \r\nRoute  2 : 0 6 5 4 0\r\n"),
  ).toEqual(TOY_PLAN);
  expect(readSolution(`Route #1: 1\nCost 999\n${TOY_SOLUTION}`)).toEqual(TOY_PLAN);
  expect(check(TOY, readSolution(JSON.stringify(check(TOY, TOY_PLAN)))).cost).toBe(153.5);
  expect(() => readSolution("Route #1: 3\nRoute #2: 1 x")).toThrow('line 2: "x"');
  expect(() => readSolution('{"version":2,"routes":[]}')).toThrow("version 2");
});

test("JSON solutions match stops by id, even when ids are other numbers", () => {
  const instance = {
    capacity: 9,
    depot: { x: 0, y: 0 },
    customers: [
      { id: 2, x: 1, y: 0 },
      { id: 1, x: 2, y: 0 },
    ],
  };
  const solution = check(instance, { routes: [{ stops: [{ id: 1 }, { id: 2 }, { id: 3 }] }] });
  expect(solution.routes[0].stops.map((stop) => stop.customer)).toEqual([2, 1]);
  expect(solution.violations.map((violation) => violation.kind)).toEqual(["unknown"]);
});

test("a route keeps its number, which is its vehicle's", () => {
  expect(readSolution("Route #3: 1\nRoute #1: 2\nRoute #4:\nCost 1")).toEqual([[2], [], [1], []]);
  expect(readSolution("Route 0 : 2\nRoute 1 : 1")).toEqual([[2], [1]]);
  expect(readSolution("Route #1: 2\nRoute #1: 1")).toEqual([[2], [1]]);
});
