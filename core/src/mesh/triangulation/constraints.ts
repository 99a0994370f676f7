import { FIXED, nextEdge, previousEdge, triangleOf, type Triangulation } from './triangulation';

/** What keeps two vertices from being joined: a vertex exactly between them, or a constraint across the way. */
export type Obstacle = { vertex: number } | { edge: number };

/** The edge between two inner vertices, or -1. */
export function findEdge({ origins, twins, leaving }: Triangulation, from: number, to: number): number {
  let edge = leaving[from];
  do {
    if (origins[nextEdge(edge)] === to) return edge;
    edge = twins[previousEdge(edge)];
  } while (edge !== leaving[from] && edge >= 0);
  return -1;
}

/** Makes `from` → `to` an edge that stays, with the winding number higher by `rise` on its left. */
export function constrain(mesh: Triangulation, from: number, to: number, rise: number): Obstacle | undefined {
  let edge = findEdge(mesh, from, to);
  if (edge < 0) {
    const crossed = edgesCrossed(mesh, from, to);
    if (!Array.isArray(crossed)) return crossed;
    flipAway(mesh, crossed, from, to);
    edge = findEdge(mesh, from, to);
  }
  const twin = mesh.twins[edge];
  mesh.marks[edge] = (mesh.marks[edge] || FIXED) + rise;
  mesh.marks[twin] = (mesh.marks[twin] || FIXED) - rise;
  return undefined;
}

/** As pairs of vertices, since flips renumber edges. */
function edgesCrossed(mesh: Triangulation, from: number, to: number): [number, number][] | Obstacle {
  const { origins, twins, marks, x, y } = mesh;
  let spoke = mesh.leaving[from];
  for (; ; spoke = twins[previousEdge(spoke)]) {
    const right = origins[nextEdge(spoke)];
    const side = mesh.side(from, to, right);
    const ahead = (x[right] - x[from]) * (x[to] - x[from]) + (y[right] - y[from]) * (y[to] - y[from]) > 0;
    if (side === 0 && ahead) return { vertex: right };
    if (side < 0 && mesh.side(from, to, origins[previousEdge(spoke)]) > 0) break;
  }
  const crossed: [number, number][] = [];
  for (let edge = nextEdge(spoke); ;) {
    if (marks[edge] !== 0) return { edge };
    const twin = twins[edge];
    crossed.push([origins[edge], origins[twin]]);
    const apex = origins[previousEdge(twin)];
    if (apex === to) return crossed;
    const side = mesh.side(from, to, apex);
    if (side === 0) return { vertex: apex };
    edge = side > 0 ? nextEdge(twin) : previousEdge(twin);
  }
}

/** Sloan's method: some crossed edge can always be flipped, and those that still cross wait their turn again. */
function flipAway(mesh: Triangulation, queue: [number, number][], from: number, to: number): void {
  for (let round = queue; round.length > 0;) {
    const waiting: [number, number][] = [];
    for (const [a, b] of round) {
      const edge = a > b ? findEdge(mesh, a, b) : findEdge(mesh, b, a);
      if (!mesh.canFlip(edge)) {
        waiting.push([a, b]);
        continue;
      }
      mesh.flip(edge);
      const left = mesh.origins[previousEdge(edge)];
      const right = mesh.origins[edge];
      if (Math.sign(mesh.side(from, to, left)) * Math.sign(mesh.side(from, to, right)) < 0) waiting.push([left, right]);
    }
    round = waiting;
  }
}

/**
 * Like `constrain`, but passes through vertices on the way and cuts the constraints that it crosses, at vertices
 * made by `addVertex`. It gives up at a constraint that `mayCut` protects.
 */
export function constrainAcross(
  mesh: Triangulation,
  [from, to, rise]: [from: number, to: number, rise: number],
  addVertex: (x: number, y: number) => number,
  mayCut: (edge: number) => boolean = () => true,
): void {
  const waypoints = [to];
  for (let at = from, budget = 1000; waypoints.length > 0 && budget > 0; budget--) {
    const next = waypoints[waypoints.length - 1];
    const obstacle = at === next ? undefined : constrain(mesh, at, next, rise);
    if (!obstacle) at = waypoints.pop() as number;
    else if ('vertex' in obstacle) waypoints.push(obstacle.vertex);
    else if (mayCut(obstacle.edge)) waypoints.push(cutAtCrossing(mesh, obstacle.edge, at, next, addVertex));
    else return;
  }
}

function cutAtCrossing(
  mesh: Triangulation,
  edge: number,
  from: number,
  to: number,
  addVertex: (x: number, y: number) => number,
): number {
  const a = mesh.origins[edge];
  const b = mesh.origins[nextEdge(edge)];
  const fraction = mesh.side(from, to, a) / (mesh.side(from, to, a) - mesh.side(from, to, b));
  const nearest = fraction < 0.5 ? a : b;
  if (fraction < 1e-9 || fraction > 1 - 1e-9) return nearest;
  const vertex = addVertex(
    mesh.x[a] + fraction * (mesh.x[b] - mesh.x[a]),
    mesh.y[a] + fraction * (mesh.y[b] - mesh.y[a]),
  );
  return mesh.splitEdge(edge, vertex) ? vertex : nearest;
}

/** Spreads winding numbers inwards from the frame. */
export function assignWindings(mesh: Triangulation): void {
  const { twins, marks, windings } = mesh;
  const unseen = -128;
  windings.fill(unseen, 0, mesh.triangleCount);
  const pending = [triangleOf(mesh.leaving[0])];
  windings[pending[0]] = 0;
  while (pending.length > 0) {
    const triangle = pending.pop() as number;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const twin = twins[edge];
      if (twin < 0 || windings[triangleOf(twin)] !== unseen) continue;
      windings[triangleOf(twin)] = windings[triangle] + (marks[twin] === 0 ? 0 : marks[twin] - FIXED);
      pending.push(triangleOf(twin));
    }
  }
}
