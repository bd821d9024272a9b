// Drives the last plan of a day, and says what could not have happened. It shares no code with the product.

const TOLERANCE = 1e-5;

/** Each of `history` is a plan, with the instance that it was made for and the time from which it was in force. */
export function faultsOf(history) {
  const { plan, instance } = history.at(-1);
  const inForce = (time) => history.findLast(({ now }) => now <= time + 1e-9);
  const orderAt = (time, id) => inForce(time).instance.customers.find((stop) => stop.id === id);
  const everyStop = new Map(
    history.flatMap((each) => each.instance.customers.map((stop) => [stop.id, stop])),
  );
  const vans = new Map(
    instance.fleet.map((van) => [van.id, { ...van, goods: new Map(), returns: 0, site: instance.depot }]),
  );
  const faults = [];
  const carrierOf = (id) => [...vans.values()].find(({ goods }) => goods.has(id));

  /** At the depot, a van unloads what its plan has no stop for, and loads for the stops of its next trip. */
  const load = (van, time, index) => {
    const stops =
      inForce(time)
        .plan.routes.find(({ vehicle }) => vehicle === van.id)
        ?.stops.slice(index) ?? [];
    for (const id of van.goods.keys()) if (!stops.some((stop) => stop.id === id)) van.goods.delete(id);
    van.returns = 0;
    const end = stops.findIndex(({ reload }) => reload);
    for (const { id } of stops.slice(0, end < 0 ? undefined : end)) {
      const { demand } = orderAt(time, id) ?? {};
      if (!demand || van.goods.has(id) || stops.some(({ fetches }) => fetches === id)) continue;
      const other = carrierOf(id);
      if (other && !((other.restock || other.site === instance.depot) && other.outOfService <= time))
        faults.push(`${van.id} loads ${id}, which is aboard ${other.id}`);
      other?.goods.delete(id);
      van.goods.set(id, demand);
    }
  };

  const serve = (van, { id, start, failed, short = 0, fetches }) => {
    if (failed) return;
    if (fetches !== undefined) {
      const other = carrierOf(fetches);
      if (!other)
        return (
          inForce(start).instance.customers.some((stop) => stop.id === fetches) &&
          faults.push(`nobody has ${fetches}`)
        );
      if (!(other.outOfService <= start)) faults.push(`${van.id} takes ${fetches} from a van in service`);
      van.goods.set(fetches, other.goods.get(fetches));
      return other.goods.delete(fetches);
    }
    const { demand = 0, pickup = 0 } = orderAt(start, id) ?? {};
    const handed = Math.min(demand, van.goods.get(id) ?? 0);
    if (handed + short !== demand || (demand > 0 && handed === 0))
      faults.push(`${id} wants ${demand}, gets ${handed}, and is shown ${short} short`);
    const { shipments } = history[0].instance;
    const sent = shipments.find((each) => each.pickup === id);
    if (shipments.some((each) => each.delivery === id) && !van.goods.has(id))
      faults.push(`${van.id} lacks the shipment for ${id}`);
    van.goods.delete(id);
    van.returns += pickup;
    if (sent) van.goods.set(sent.delivery, sent.load);
  };

  const events = plan.routes.flatMap((route) => {
    const van = vans.get(route.vehicle);
    const last = route.stops.at(-1);
    const weigh = () => [...van.goods.values()].reduce((sum, amount) => sum + amount, van.returns);
    const visits = route.stops.flatMap((visit, index) => {
      const arrive = () => {
        const site = visit.reload
          ? instance.depot
          : visit.fetches === undefined
            ? everyStop.get(visit.id)
            : (carrierOf(visit.fetches) ?? van).site;
        const rests = (route.breaks ?? [])
          .filter(({ after }) => after === index)
          .reduce((sum, { start, end }) => sum + end - start, 0);
        const soonest =
          (route.stops[index - 1]?.departure ?? route.start) +
          Math.hypot(site.x - van.site.x, site.y - van.site.y) +
          rests;
        if (visit.arrival < soonest - TOLERANCE)
          faults.push(`${van.id} is at ${visit.id} at ${visit.arrival}, and the road takes until ${soonest}`);
        if (visit.start < Math.max(visit.arrival, visit.failed ? 0 : (site.ready ?? 0)) - TOLERANCE)
          faults.push(`${visit.id} starts too soon`);
        if (visit.start >= van.outOfService) faults.push(`${van.id} works while out of service`);
        van.site = site;
        if (visit.reload) load(van, visit.start, index + 1);
        else serve(van, visit);
        if (weigh() > van.capacity && !van.hasFailed)
          faults.push(`${van.id} carries ${weigh()} after ${visit.id}`);
        van.hasFailed ||= visit.failed;
      };
      // Of visits at one time, the earlier on the route goes first.
      return [[visit.start + 1e-7 * index, arrive]];
    });
    const unload = () => van.goods.clear();
    const homes = history.flatMap((each, at) => {
      const own = each.plan.routes.find(({ vehicle }) => vehicle === van.id);
      const until = history[at + 1]?.now ?? Infinity;
      return own &&
        own.outOfService === undefined &&
        own.end <= until &&
        own.stops.length >= route.stops.filter(({ start }) => start <= own.end).length &&
        (own.stops.at(-1).id === last.id || route.stops[own.stops.length]?.reload)
        ? [[own.end + 1e-5, () => route.stops[own.stops.length]?.start <= own.end + 1e-5 || unload()]]
        : [];
    });
    return [[route.start - 1e-9, () => load(van, route.start, 0)], ...visits, ...homes];
  });
  for (const [, happen] of events.sort((a, b) => a[0] - b[0])) happen();
  return faults;
}
