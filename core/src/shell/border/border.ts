// Edges of faces that lie head to tail, as one path that is measured by length.

import { memoize } from '../../math/memoize';
import { gaussLegendre } from '../../math/quadrature';
import { intervalAt, interpolateTable } from '../../math/sorted';
import { addScaled, angleBetween, distance, length, normalize, scale, type Vec3 } from '../../math/vec3';
import { clampTo } from '../../spline/basis';
import { curvePoint } from '../../spline/curve/evaluate';
import { chainCurves } from '../../spline/curve/join';
import { lineCurve } from '../../spline/curve/primitives';
import { subCurve } from '../../spline/curve/split';
import { TRIM_KINK_ANGLE } from '../../spline/kink-angles';
import { evenBreaks } from '../../spline/knots/knot-vector';
import { surfacePoint, type SurfaceDerivatives } from '../../spline/surface/evaluate';
import { boundaryCurve, materialSide, smoothStretches, velocityOnSurface, type FaceEdge } from '../edges';
import { jointName } from '../face-ids';
import { sourceAt } from '../face-sources';
import { bendAlong, jetOnEdge, sectionOfJet } from '../inspect/cross-section';
import type { JoinedFaces, JoinedUse } from '../join/types';

/** A smooth stretch of a face's boundary curve, between two of its parameters in either order. */
export interface BorderEdge extends FaceEdge {
  from: number;
  to: number;
}

export interface Border {
  edges: BorderEdge[];
  closed: boolean;
}

export interface BorderPoint {
  point: Vec3;
  /** Unit, the way that the border runs. */
  tangent: Vec3;
  /** Unit, square to the tangent and out of the face. */
  outwards: Vec3;
  jet: SurfaceDerivatives;
}

const RULE = gaussLegendre(4);
const MIN_TABLE_STEPS = 12;
/** A stretch may end on a corner of its trim curve, so its direction is taken this far inside. */
const HAIR = 1e-9;

export function edgesOfUse({ outlines }: JoinedFaces, { face, curve, from, to, trim }: JoinedUse): BorderEdge[] {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const margin = 1e-6 * (high - low);
  const breaks = [low, ...trim.corners.filter((t) => t > low + margin && t < high - margin), high];
  return breaks.slice(1).map((end, i) => ({ face: outlines[face].face, edge: curve, from: breaks[i], to: end }));
}

export function pointOnEdge(edge: FaceEdge, t: number): Vec3 {
  const [u, v] = curvePoint(boundaryCurve(edge), t);
  return surfacePoint(edge.face.surface, u, v);
}

const reverseEdge = (edge: BorderEdge): BorderEdge => ({ ...edge, from: edge.to, to: edge.from });

export const reverseBorder = ({ edges, closed }: Border): Border => ({
  edges: edges.map(reverseEdge).reverse(),
  closed,
});

/** The runs in which the edges meet end to end, in the order of their earliest edges. */
export function chainEdges(edges: readonly BorderEdge[], tolerance: number): Border[] {
  const long = edges.filter((edge) => edgeLength(edge) > tolerance);
  const chords = long.map((edge) => lineCurve(pointOnEdge(edge, edge.from), pointOnEdge(edge, edge.to)));
  return chainCurves(chords, tolerance).map(({ curves, indices, closed }) => ({
    edges: indices.map((index, i) => (curves[i] === chords[index] ? long[index] : reverseEdge(long[index]))),
    closed,
  }));
}

const speedAt = (edge: FaceEdge, t: number): number =>
  length(velocityOnSurface(edge.face.surface, boundaryCurve(edge), t));

const lengthBetween = (edge: FaceEdge, from: number, to: number): number =>
  (to - from) * RULE.nodes.reduce((sum, x, i) => sum + RULE.weights[i] * speedAt(edge, from + x * (to - from)), 0);

/** Ascending parameters, and the length up to each. */
const lengthTable = memoize((edge: BorderEdge): { parameters: number[]; lengths: number[] } => {
  const [low, high] = [Math.min(edge.from, edge.to), Math.max(edge.from, edge.to)];
  const breaks = smoothStretches(edge.face.surface, subCurve(boundaryCurve(edge), low, high));
  const steps = Math.ceil(MIN_TABLE_STEPS / (breaks.length - 1));
  const parameters = [low, ...breaks.slice(1).flatMap((end, i) => evenBreaks(steps, [breaks[i], end]).slice(1))];
  const lengths = [0];
  parameters.slice(1).forEach((t, i) => lengths.push(lengths[i] + lengthBetween(edge, parameters[i], t)));
  return { parameters, lengths };
});

export const edgeLength = (edge: BorderEdge): number => lengthTable(edge).lengths.at(-1) ?? 0;

/** The fraction of the edge's length, from its start, at a parameter. */
export function fractionAt(edge: BorderEdge, t: number): number {
  const { parameters, lengths } = lengthTable(edge);
  const i = intervalAt(parameters, t);
  const rising = (lengths[i] + lengthBetween(edge, parameters[i], t)) / edgeLength(edge);
  return edge.from < edge.to ? rising : 1 - rising;
}

function parameterAtFraction(edge: BorderEdge, fraction: number): number {
  if (fraction <= 0 || fraction >= 1) return fraction <= 0 ? edge.from : edge.to;
  const { parameters, lengths } = lengthTable(edge);
  const wanted = (edge.from < edge.to ? fraction : 1 - fraction) * edgeLength(edge);
  const i = intervalAt(lengths, wanted);
  let t = interpolateTable(lengths, parameters, wanted);
  for (let step = 0; step < 6; step++) {
    const excess = lengths[i] + lengthBetween(edge, parameters[i], t) - wanted;
    t = clampTo([parameters[i], parameters[i + 1]], t - (excess / speedAt(edge, t) || 0));
    if (Math.abs(excess) < 1e-5 * (lengths[i + 1] - lengths[i])) break;
  }
  return t;
}

/** At a fraction of the edge's length. */
export function borderPoint(edge: BorderEdge, fraction: number): BorderPoint {
  const { from, to } = edge;
  const t = parameterAtFraction(edge, fraction);
  const inner = from + clampTo([HAIR, 1 - HAIR], (t - from) / (to - from)) * (to - from);
  const { jet, heading } = jetOnEdge(edge, inner);
  const along = normalize(addScaled(scale(jet.du, heading[0]), jet.dv, heading[1]));
  return {
    point: inner === t ? jet.point : pointOnEdge(edge, t),
    tangent: scale(along, materialSide(edge) * Math.sign(to - from)),
    outwards: sectionOfJet(jet, heading).outwards,
    jet,
  };
}

export const borderLength = ({ edges }: Border): number => edges.reduce((sum, edge) => sum + edgeLength(edge), 0);

/** A jump in curvature counts from this on, for a border of length 1. */
const MIN_BEND_JUMP = 0.5;

/** Whether the curvature along the border jumps between two points that all but coincide. */
export const bendJumps = (before: BorderPoint, after: BorderPoint, total: number): boolean =>
  distance(bendAlong(before.jet, before.tangent), bendAlong(after.jet, after.tangent)) * total > MIN_BEND_JUMP;

/** The same border with a joint wherever its curvature jumps within an edge, as where a line runs into an arc. */
export function splitAtBends(border: Border): Border {
  const total = borderLength(border);
  const edges = border.edges.flatMap((edge) => {
    const { face, from, to } = edge;
    const inner = smoothStretches(face.surface, subCurve(boundaryCurve(edge), Math.min(from, to), Math.max(from, to)));
    const jumps = inner.slice(1, -1).filter((t) => {
      const at = fractionAt(edge, t);
      return at > 1e-3 && at < 1 - 1e-3 && bendJumps(borderPoint(edge, at - 1e-6), borderPoint(edge, at + 1e-6), total);
    });
    const stops = [from, ...(from < to ? jumps : jumps.reverse()), to];
    return jumps.length === 0 ? edge : stops.slice(1).map((end, i) => ({ ...edge, from: stops[i], to: end }));
  });
  return { ...border, edges };
}

/** The fraction of the border's length at which each edge starts, and then 1. */
export const edgeStarts = memoize((border: Border): number[] => {
  const starts = [0];
  const total = borderLength(border);
  border.edges.forEach((edge, i) => starts.push(starts[i] + edgeLength(edge) / total));
  return starts.with(-1, 1);
});

/** Where one edge of a border hands over to the next. */
export interface Joint {
  /** Of the edge that starts here. */
  index: number;
  before: BorderPoint;
  after: BorderPoint;
  isCorner: boolean;
}

export const jointsOf = memoize(({ edges, closed }: Border): Joint[] =>
  [...edges.keys()].slice(closed ? 0 : 1).map((index) => {
    const [before, after] = [borderPoint(edges[(index || edges.length) - 1], 1), borderPoint(edges[index], 0)];
    const turn = Math.max(angleBetween(before.tangent, after.tangent), angleBetween(before.outwards, after.outwards));
    return { index, before, after, isCorner: turn > TRIM_KINK_ANGLE };
  }),
);

/** Whether a face that lies beside the edge, with u along the border and v outwards, must be reversed to agree. */
export const reversesBeside = (edge: BorderEdge): boolean =>
  materialSide(edge) * (edge.to - edge.from) > 0 !== Boolean(edge.face.reversed);

/** A lasting id for a face that is made beside these edges, after the first in the alphabet of their sources. */
export function nameBeside(kind: string, ...edges: BorderEdge[]): string {
  const sources = edges.map((edge) => {
    const [u, v] = curvePoint(boundaryCurve(edge), edge.from + 0.4813 * (edge.to - edge.from));
    return sourceAt(edge.face, u, v);
  });
  return jointName(kind, sources.sort().slice(0, 1));
}
