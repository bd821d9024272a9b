import { reject } from "../model/errors.ts";
import type { Shipment, Stop } from "../model/instance.ts";
import type { Draft } from "./draft.ts";
import { linesOf, numbersOn } from "./text.ts";

/** One end of a shipment as the benchmarks list it. Of `pickup` and `delivery`, its partner's is set and the other is 0. */
export interface End {
  id: number;
  amount: number;
  pickup: number;
  delivery: number;
  line: number;
}

export function pairUp(ends: End[]): Shipment[] {
  const byId = new Map(ends.map((end) => [end.id, end]));
  return ends.flatMap(({ id, amount, pickup, delivery, line }) => {
    if (!pickup === !delivery) reject(`stop ${id} must name either its pickup or its delivery`, line);
    const other = byId.get(pickup || delivery);
    if ((delivery ? other?.pickup : other?.delivery) !== id)
      reject(`stop ${id} names stop ${pickup || delivery}, which does not name it`, line);
    if (other?.amount !== -amount)
      reject(`the demand of stop ${id} is not the opposite of that of stop ${other?.id}`, line);
    return delivery ? { pickup: id, delivery, load: amount } : [];
  });
}

/** Li and Lim's format: the fleet, its capacity and its speed, and then a row for each stop, depot first. */
export function readLiLim(text: string): Draft {
  const [head, ...rows] = linesOf(text);
  const [vehicles, capacity, speed] = numbersOn(head);
  const ends: End[] = [];
  const [depot, ...customers] = rows.map((row, index): Stop => {
    const values = numbersOn(row);
    if (values.length !== 9)
      reject(
        `expected 9 values (number, x, y, demand, ready, due, service, pickup and delivery), found ${values.length}`,
        row.number,
      );
    const [id, x, y, amount, ready, due, service, pickup, delivery] = values;
    if (index > 0) ends.push({ id, amount, pickup, delivery, line: row.number });
    return { id, x, y, ready, due, service, demand: index === 0 ? amount : undefined };
  });
  // Some of the published files give the speed as 0, and mean 1.
  const instance = {
    vehicles,
    capacity,
    depot,
    customers,
    shipments: pairUp(ends),
    speed: speed > 0 && speed !== 1 ? speed : undefined,
  };
  return { instance: { ...instance, rounding: "exact" }, lines: rows.map((row) => row.number) };
}
