// Which faces belong with a picked one: the other half of a hole, all of a pocket, the rest of a fillet.

import { planeFromNormal, type Ray } from '../../math/plane';
import { angleNear } from '../../math/through-points';
import { addScaled, cross, distance, dot, length, subtract, type Vec3 } from '../../math/vec3';
import { faceLoops } from '../../shell/face';
import { principalBends } from '../../shell/resurface/vanishing';
import type { Face } from '../../shell/types';
import { CompiledSurface } from '../../spline/compiled/compiled-surface';
import type { BrepSurface } from '../brep/types';
import { innerSample } from '../containment';
import { recogniseSurface } from '../to-brep/recognise-surface';
import type { Adjacency, FaceGraph } from './face-graph';

/** Relative to a radius. */
const SAME = 1e-4;
/** A ring round a hole that is wider than this many of its radii is the floor of a pocket, not of a counterbore. */
const MAX_COUNTERBORE = 2.5;
/** A free-form face is a fillet if it bends this much more one way than the other. */
const MIN_BEND_RATIO = 2;

export interface Cylinder {
  axis: Ray;
  radius: number;
  /** Its front faces the axis. */
  isHole: boolean;
}

/** The part of the way from an axis to a point that is square to the axis. */
export function fromAxis({ origin, direction }: Ray, point: Vec3): Vec3 {
  const way = subtract(point, origin);
  return addScaled(way, direction, -dot(way, direction));
}

export const cylinderOf = ({ faces }: FaceGraph, face: number): Cylinder | undefined => cylinderOfFace(faces[face]);

export function cylinderOfFace(face: Face): Cylinder | undefined {
  const { surface } = recogniseSurface(face.surface);
  if (surface.type !== 'cylinder') return undefined;
  const axis = { origin: surface.frame.origin, direction: surface.frame.normal };
  const { point, normal } = innerSample(face);
  return { axis, radius: surface.radius, isHole: dot(fromAxis(axis, point), normal) < 0 };
}

function areCoaxial(a: BrepSurface, b: BrepSurface): boolean {
  if (!('radius' in a && 'radius' in b)) return false;
  const size = Math.max(a.radius, b.radius, distance(a.frame.origin, b.frame.origin));
  const apart = length(fromAxis({ origin: a.frame.origin, direction: a.frame.normal }, b.frame.origin));
  return length(cross(a.frame.normal, b.frame.normal)) < SAME && apart <= SAME * size;
}

function isOneSurface(graph: FaceGraph, adjacency: Adjacency): boolean {
  const [a, b] = [adjacency.face, adjacency.other].map((face) => graph.surfaceOf(face));
  if (a.type !== b.type || !('radius' in a && 'radius' in b) || !adjacency.isSmooth) return false;
  const isConcentric = distance(a.frame.origin, b.frame.origin) <= SAME * a.radius;
  if (a.type === 'sphere') return isConcentric;
  return areCoaxial(a, b) && (a.type !== 'torus' || (isConcentric && Math.abs(a.radius - b.radius) <= SAME * a.radius));
}

/** The faces with all the others that lie on the same cylinder, cone, sphere or torus. */
export const wholeSurfaces = (graph: FaceGraph, faces: Iterable<number>): Set<number> =>
  graph.spread(faces, (adjacency) => isOneSurface(graph, adjacency));

/** Whether these faces are cylinders that go all the way round, as in a hole or a boss and unlike a fillet. */
export function isRoundWall(graph: FaceGraph, faces: ReadonlySet<number>): boolean {
  const [first] = faces;
  const cylinder = cylinderOf(graph, first);
  if (!cylinder || [...faces].some((face) => graph.surfaceOf(face).type !== 'cylinder')) return false;
  const whole = wholeSurfaces(graph, [first]);
  const isAlongAxis = ({ samples }: Adjacency): boolean => {
    const [start, ...rest] = samples.map(({ point }) => fromAxis(cylinder.axis, point));
    return rest.every((way) => distance(way, start) <= SAME * cylinder.radius);
  };
  return !graph.boundaryOf(whole).some(isAlongAxis);
}

/** Whether it is part of a cylinder of more than half a turn, which no fillet is. */
export function wrapsRound(graph: FaceGraph, face: number): boolean {
  const surface = graph.surfaceOf(face);
  if (surface.type !== 'cylinder') return false;
  const axis = { origin: surface.frame.origin, direction: surface.frame.normal };
  const frame = planeFromNormal(axis.origin, axis.direction, fromAxis(axis, innerSample(graph.faces[face]).point));
  const angles = graph
    .boundaryOf(wholeSurfaces(graph, [face]))
    .flatMap(({ samples }) => samples.map(({ point }) => angleNear(frame, point, 0)))
    .sort((a, b) => a - b);
  const gaps = angles.map((angle, i) => (angles.at(i + 1) ?? angles[0] + 2 * Math.PI) - angle);
  return Math.max(...gaps) < 0.95 * Math.PI;
}

/**
 * The hole, pocket or boss that these faces are part of: all that is reached without entering a face through one of
 * its inner loops. What opens into a curved wall is a feature of its own. There is none if that takes in everything.
 */
export function featureAround(graph: FaceGraph, faces: Iterable<number>): Set<number> | undefined {
  const feature = graph.spread(
    faces,
    ({ face, loop, otherLoop }) => !otherLoop.hole && (!loop.hole || graph.isFlat(face)),
  );
  return graph.boundaryOf(feature).some(({ otherLoop }) => otherLoop.hole) ? feature : undefined;
}

/** A round wall with its floor, chamfers and fillets, and for a hole its counterbores. Other faces stay as they are. */
export function withEnds(graph: FaceGraph, wall: ReadonlySet<number>): Set<number> {
  const [first] = wall;
  const cylinder = cylinderOf(graph, first);
  if (!cylinder || !isRoundWall(graph, wall)) return new Set(wall);
  const isCoaxial = (face: number): boolean => areCoaxial(graph.surfaceOf(first), graph.surfaceOf(face));
  const isShoulder = (face: number): boolean =>
    cylinder.isHole &&
    graph.isFlat(face) &&
    faceLoops(graph.faces[face]).length === 2 &&
    graph.around(face).every(({ other, middle, loop }) => {
      const isNarrow = length(fromAxis(cylinder.axis, middle)) <= MAX_COUNTERBORE * cylinder.radius;
      return isCoaxial(other) && isNarrow && (loop.hole || cylinderOf(graph, other)?.isHole === true);
    });
  const seeds = graph.spread(wall, ({ other }) =>
    graph.isFlat(other) ? isShoulder(other) : isCoaxial(other) && graph.surfaceOf(other).type !== 'cylinder',
  );
  const shoulders = [...seeds].filter(isShoulder);
  return featureAround(graph, [...wall, ...shoulders]) ?? seeds;
}

/** The radius of the ball that would roll this face, if it is a fillet or the corner of some. */
export function filletRadius(graph: FaceGraph, face: number): number | undefined {
  const surface = graph.surfaceOf(face);
  if (surface.type === 'plane' || surface.type === 'cone') return undefined;
  const whole = wholeSurfaces(graph, [face]);
  const supports = new Set(graph.boundaryOf(whole).flatMap(({ isSmooth, other }) => (isSmooth ? other : [])));
  if (supports.size < 2 || wrapsRound(graph, face)) return undefined;
  if (surface.type === 'torus') return surface.tubeRadius;
  if ('radius' in surface) return surface.radius;
  const [compiled, { u, v }] = [new CompiledSurface(graph.faces[face].surface), innerSample(graph.faces[face])];
  compiled.evaluate(u, v);
  const [least, most] = principalBends(compiled, 1)
    .map(Math.abs)
    .sort((a, b) => a - b);
  return most > MIN_BEND_RATIO * least ? 1 / most : undefined;
}

/** These fillets, and those of the same radius that carry on from them. */
export function filletChain(graph: FaceGraph, faces: Iterable<number>): Set<number> {
  return graph.spread(faces, ({ face, other, isSmooth }) => {
    if (!isSmooth) return false;
    const [a, b] = [face, other].map((each) => filletRadius(graph, each));
    return a !== undefined && b !== undefined && Math.abs(a - b) < 0.02 * a;
  });
}
