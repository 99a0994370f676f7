import { groupNearby } from '../../math/point-tree';
import { parameterAt } from '../../spline/basis';
import type { NurbsCurve } from '../../spline/types';
import {
  arcEnd,
  arcPoint,
  arcRect,
  arcStart,
  distance2,
  rectDistance,
  rectsMeet,
  subArc,
  type Arc,
  type Rect,
  type Vec2,
} from './arc';
import { closestOnArc, footOnStraightArc, straightPieces, type ArcSpan } from './arc-queries';
import { arcContacts } from './contacts';
import { curveArcs } from './curve-arcs';

/** The stretch of a curve between two nodes, meeting no other edge on the way. */
export interface GraphEdge {
  /** The curves that run along it. The first gives it its shape and parameters. */
  curves: number[];
  from: number;
  to: number;
  start: number;
  end: number;
  /** Nearly straight, beginning and ending exactly on the nodes. */
  arcs: Arc[];
}

export interface PlaneGraph {
  nodes: Vec2[];
  edges: GraphEdge[];
  tolerance: number;
}

interface Segment extends ArcSpan {
  curve: number;
  order: number;
  rect: Rect;
}

/**
 * Cuts curves at all the places where they cross, touch or end on each other. What lies within a few times
 * the tolerance is taken as the same point or the same edge, and earlier curves keep their shape.
 */
export function buildPlaneGraph(curves: NurbsCurve[], tolerance: number): PlaneGraph {
  const segments = curves.map((curve, index) =>
    curveArcs(curve)
      .flatMap(({ arc, from, to }) => straightPieces(arc, from, to))
      .map((segment, order): Segment => ({ ...segment, curve: index, order, rect: arcRect(segment.arc) })),
  );
  const ends = segments.flatMap((own) => [arcStart(own[0].arc), arcEnd(own[own.length - 1].arc)]);
  const nodes = distinctPoints([...ends, ...meetingPoints(segments.flat(), tolerance)], 2 * tolerance);
  nodes.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const edges = segments.flatMap((own) => edgesOfCurve(own, nodes, 3.001 * tolerance));
  return { nodes, edges: distinctEdges(edges, 4 * tolerance), tolerance };
}

function meetingPoints(segments: Segment[], tolerance: number): Vec2[] {
  const sorted = segments.toSorted((a, b) => a.rect[0] - b.rect[0]);
  const [touching, crossing]: Vec2[][] = [[], []];
  sorted.forEach((segment, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].rect[0] <= segment.rect[2] + tolerance; j++) {
      if (!rectsMeet(segment.rect, sorted[j].rect, tolerance)) continue;
      const [a, b] = segment.curve <= sorted[j].curve ? [segment, sorted[j]] : [sorted[j], segment];
      if (a.curve === b.curve && Math.abs(a.order - b.order) === 1) continue;
      const { ends, crossings } = arcContacts(a.arc, b.arc, tolerance);
      touching.push(...ends);
      crossing.push(...crossings);
    }
  });
  return [...touching, ...crossing];
}

/** Of points within `radius` of each other, the first. */
function distinctPoints(points: Vec2[], radius: number): Vec2[] {
  const packed = points.flatMap((point) => [...point, 0]);
  return groupNearby(packed, [...points.keys()], radius).map(([first]) => points[first]);
}

interface Incidence {
  node: number;
  segment: number;
  t: number;
  gap: number;
}

function edgesOfCurve(segments: Segment[], nodes: Vec2[], radius: number): GraphEdge[] {
  const incidences: Incidence[] = [];
  for (const incidence of segments.flatMap((segment) => nodesOnSegment(segment, nodes, radius))) {
    const last = incidences.at(-1);
    // A node beside a joint is found from both sides of it.
    const again =
      last?.node === incidence.node &&
      segments
        .slice(last.segment, incidence.segment)
        .every(({ arc }) => distance2(arcEnd(arc), nodes[incidence.node]) <= 2 * radius);
    if (!again) incidences.push(incidence);
    else if (incidence.gap < last.gap) incidences[incidences.length - 1] = incidence;
  }
  const parameter = ({ segment, t }: Incidence): number =>
    parameterAt([segments[segment].from, segments[segment].to], t);
  return incidences.slice(1).map((end, i) => {
    const start = incidences[i];
    const arcs = segments.slice(start.segment, end.segment + 1).flatMap(({ arc, order }) => {
      const [from, to] = [order === start.segment ? start.t : 0, order === end.segment ? end.t : 1];
      return to > from ? [subArc(arc, from, to).slice()] : [];
    });
    if (arcs.length === 0) arcs.push([0, 0, 1, 0, 0, 1]);
    arcs.forEach((arc, k) => arc.splice(0, 2, ...(k === 0 ? nodes[start.node] : arcEnd(arcs[k - 1]))));
    arcs[arcs.length - 1].splice(-3, 2, ...nodes[end.node]);
    const range = { from: parameter(start), to: parameter(end) };
    return { curves: [segments[0].curve], ...range, start: start.node, end: end.node, arcs };
  });
}

/** The nodes are in order of x. */
function nodesOnSegment({ arc, rect, order }: Segment, nodes: Vec2[], radius: number): Incidence[] {
  let [first, beyond] = [0, nodes.length];
  while (first < beyond) {
    const middle = (first + beyond) >> 1;
    if (nodes[middle][0] < rect[0] - radius) first = middle + 1;
    else beyond = middle;
  }
  const incidences: Incidence[] = [];
  for (let node = first; node < nodes.length && nodes[node][0] <= rect[2] + radius; node++) {
    if (rectDistance(rect, nodes[node]) > radius) continue;
    const t = footOnStraightArc(arc, nodes[node]);
    const gap = distance2(arcPoint(arc, t), nodes[node]);
    if (gap <= radius) incidences.push({ node, segment: order, t, gap });
  }
  return incidences.sort((a, b) => a.t - b.t);
}

function distinctEdges(edges: GraphEdge[], radius: number): GraphEdge[] {
  const between = new Map<string, GraphEdge[]>();
  const follows = (edge: GraphEdge, other: GraphEdge): boolean =>
    edge.arcs.every((arc) => other.arcs.some((near) => closestOnArc(near, arcPoint(arc, 0.5), radius)));
  return edges.filter((edge) => {
    const key = `${Math.min(edge.start, edge.end)} ${Math.max(edge.start, edge.end)}`;
    const known = between.get(key) ?? [];
    const same = known.find((other) => follows(edge, other));
    if (same) same.curves.push(edge.curves[0]);
    else between.set(key, [...known, edge]);
    return !same;
  });
}
