import { memoize } from '../../math/memoize';
import type { Shape } from '../../subdivision/limit/shape';
import {
  faceSize,
  nextCorner,
  previousCorner,
  sectorAt,
  turnLeft,
  turnRight,
  type Topology,
} from '../../subdivision/topology/topology';

/** Interior knots on the unit square, in any order. */
export interface Knots {
  u: number[];
  v: number[];
}

/** From parameters that start at one corner of the unit square to those that start at corner 0. */
export function fromCorner(corner: number, s: number, t: number): [u: number, v: number] {
  return corner & 1 ? (corner & 2 ? [t, 1 - s] : [1 - t, s]) : corner & 2 ? [1 - s, 1 - t] : [s, t];
}

export const toCorner = (corner: number, u: number, v: number): [s: number, t: number] =>
  fromCorner((4 - corner) & 3, u, v);

export function knotsFromCorner(corner: number, { u, v }: Knots): Knots {
  const [alongU, alongV] = corner & 1 ? [v, u] : [u, v];
  const [startU, startV] = fromCorner(corner, 0, 0);
  return { u: alongU.map((knot) => Math.abs(startU - knot)), v: alongV.map((knot) => Math.abs(startV - knot)) };
}

export function mergeKnots(all: Knots[]): Knots {
  return { u: [...new Set(all.flatMap(({ u }) => u))], v: [...new Set(all.flatMap(({ v }) => v))] };
}

/** Refining towards corner 0 gives the same shape for ever: it is an extraordinary vertex and nothing else. */
export const isStationary = (shape: Shape): boolean => !shape.net && shape.children[0].shape === shape;

/** The knots at which the surface over a quad is exactly a bicubic spline, away from extraordinary vertices. */
export const exactKnots = memoize((shape: Shape): Knots => {
  if (shape.net || isStationary(shape)) return { u: [], v: [] };
  const { u, v } = mergeKnots(
    shape.children.map((child, corner) => {
      const { u, v } = exactKnots(child.shape);
      return knotsFromCorner(corner, { u: u.map((knot) => knot / 2), v: v.map((knot) => knot / 2) });
    }),
  );
  // Without this, a crease of sharpness s would get 2^s knots along its length, none of them needed.
  return {
    u: u.length === 0 && isUniformAlong(shape, 0) ? u : [...u, 0.5],
    v: v.length === 0 && isUniformAlong(shape, 1) ? v : [...v, 0.5],
  };
});

/** Whether one step is the plain B-spline rule in the direction of a side, whatever it is across. */
function isUniformAlong({ level: { topology, blend } }: Shape, side: number): boolean {
  if (topology.sectorWeights ?? topology.endSharpness) return false;
  const midpointWeightOf = (corner: number): number => blend.midpoint[topology.cornerEdges[corner]];
  return [side, side + 2].every((corner) => {
    const ahead = nextCorner(topology, corner);
    if (!isGridVertex(topology, corner) || !isGridVertex(topology, ahead)) return false;
    const [before, after] = [turnLeft(topology, corner), turnRight(topology, ahead)];
    if (before < 0 || after < 0) return false;
    const weight = midpointWeightOf(corner);
    const twin = topology.cornerTwins[corner];
    const across = [ahead, previousCorner(topology, corner)];
    if (!sectorAt(topology, corner).closed !== !sectorAt(topology, ahead).closed) return false;
    if (sectorAt(topology, corner).closed) across.push(nextCorner(topology, twin), previousCorner(topology, twin));
    return (
      across.every((halfEdge) => midpointWeightOf(halfEdge) === 0) &&
      [previousCorner(topology, before), after].every((halfEdge) => midpointWeightOf(halfEdge) === weight) &&
      [corner, ahead].every((end) => {
        const vertex = topology.cornerVertices[end];
        return Math.abs(blend.crease[vertex] - weight) + Math.abs(blend.smooth[vertex] - (1 - weight)) < 1e-7;
      })
    );
  });
}

function isGridVertex(topology: Topology, corner: number): boolean {
  const { corners, closed } = sectorAt(topology, corner);
  return (
    corners.length === (closed ? 4 : 2) &&
    corners.every((member) => faceSize(topology, topology.cornerFaces[member]) === 4)
  );
}
