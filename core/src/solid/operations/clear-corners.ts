// Open CASCADE cannot blend across the whole of an edge. On a body made from a cage that happens by chance, where the
// border between two faces that meet smoothly ends just beside a corner. Such a border is moved away from the corner.

import { angleBetween, distance, lerp, subtract, type Vec3 } from '../../math/vec3';
import { parameterAt, type Interval } from '../../spline/basis';
import { curvePoint } from '../../spline/curve/evaluate';
import { CORNER_ANGLE } from '../../spline/kink-angles';
import { closestPointOnSurface } from '../../spline/surface/closest-point';
import { surfacePoint } from '../../spline/surface/evaluate';
import { extendOnto } from '../../spline/surface/extend-onto';
import type { NurbsSurface } from '../../spline/types';
import { brepCurvePoint } from '../brep/curve-point';
import type {
  AnalyticSurface,
  BrepCoedge,
  BrepEdge,
  BrepFace,
  BrepShape,
  BrepSurface,
  BrepVertex,
} from '../brep/types';
import { edgesOfFace, facesByEdge, facesOfShape } from '../brep/walk';
import { bisect, evenSteps, follow } from '../follow';
import { parametricAnalytic } from '../trimming/analytic-surface';
import { edgePoint, edgeSamples } from '../trimming/edge-samples';
import { ParametricSpline } from '../trimming/spline-surface';

/** In blend sizes: an edge this short is in the way, and the border is moved to end this far from the corner. */
const IN_THE_WAY = 1.3;
const CLEARANCE = 1.6;
/** The border's new end leaves the old border this many blend sizes from where that ended. */
const RUN_OUT = 6;
/** In the workspace's units, which are about millimetres. */
const PRECISION = 1e-6;
const MAX_GAP = 3e-3;

/** A short edge from a corner, the edge that carries on from it, and the border that ends between the two. */
interface Obstacle {
  corner: BrepVertex;
  joint: BrepVertex;
  short: BrepEdge;
  next: BrepEdge;
  border: BrepEdge;
  /** The face on the short edge grows, and the one beyond the border shrinks. */
  growing: BrepFace;
  shrinking: NurbsSurface;
}

const otherEnd = ({ start, end }: BrepEdge, vertex: BrepVertex): BrepVertex => (start === vertex ? end : start);
const rangeFrom = ({ start, range }: BrepEdge, vertex: BrepVertex): Interval =>
  start === vertex ? range : [range[1], range[0]];
const pointFrom = (edge: BrepEdge, vertex: BrepVertex, fraction: number): Vec3 =>
  edgePoint(edge, parameterAt(rangeFrom(edge, vertex), fraction));
const headingFrom = (edge: BrepEdge, vertex: BrepVertex): Vec3 =>
  subtract(pointFrom(edge, vertex, 1e-4), pointFrom(edge, vertex, 0));

/** The same shape with nothing in the way at the ends of these edges, or nothing if there was none or it cannot be. */
export function clearCorners(shape: BrepShape, edges: readonly BrepEdge[], size: number): BrepShape | undefined {
  const corners = new Set(edges.flatMap(({ start, end }) => [start, end]));
  const original = facesOfShape(shape);
  let faces = original;
  for (const corner of corners) {
    for (let obstacle; (obstacle = obstacleAt(faces, corner, size));) faces = moveBorder(faces, obstacle, size);
  }
  if (faces === original) return undefined;
  const before = new Set(original.flatMap(edgesOfFace));
  const moved = new Map(original.map((face, i) => [face, faces[i]]));
  if (faces.flatMap(edgesOfFace).some((edge) => !before.has(edge) && edge.tolerance > MAX_GAP)) return undefined;
  const swap = (shell: BrepFace[]): BrepFace[] => shell.map((face) => moved.get(face) ?? face);
  const rebuild = (part: BrepShape): BrepShape => {
    if (part.type === 'compound') return { ...part, children: part.children.map(rebuild) };
    if (part.type === 'solid') return { ...part, shells: part.shells.map(swap) };
    return part.type === 'shell' ? { ...part, faces: swap(part.faces) } : part;
  };
  return rebuild(shape);
}

function obstacleAt(faces: BrepFace[], corner: BrepVertex, size: number): Obstacle | undefined {
  const users = facesByEdge(faces);
  const edgesAt = (vertex: BrepVertex): BrepEdge[] =>
    [...users.keys()].filter(({ start, end }) => (start === vertex) !== (end === vertex));
  for (const short of edgesAt(corner)) {
    const joint = otherEnd(short, corner);
    const others = edgesAt(joint).filter((edge) => edge !== short);
    const isShort = edgeSamples(short).points.every((point) => distance(point, corner.point) < IN_THE_WAY * size);
    if (!isShort || others.length !== 2) continue;
    const next = others.find(
      (edge) => angleBetween(headingFrom(short, joint), headingFrom(edge, joint)) > Math.PI - CORNER_ANGLE,
    );
    const border = others.find((edge) => edge !== next);
    if (!next || !border || distance(otherEnd(next, joint).point, corner.point) < 2 * CLEARANCE * size) continue;
    const [growing, beyond] = [short, next].map((edge) =>
      users.get(border)?.find((face) => users.get(edge)?.includes(face)),
    );
    if (growing && growing !== beyond && beyond?.surface.type === 'spline')
      return { corner, joint, short, next, border, growing, shrinking: beyond.surface.spline };
  }
  return undefined;
}

/** The fraction of an edge, from a vertex on, at which it is this far from a point. Never more than most of it. */
const fractionAt = (edge: BrepEdge, vertex: BrepVertex, point: Vec3, away: number): number =>
  bisect([0, 0.9], (fraction) => distance(pointFrom(edge, vertex, fraction), point) > away);

/** What is left of an edge beyond a fraction of it, and the vertex at which that now begins. */
function shorten(edge: BrepEdge, vertex: BrepVertex, fraction: number): { rest: BrepEdge; cut: BrepVertex } {
  const t = parameterAt(rangeFrom(edge, vertex), fraction);
  const cut = { point: edgePoint(edge, t), tolerance: edge.tolerance };
  const rest: BrepEdge =
    edge.start === vertex
      ? { ...edge, start: cut, range: [t, edge.range[1]] }
      : { ...edge, end: cut, range: [edge.range[0], t] };
  return { rest, cut };
}

function edgeAlong(start: BrepVertex, end: BrepVertex, pointAt: (t: number) => Vec3): BrepEdge {
  const spline = follow(pointAt, [0, 1], PRECISION);
  return { start, end, curve: { type: 'spline', spline }, range: [0, 1], tolerance: PRECISION };
}

function moveBorder(faces: BrepFace[], obstacle: Obstacle, size: number): BrepFace[] {
  const { corner, joint, short, next, border, growing, shrinking } = obstacle;
  const taken = fractionAt(next, joint, corner.point, CLEARANCE * size);
  const { rest: nextRest, cut: newJoint } = shorten(next, joint, taken);
  const { rest: borderRest, cut: fork } = shorten(
    border,
    joint,
    fractionAt(border, joint, joint.point, RUN_OUT * size),
  );

  // The two parts of the longer edge are followed by their distance from the corner, so that its speed is even.
  const [inner, outer] = [joint, newJoint].map(({ point }) => distance(point, corner.point));
  const longer = edgeAlong(corner, newJoint, (t) => {
    const [edge, from, most] = t * outer <= inner ? [short, corner, 1] : [next, joint, taken];
    const isPast = (fraction: number): boolean => distance(pointFrom(edge, from, fraction), corner.point) > t * outer;
    return pointFrom(edge, from, bisect([0, most], isPast));
  });
  const [from, to] = [newJoint, fork].map(({ point }): Vec3 => {
    const { u, v } = closestPointOnSurface(shrinking, point);
    return [u, v, 0];
  });
  const runOut = edgeAlong(newJoint, fork, (t) =>
    surfacePoint(shrinking, ...(lerp(from, to, t).slice(0, 2) as [number, number])),
  );

  const replace = (surface: BrepSurface, { edge, reversed, trim }: BrepCoedge): BrepCoedge[] => {
    const kept = (rest: BrepEdge): BrepCoedge => ({
      edge: rest,
      reversed,
      trim: trim && { ...trim, range: rest.range },
    });
    const added = (made: BrepEdge, from: BrepVertex): BrepCoedge => ({
      edge: made,
      reversed: (edge.start === from) === reversed,
      trim: trim && trimOn(surface, made, brepCurvePoint(trim.curve, rangeFrom(edge, joint)[0])),
    });
    if (edge === short) return [added(longer, corner)];
    if (edge === next) return [kept(nextRest)];
    if (edge !== border) return [{ edge, reversed, trim }];
    const first = added(runOut, joint);
    return first.reversed ? [kept(borderRest), first] : [first, kept(borderRest)];
  };
  const extended = (spline: NurbsSurface): BrepSurface => ({
    type: 'spline',
    spline: extendOnto(spline, shrinking, [newJoint.point, pointFrom(runOut, newJoint, 0.5)]),
  });
  return faces.map((face) => {
    const surface = face === growing && face.surface.type === 'spline' ? extended(face.surface.spline) : face.surface;
    return { ...face, surface, wires: face.wires.map((wire) => wire.flatMap((coedge) => replace(surface, coedge))) };
  });
}

/** Follows a new edge on a surface, starting near a parameter, and widens its tolerance to the gap between them. */
function trimOn(surface: BrepSurface, edge: BrepEdge, [u, v]: Vec3): BrepCoedge['trim'] {
  const parametric =
    surface.type === 'spline'
      ? new ParametricSpline(surface.spline, PRECISION, false)
      : parametricAnalytic(surface as AnalyticSurface);
  const project = (t: number): Vec3 => [...parametric.project(edgePoint(edge, t), [u, v]), 0];
  const spline = follow(project, edge.range, PRECISION, parametric.speedsAt([u, v]));
  for (const t of evenSteps(edge.range, 16)) {
    const [onU, onV] = curvePoint(spline, t);
    edge.tolerance = Math.max(edge.tolerance, 2 * distance(parametric.pointAt([onU, onV]), edgePoint(edge, t)));
  }
  for (const vertex of [edge.start, edge.end]) vertex.tolerance = Math.max(vertex.tolerance, edge.tolerance);
  return { curve: { type: 'spline', spline }, range: edge.range };
}
