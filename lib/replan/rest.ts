// The rest of a day as an instance of its own, which the one search solves and the one checker judges.

import { timeRoute } from "../checker/route.ts";
import type { Id, InstanceUnderWay, Relation, StopUnderWay } from "../model/instance.ts";
import { Model } from "../model/model.ts";
import type { Driver } from "./driver.ts";
import { sumLegs } from "./legs.ts";
import { StopsLeft } from "./stops-left.ts";
import { anchorOf, type Situation, vehicleOf, type WayHome } from "./vehicles-left.ts";

export class Rest {
  readonly model: Model;
  /** By place here, the whole day's place. An anchor has none. */
  readonly origins: (number | undefined)[];
  /** By driver. */
  readonly anchors: (StopUnderWay | undefined)[];
  private readonly whole: Model;
  private readonly drivers: Driver[];
  private readonly situation: Situation;
  private readonly left: StopsLeft;

  constructor(whole: Model, drivers: Driver[], now: number) {
    this.whole = whole;
    this.drivers = drivers;
    this.left = new StopsLeft(whole, drivers);
    this.situation = { whole, now, stops: this.left.stops };
    this.anchors = drivers.map((driver) => anchorOf(driver, this.situation));
    this.origins = [...Array(whole.customers.first).keys(), ...this.left.stops.keys()];
    const free = this.modelWith([]);
    const ways = free.types.map((type, driver) => {
      const anchor = this.anchors[driver];
      if (!anchor) return undefined;
      const unloads = type.given.endsEmpty && anchor.pickup ? type.reloads.slice(0, 1) : [];
      const {
        start,
        stops,
        breaks = [],
        end,
        distance,
      } = timeRoute(free, type, driver, [free.customerNamed(anchor.id as Id), ...unloads], () => {});
      return { end, distance, driving: sumLegs(type, start, stops, breaks, type.end).driving };
    });
    this.model = ways.some(Boolean) ? this.modelWith(ways) : free;
  }

  private relations(): Relation[] {
    const { whole } = this;
    const { stops, done } = this.left;
    const idsOf = (places: number[]): Id[] => places.flatMap((place) => stops.get(place)?.id ?? []);
    const given = whole.relations.map(({ kind, stops: related }) => {
      const drivers = [...new Set(related.flatMap((stop) => done.get(stop)?.driver ?? []))];
      const anchors = drivers
        .slice(0, kind === "apart" ? undefined : 1)
        .map((driver) => this.anchors[driver]?.id as Id);
      return { kind, stops: [...anchors, ...idsOf(related)] };
    });
    const locks = this.drivers
      .filter(({ isLocked }) => isLocked)
      .map(({ locked }): Relation => ({ kind: "ordered", stops: idsOf(locked) }));
    return [...given, ...locks];
  }

  private modelWith(ways: (WayHome | undefined)[]): Model {
    const { whole, stops } = this.situation;
    const { instance, places } = whole;
    const [depot, ...depots] = places
      .slice(0, whole.customers.first)
      .map(({ stop, id, row }) => ({ ...stop, id, row }));
    const rest: InstanceUnderWay = {
      ...instance,
      loadKinds: whole.carriesLoad ? whole.units.kinds : [],
      isSoft: whole.isSoft,
      depot,
      depots: instance.depots && depots,
      customers: [...stops.values(), ...this.anchors.filter((anchor) => anchor !== undefined)],
      fleet: this.drivers.map((driver, index) =>
        vehicleOf(driver, this.situation, this.anchors[index], ways[index]),
      ),
      shipments: instance.shipments?.filter(({ pickup, delivery }) =>
        [pickup, delivery].every((id) => stops.has(whole.customerNamed(id))),
      ),
      relations: this.relations(),
    };
    return new Model(rest);
  }
}
