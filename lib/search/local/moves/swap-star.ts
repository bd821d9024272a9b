import { doubleExcess, type Pricing } from "./pricing.ts";

/** SWAP* (Vidal 2022): two customers trade routes, each going to its best place on the other's. */
export function trySwapStar(pricing: Pricing, u: number, v: number): void {
  const { routes, best, penalties } = pricing;
  const { routeOf, over } = routes;
  const { demand } = routes.problem;
  const excess = doubleExcess(over[routeOf[u]], over[routeOf[v]], demand[u] - demand[v]) / 2;
  let bound = penalties.load * excess - pricing.relief(routeOf[u]) - pricing.relief(routeOf[v]);
  bound -= routes.savingOf(u) + routes.savingOf(v);
  if (bound >= best.delta) return;
  const a = bestHead(pricing, v, u);
  bound += detour(pricing, a, v, u);
  if (bound >= best.delta) return;
  const b = bestHead(pricing, u, v);
  bound += detour(pricing, b, u, v);
  if (bound >= best.delta) return;
  pricing.offer(
    bound + penalties.warp * (warpOf(pricing, a, v, u) + warpOf(pricing, b, u, v)),
    "swapStar",
    a,
    u,
    b,
    v,
  );
}

function tailOf({ routes }: Pricing, head: number, leaver: number): number {
  return routes.next[head] === leaver ? routes.next[leaver] : routes.next[head];
}

function detour(pricing: Pricing, head: number, joiner: number, leaver: number): number {
  const { next, place, legDistance, problem } = pricing.routes;
  const tail = tailOf(pricing, head, leaver);
  const leg = tail === next[head] ? legDistance[head] : pricing.distance(head, tail);
  return problem.arcs.distanceInto(place[head], joiner) + problem.arcs.distance(joiner, place[tail]) - leg;
}

/** Where `joiner` fits best on the route of `leaver`. Away from the gap, the time that leaving frees is ignored. */
function bestHead(pricing: Pricing, joiner: number, leaver: number): number {
  const { routes, penalties } = pricing;
  const { hasDeadlines } = routes.problem;
  const depot = routes.depotOf(routes.routeOf[leaver]);
  let best = depot;
  let cheapest = Infinity;
  let head = depot;
  do {
    const tail = tailOf(pricing, head, leaver);
    let cost = detour(pricing, head, joiner, leaver);
    if (cost < cheapest && hasDeadlines) cost += penalties.warp * routes.warpOfVisit(head, joiner, tail);
    if (cost < cheapest) {
      cheapest = cost;
      best = head;
    }
    head = tail;
  } while (head !== depot);
  return best;
}

/** The exact warp of the route of `leaver` without it, and with `joiner` after `head`. */
function warpOf({ routes, drive }: Pricing, head: number, joiner: number, leaver: number): number {
  const { next, prev, position } = routes;
  if (position[head] < position[leaver])
    return drive.from(head).visit(joiner).along(head, prev[leaver]).finish(next[leaver]);
  return drive.from(prev[leaver]).along(leaver, head).visit(joiner).finish(next[head]);
}
