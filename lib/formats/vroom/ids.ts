// VROOM's ids have 64 bits, and jobs, pickups and deliveries each have their own.
import type { Id } from "../../model/basics.ts";
import { isRecord } from "../../model/values.ts";
import { parseJson } from "../json-syntax.ts";

export type TaskType = "job" | "pickup" | "delivery";
export const TASK_TYPES: unknown[] = ["job", "pickup", "delivery"];

const LONG_ID = /("(?:id|job|vehicle)"\s*:\s*)(\d{16,})(?![\d.eE])/g;

/** Parses JSON so that an id too long for a double stays exact, as text. */
export function parseKeepingIds(text: string, parsed?: unknown): unknown {
  const quoted = text.replace(LONG_ID, '$1"$2"');
  return quoted.length === text.length && parsed !== undefined ? parsed : parseJson(quoted);
}

export function stringifyKeepingIds(value: unknown): string {
  return JSON.stringify(value).replace(/("(?:id|job|vehicle)":)"(\d{16,})"/g, "$1$2");
}

/** A task's id among our stops. */
export const stopId = (type: unknown, id: Id): Id => (type === "job" ? id : `${type} ${id}`);

export const isVroomAnswer = (value: unknown): boolean =>
  isRecord(value) && "summary" in value && Array.isArray(value.routes);

export function routesOfAnswer(text: string): unknown {
  const { routes } = parseKeepingIds(text) as {
    routes: { vehicle?: Id; steps?: { type: string; id: Id }[] }[];
  };
  return {
    routes: routes.map((route) => ({
      vehicle: route?.vehicle,
      stops: Array.isArray(route?.steps)
        ? route.steps
            .filter((step) => TASK_TYPES.includes(step?.type))
            .map(({ type, id }) => ({ id: stopId(type, id) }))
        : undefined,
    })),
  };
}
