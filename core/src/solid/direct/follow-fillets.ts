// A fillet stays tangent to a face that moves if, along their edge, both move equally far along the normal. For a
// fillet that only slides, or whose torus only grows, those conditions are linear.

import { transformPoints, translation } from '../../math/affine';
import { solveBanded } from '../../math/linear-system';
import type { Ray } from '../../math/plane';
import { addScaled, dot, length, normalize, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import type { FaceChange } from '../../shell/resurface/types';
import type { NurbsSurface } from '../../spline/types';
import type { Changes } from './edit';
import type { FaceGraph } from './face-graph';
import { fromAxis, wrapsRound } from './features';

/** As a fraction of the largest movement. */
const MAX_MISFIT = 2e-3;
const MAX_RINGS = 3;
const MAX_FOLLOWERS = 150;
/** Among motions that fit equally well, this chooses the least. */
const DAMPING = 1e-11;

/** How far a picked face moves along its normal, at a point of it. */
export type Lift = (face: number, normal: Vec3) => number;

/** It has four unknowns: a translation, and for a torus a growth about its axis. */
interface Follower {
  first: number;
  axis?: Ray;
}

/** The sum of value × unknown should be `wanted`. */
interface Condition {
  terms: [unknown: number, value: number][];
  wanted: number;
  faces: number[];
}

/** The faces that are tangent to these along an edge or at a corner, other than flat ones and round walls. */
export function tangentNeighbours(graph: FaceGraph, faces: ReadonlySet<number>): Set<number> {
  const corners = new Set(graph.boundaryOf(faces).flatMap(({ edge }) => [edge.start, edge.end]));
  const reached = graph.spread(
    faces,
    ({ edge, other, isSmooth }) =>
      (corners.has(edge.start) || corners.has(edge.end)) && isSmooth && canFollow(graph, other),
  );
  return new Set([...reached].filter((face) => !faces.has(face)));
}

const canFollow = (graph: FaceGraph, face: number): boolean => !graph.isFlat(face) && !wrapsRound(graph, face);

/** What keeps the fillets round the picked faces tangent. There is no result if no such motion does. */
export function followingFillets(graph: FaceGraph, picked: ReadonlySet<number>, lift: Lift): Changes | undefined {
  const lifts = graph
    .boundaryOf(picked)
    .flatMap(({ face, isSmooth, samples }) =>
      isSmooth ? samples.map(({ normal }) => Math.abs(lift(face, normal))) : [],
    );
  const largest = Math.max(0, ...lifts);
  if (largest < 1e-9) return new Map();
  const faces = tangentNeighbours(graph, picked);
  for (let ring = 0; ring < MAX_RINGS && faces.size > 0 && faces.size <= MAX_FOLLOWERS; ring++) {
    const followers = new Map([...faces].map((face, i) => [face, { first: 4 * i, axis: torusAxis(graph, face) }]));
    const conditions = conditionsOn(graph, picked, followers, lift);
    const solution = leastSquares(conditions, 4 * faces.size);
    const unmet = conditions.filter(({ terms, wanted }) => {
      const found = terms.reduce((sum, [unknown, value]) => sum + value * solution[unknown], 0);
      return !(Math.abs(found - wanted) <= MAX_MISFIT * largest);
    });
    if (unmet.length === 0) return changesOf(graph, followers, solution, largest);
    const more = unmet.flatMap((each) => each.faces).filter((face) => !picked.has(face) && !faces.has(face));
    const able = [...new Set(more)].filter((face) => canFollow(graph, face));
    if (able.length === 0) break;
    for (const face of able) faces.add(face);
  }
  return undefined;
}

function torusAxis(graph: FaceGraph, face: number): Ray | undefined {
  const surface = graph.surfaceOf(face);
  return surface.type === 'torus' ? { origin: surface.frame.origin, direction: surface.frame.normal } : undefined;
}

function conditionsOn(
  graph: FaceGraph,
  picked: ReadonlySet<number>,
  followers: ReadonlyMap<number, Follower>,
  lift: Lift,
): Condition[] {
  const moving = new Set([...picked, ...followers.keys()]);
  const edges = [...moving]
    .flatMap((face) => graph.around(face))
    .filter(({ face, other, isSmooth }) => (face < other || !moving.has(other)) && isSmooth);
  return edges.flatMap(({ face, other, samples }) =>
    samples.map(({ point, normal }): Condition => {
      const condition: Condition = { terms: [], wanted: 0, faces: [face, other] };
      condition.faces.forEach((side, k) => {
        const [sign, follower] = [k === 0 ? 1 : -1, followers.get(side)];
        if (picked.has(side)) condition.wanted -= sign * lift(side, normal);
        if (!follower) return;
        const outwards = follower.axis ? dot(normal, normalize(fromAxis(follower.axis, point))) : 0;
        [...normal, outwards].forEach((value, i) => condition.terms.push([follower.first + i, sign * value]));
      });
      return condition;
    }),
  );
}

function leastSquares(conditions: readonly Condition[], count: number): number[] {
  const matrix = Array.from({ length: count }, (_, i) => new Array<number>(count).fill(0).with(i, DAMPING));
  const right = matrix.map(() => [0]);
  for (const { terms, wanted } of conditions) {
    for (const [row, a] of terms) {
      right[row][0] += a * wanted;
      for (const [column, b] of terms) matrix[row][column] += a * b;
    }
  }
  const rows = matrix.map((coefficients) => ({ first: 0, coefficients }));
  return (solveBanded(rows, right) ?? right.map(() => [NaN])).map(([value]) => value);
}

function changesOf(
  graph: FaceGraph,
  followers: ReadonlyMap<number, Follower>,
  solution: number[],
  size: number,
): Changes {
  const changes = new Map<number, FaceChange>();
  for (const [face, { first, axis }] of followers) {
    const [x, y, z, growth] = solution
      .slice(first, first + 4)
      .map((value) => (Math.abs(value) < 1e-9 * size ? 0 : value));
    if (x === 0 && y === 0 && z === 0 && growth === 0) continue;
    const { surface } = graph.faces[face];
    const grown = axis && growth !== 0 ? widened(surface, axis, () => growth) : surface;
    changes.set(face, { surface: { ...grown, points: transformPoints(translation([x, y, z]), grown.points) } });
  }
  return changes;
}

/** A surface of revolution whose profile lies farther from the axis, by an amount that is linear in the height. */
export function widened(surface: NurbsSurface, axis: Ray, growthAt: (point: Vec3) => number): NurbsSurface {
  const points = unpackPoints(surface.points);
  const columns = surface.knotsU.length - surface.degreeU - 1;
  const rise = (to: number): number => Math.abs(dot(subtract(points[to], points[0]), axis.direction));
  const goesRoundInU = rise(1) + rise(columns - 1) < rise(columns) + rise(points.length - columns);
  // Only the first point of each ring lies on its circle. The others scale with it.
  const moved = points.flatMap((point, i) => {
    const start = points[goesRoundInU ? i - (i % columns) : i % columns];
    return addScaled(point, fromAxis(axis, point), growthAt(start) / length(fromAxis(axis, start)));
  });
  return { ...surface, points: moved };
}
