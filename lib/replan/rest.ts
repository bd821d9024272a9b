// The rest of a day as an instance of its own, which the one search solves and the one checker judges.

import { timeRoute } from "../checker/route.ts";
import type { Id } from "../model/basics.ts";
import type { Relation } from "../model/instance.ts";
import { Model } from "../model/model.ts";
import type { InstanceUnderWay, StopUnderWay } from "../model/under-way.ts";
import { sumLegs } from "./legs.ts";
import type { State } from "./state.ts";
import { StopsLeft } from "./stops-left.ts";
import { anchorOf, vehicleOf, type WayHome } from "./vehicles-left.ts";

export class Rest {
  readonly model: Model;
  readonly left: StopsLeft;
  /** By place here, the whole day's place. An anchor has none. */
  readonly origins: (number | undefined)[];
  /** By driver. */
  readonly anchors: (StopUnderWay | undefined)[];
  private readonly state: State;
  private readonly moveCost: number;

  constructor(state: State, moveCost: number) {
    this.state = state;
    this.moveCost = moveCost;
    this.left = new StopsLeft(state);
    this.anchors = state.drivers.map((driver) => anchorOf(driver, state, this.left.stops));
    this.origins = [...Array(state.model.customers.first).keys(), ...this.left.stops.keys()];
    const free = this.modelWith([]);
    const ways = free.types.map((type, driver) => {
      const anchor = this.anchors[driver];
      if (!anchor) return undefined;
      const unloads = type.given.endsEmpty && anchor.pickup ? type.reloads.slice(0, 1) : [];
      const way = timeRoute(free, type, driver, [free.customerNamed(anchor.id as Id), ...unloads], () => {});
      const { start, stops, breaks = [], end, distance } = way;
      return { end, distance, driving: sumLegs(type, start, stops, breaks, type.end).driving };
    });
    this.model = ways.some(Boolean) ? this.modelWith(ways) : free;
  }

  private relations(): Relation[] {
    const { model, drivers } = this.state;
    const locks = drivers.flatMap(({ isLocked, locked }) =>
      isLocked ? { kind: "ordered" as const, stops: locked } : [],
    );
    const idsOf = (stops: number[]): Id[] => stops.flatMap((place) => this.left.stops.get(place)?.id ?? []);
    const timed = (model.instance.relations ?? []).flatMap((relation) =>
      relation.kind === "timed"
        ? relation.stops.slice(1).map((id, at) => ({
            ...relation,
            stops: idsOf([relation.stops[at], id].map((each) => model.customerNamed(each))),
          }))
        : [],
    );
    const sets = model.sets.map((stops) => ({ kind: "allOrNone" as const, stops }));
    return [
      ...[...model.relations, ...locks, ...sets].map(({ kind, stops }) => ({ kind, stops: idsOf(stops) })),
      ...timed,
    ];
  }

  private modelWith(ways: (WayHome | undefined)[]): Model {
    const { state, anchors, moveCost } = this;
    const { stops, shipments } = this.left;
    const { instance, places, customers, carriesLoad, units, isSoft } = state.model;
    const [depot, ...depots] = places
      .slice(0, customers.first)
      .map(({ stop, id, row }) => ({ ...stop, id, row }));
    const rest: InstanceUnderWay = {
      ...instance,
      loadKinds: carriesLoad ? units.kinds : [],
      isSoft,
      moveCost,
      depot,
      depots: instance.depots && depots,
      customers: [...stops.values(), ...anchors.filter((anchor) => anchor !== undefined)],
      fleet: state.drivers.map((driver, index) =>
        vehicleOf(driver, state, stops, anchors[index], ways[index]),
      ),
      shipments: shipments.length > 0 ? shipments : instance.shipments && [],
      relations: this.relations(),
    };
    return new Model(rest);
  }
}
