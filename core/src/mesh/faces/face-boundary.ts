import { countBelow } from '../../math/sorted';
import { placeOnRim } from '../../shell/join/face-outline';
import type { EdgeUse } from '../../shell/join/types';
import type { Rect } from '../../shell/region/arc';
import { toUnitSquare } from '../../shell/region/curve-arcs';
import { POLE_DISTANCE } from '../triangulation/triangulation';
import { ANY_FACE, NO_FACE } from './face-sheet';
import type { Stroke } from './scan-lines';
import type { EdgeOfFace, ShellEdges } from './shell-edges';

export interface BoundaryPoint {
  x: number;
  y: number;
  node: number;
  neighbour: number;
}

/** Its `from` and `to` count boundary points at first, and vertices once those are in the triangulation. */
export interface Segment extends Stroke {
  source: EdgeOfFace;
  /** The rim's parameters at `from` and `to`. */
  t0: number;
  t1: number;
}

/** A face's loops as polygons in its unit square, in no particular order. */
export interface FaceBoundary {
  points: BoundaryPoint[];
  segments: Segment[];
  hasPoles: boolean;
}

const ON_SIDE = 1e-4;
/** As a share of the face: the most by which a point that belongs on a kink can miss it. */
export const NEAR_KINK = 1e-3;

export function faceBoundary(edges: ShellEdges, face: number): FaceBoundary {
  const { rect, kinksU, kinksV } = edges.joined.outlines[face];
  const xOf = (u: number): number => (u - rect[0]) / (rect[2] - rect[0]);
  const yOf = (v: number): number => (v - rect[1]) / (rect[3] - rect[1]);
  const boundary: FaceBoundary = { points: [], segments: [], hasPoles: false };
  const { points, segments } = boundary;
  const corners = new Map<number, number>();
  for (const source of edges.ofFace[face]) {
    const { uses, collapsed, start } = edges.joined.edges[source.edge];
    const pole = collapsed ? poleOf(rect, uses[0]) : undefined;
    if (!pole) continue;
    boundary.hasPoles = true;
    points.push({ ...pole, node: start, neighbour: ANY_FACE });
    for (const corner of uses[0].corners) corners.set(corner, points.length - 1);
  }
  for (const source of edges.ofFace[face]) {
    const { uses, collapsed, start } = edges.joined.edges[source.edge];
    const { rim, from, to, corners: ends } = uses[source.use];
    const { stations, nodes } = collapsed
      ? { stations: [{ parameters: [from] }, { parameters: [to] }], nodes: [start, start] }
      : edges.samplesOf(source.edge);
    const neighbour = uses.length > 1 ? uses[1 - source.use].face : NO_FACE;
    const forwards = from < to === rim.faceOnLeft;
    const last = stations.length - 1;
    let previous = -1;
    let x0 = NaN;
    let y0 = NaN;
    let t0 = NaN;
    for (let k = 0; k <= last; k++) {
      const i = forwards ? k : last - k;
      const t1 = stations[i].parameters[source.use];
      rim.curve.evaluate(t1);
      let x1 = xOf(rim.curve.u);
      let y1 = yOf(rim.curve.v);
      const isCorner = i === 0 || i === last;
      let point = isCorner ? corners.get(ends[i === 0 ? 0 : 1]) : undefined;
      if (point === undefined) {
        point = points.push({ x: x1, y: y1, node: nodes[i], neighbour: isCorner ? ANY_FACE : neighbour }) - 1;
        if (isCorner) corners.set(ends[i === 0 ? 0 : 1], point);
      } else if (!isPole(points[point])) ({ x: x1, y: y1 } = points[point]);
      if (k > 0) segments.push({ x0, y0, x1, y1, from: previous, to: point, source, t0, t1 });
      previous = point;
      x0 = x1;
      y0 = y1;
      t0 = t1;
    }
  }
  snapToKinks(boundary, 'x', kinksU.map(xOf));
  snapToKinks(boundary, 'y', kinksV.map(yOf));
  return boundary;
}

/** A station that is shared with a neighbour can miss the kink that it was made for, by the gap between the two. */
function snapToKinks({ points, segments }: FaceBoundary, axis: 'x' | 'y', levels: number[]): void {
  if (levels.length === 0) return;
  for (const segment of segments) {
    const [from, to] = [points[segment.from], points[segment.to]];
    const level = levels[countBelow(levels, Math.min(from[axis], to[axis]) + 1e-12)];
    if (isPole(from) || isPole(to) || !(level < Math.max(from[axis], to[axis]))) continue;
    const nearer = Math.abs(from[axis] - level) < Math.abs(to[axis] - level) ? from : to;
    if (Math.abs(nearer[axis] - level) < NEAR_KINK) nearer[axis] = level;
  }
  for (const segment of segments) {
    if (!isPole(points[segment.from])) segment[`${axis}0`] = points[segment.from][axis];
    if (!isPole(points[segment.to])) segment[`${axis}1`] = points[segment.to][axis];
  }
}

export const isPole = ({ x, y }: BoundaryPoint): boolean => Math.abs(x) + Math.abs(y) > POLE_DISTANCE / 2;

/** Where the pole goes, if the collapsed edge lies along a side of the square. */
function poleOf(rect: Rect, { rim, from, to }: EdgeUse): { x: number; y: number } | undefined {
  const places = [from, (from + to) / 2, to].map((t) => toUnitSquare(rect, placeOnRim(rim, t)));
  for (const side of [0, 1]) {
    const far = side === 0 ? -POLE_DISTANCE : POLE_DISTANCE;
    if (places.every(([x]) => Math.abs(x - side) < ON_SIDE)) return { x: far, y: 0.5 };
    if (places.every(([, y]) => Math.abs(y - side) < ON_SIDE)) return { x: 0.5, y: far };
  }
  return undefined;
}
