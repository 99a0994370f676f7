import { countBelow } from '../../../math/sorted';
import { placeOnTrim } from '../../../shell/outline/face-outline';
import type { JoinedUse } from '../../../shell/join/types';
import type { Rect } from '../../../shell/region/arc';
import { toUnitSquare } from '../../../shell/region/curve-arcs';
import { POLE_DISTANCE } from '../../triangulation/triangulation';
import { ANY_FACE, NO_FACE } from '../face-triangulation';
import type { Stroke } from './scan-lines';
import type { EdgeOfFace, ShellEdges } from '../edges/shell-edges';

export interface BoundaryPoint {
  x: number;
  y: number;
  node: number;
  neighbour: number;
  /** No segment ends in it any more, so only gussets have it. */
  dropped?: boolean;
}

/** Between two boundary points, with the face on its left. They are the samples `first` and `last` of an edge. */
export interface Segment {
  from: number;
  to: number;
  source: EdgeOfFace;
  first: number;
  last: number;
}

/** A face's loops as polygons in its unit square, in no particular order. */
export interface FaceBoundary {
  points: BoundaryPoint[];
  segments: Segment[];
  hasPoles: boolean;
  /** Triangles, as three points each, between the segments that neighbours have and those that replace them here. */
  gussets: number[];
}

const ON_SIDE = 1e-4;
/** As a fraction of the face: the most by which a point that belongs on a kink can miss it. */
export const NEAR_KINK = 1e-3;

export function faceBoundary(edges: ShellEdges, face: number): FaceBoundary {
  const { rect, kinksU, kinksV } = edges.joined.outlines[face];
  const xOf = (u: number): number => (u - rect[0]) / (rect[2] - rect[0]);
  const yOf = (v: number): number => (v - rect[1]) / (rect[3] - rect[1]);
  const boundary: FaceBoundary = { points: [], segments: [], hasPoles: false, gussets: [] };
  const { points, segments } = boundary;
  const corners = new Map<number, number>();
  for (const source of edges.ofFace[face]) {
    const { uses, collapsed, start } = edges.joined.edges[source.edge];
    const pole = collapsed ? poleOf(rect, uses[0]) : undefined;
    if (!pole) continue;
    boundary.hasPoles = true;
    points.push({ x: pole.x, y: pole.y, node: start, neighbour: ANY_FACE });
    for (const corner of uses[0].corners) corners.set(corner, points.length - 1);
  }
  for (const source of edges.ofFace[face]) {
    const { uses } = edges.joined.edges[source.edge];
    const { trim, corners: ends } = uses[source.use];
    const { nodes, parameters } = edges.samplesOf(source.edge);
    const across = uses.length > 1 ? uses[1 - source.use].face : NO_FACE;
    const forwards = edges.hasFaceOnLeft(source);
    for (let i = 0, previous = -1; i < nodes.length; i++) {
      const corner = i === 0 ? ends[0] : i === nodes.length - 1 ? ends[1] : -1;
      let point = corner < 0 ? undefined : corners.get(corner);
      if (point === undefined) {
        trim.curve.evaluate(parameters[source.use][i]);
        const neighbour = corner < 0 ? across : ANY_FACE;
        point = points.push({ x: xOf(trim.curve.u), y: yOf(trim.curve.v), node: nodes[i], neighbour }) - 1;
        if (corner >= 0) corners.set(corner, point);
      }
      if (i > 0 && forwards) segments.push({ from: previous, to: point, source, first: i - 1, last: i });
      else if (i > 0) segments.push({ from: point, to: previous, source, first: i, last: i - 1 });
      previous = point;
    }
  }
  snapToKinks(boundary, 'x', kinksU.map(xOf));
  snapToKinks(boundary, 'y', kinksV.map(yOf));
  return boundary;
}

/** A sample that is shared with a neighbour can miss the kink that it was made for, by the gap between the two. */
function snapToKinks({ points, segments }: FaceBoundary, axis: 'x' | 'y', levels: number[]): void {
  if (levels.length === 0) return;
  for (const segment of segments) {
    const [from, to] = [points[segment.from], points[segment.to]];
    const level = levels[countBelow(levels, Math.min(from[axis], to[axis]) + 1e-12)];
    if (isPole(from) || isPole(to) || !(level < Math.max(from[axis], to[axis]))) continue;
    const nearer = Math.abs(from[axis] - level) < Math.abs(to[axis] - level) ? from : to;
    if (Math.abs(nearer[axis] - level) < NEAR_KINK) nearer[axis] = level;
  }
}

/** The segment where it lies in the square, which at a pole is not where its point is. */
export function strokeOf(edges: ShellEdges, { points }: FaceBoundary, segment: Segment): Stroke {
  const { from, to, source } = segment;
  const onPole = (sample: number): Pick<BoundaryPoint, 'x' | 'y'> => {
    const { trim, face } = edges.joined.edges[source.edge].uses[source.use];
    const place = placeOnTrim(trim, edges.samplesOf(source.edge).parameters[source.use][sample]);
    const [x, y] = toUnitSquare(edges.joined.outlines[face].rect, place);
    return { x, y };
  };
  const start = isPole(points[from]) ? onPole(segment.first) : points[from];
  const end = isPole(points[to]) ? onPole(segment.last) : points[to];
  return { x0: start.x, y0: start.y, x1: end.x, y1: end.y, from, to };
}

export function strokesOf(edges: ShellEdges, boundary: FaceBoundary): Stroke[] {
  return boundary.segments.map((segment) => strokeOf(edges, boundary, segment));
}

export const isPole = ({ x, y }: BoundaryPoint): boolean => Math.abs(x) + Math.abs(y) > POLE_DISTANCE / 2;

/** Where the pole goes, if the collapsed edge lies along a side of the square. */
function poleOf(rect: Rect, { trim, from, to }: JoinedUse): { x: number; y: number } | undefined {
  const places = [from, (from + to) / 2, to].map((t) => toUnitSquare(rect, placeOnTrim(trim, t)));
  for (const side of [0, 1]) {
    const far = side === 0 ? -POLE_DISTANCE : POLE_DISTANCE;
    if (places.every(([x]) => Math.abs(x - side) < ON_SIDE)) return { x: far, y: 0.5 };
    if (places.every(([, y]) => Math.abs(y - side) < ON_SIDE)) return { x: 0.5, y: far };
  }
  return undefined;
}
