import { add, angleBetween, cross, distance, dot, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import { cornerParameters, smoothPieces } from '../../spline/curve/corners';
import { curveDomain, curvePoint, curveSize, curveTangent } from '../../spline/curve/evaluate';
import { chainCurves } from '../../spline/curve/join';
import { lineCurve } from '../../spline/curve/primitives';
import { TRIM_KINK_ANGLE } from '../../spline/kink-angles';
import { surfaceNormal } from '../../spline/surface/normal';
import type { NurbsCurve } from '../../spline/types';
import { materialSide, stretchCurve, velocityOnSurface } from '../edges';
import { boundaryCurves } from '../face';
import { openEdges } from '../join/join-faces';
import type { JoinedFaces, JoinedUse } from '../join/types';
import type { Face } from '../types';
import { liesBetween } from './chords';
import { loopSamples } from './planar-faces';

/** How the shell leaves a point of an opening. */
export interface Wall {
  /** Of the opening, the way that it runs. */
  tangent: Vec3;
  /** Square to that, into the shell's face. */
  inwards: Vec3;
}

/** A smooth stretch of an opening, from corner to corner. */
export interface Side {
  curves: NurbsCurve[];
  /** From its start to its end. A straight side has only those two. */
  points: Vec3[];
  /** One for each edge. A chord has none. */
  walls: Wall[];
}

export interface Opening {
  /** Head to tail. */
  sides: Side[];
  closed: boolean;
}

export const curvesOf = (sides: readonly Side[]): NurbsCurve[] => sides.flatMap(({ curves }) => curves);
export const pointsOf = (sides: readonly Side[]): Vec3[] => sides.flatMap(({ points }) => points);
export const startOf = ({ points }: Side): Vec3 => points[0];
export const endOf = ({ points }: Side): Vec3 => points[points.length - 1];
export const isStraight = ({ points }: Side): boolean => points.length === 2;
export const chord = (from: Vec3, to: Vec3): Side => ({ curves: [lineCurve(from, to)], points: [from, to], walls: [] });

/** The loops of open edges. Sides within `flatness` of a line count as straight. */
export function findOpenings(joined: JoinedFaces, flatness: number): Opening[] {
  const { outlines, tolerance } = joined;
  const edges = openEdges(joined)
    .map(({ uses: [use] }) => ({ use, face: outlines[use.face].face }))
    .map((edge) => ({ ...edge, curve: stretchCurve(edge.face, edge.use) }))
    // An edge shorter than the gaps that a chain may bridge would pass for a loop of its own.
    .filter(({ curve }) => curveSize(curve) > 2 * tolerance);
  const chains = chainCurves(
    edges.map(({ curve }) => curve),
    2 * tolerance,
  );
  return chains.map(({ curves, indices, closed }) => {
    const pieces = curves.flatMap((curve, i) => {
      const { face, use, curve: own } = edges[indices[i]];
      const { tangent, inwards } = wallAt(face, use);
      const wall = { tangent: scale(tangent, curve === own ? 1 : -1), inwards };
      return (cornerParameters(curve).length > 0 ? smoothPieces(curve) : [curve]).map((piece) => ({ piece, wall }));
    });
    const startsSide = ({ piece }: (typeof pieces)[number], i: number): boolean => {
      const before = pieces[(i + pieces.length - 1) % pieces.length].piece;
      const arriving = curveTangent(before, curveDomain(before)[1], 'before');
      return angleBetween(arriving, curveTangent(piece, curveDomain(piece)[0])) > TRIM_KINK_ANGLE;
    };
    const corners = pieces.flatMap((each, i) => (startsSide(each, i) ? i : []));
    const starts = corners.length > 0 ? corners : [0];
    const sides = starts.map((from, i): Side => {
      const run = [...pieces, ...pieces].slice(from, starts.at(i + 1) ?? starts[0] + pieces.length);
      const own = run.map(({ piece }) => piece);
      return { curves: own, points: outlineOf(own, flatness), walls: run.map(({ wall }) => wall) };
    });
    return { sides, closed };
  });
}

function outlineOf(curves: NurbsCurve[], flatness: number): Vec3[] {
  const points = loopSamples(curves);
  const ends = [points[0], points[points.length - 1]];
  const onChord = (point: Vec3): boolean =>
    ends.some((end) => distance(end, point) <= 2 * flatness) || liesBetween(point, ends[0], ends[1], flatness);
  return points.every(onChord) ? ends : points;
}

function wallAt(face: Face, { curve, from, to }: JoinedUse): Wall {
  const [trim, t] = [boundaryCurves(face)[curve], from + 0.47 * (to - from)];
  const [u, v] = curvePoint(trim, t);
  const tangent = normalize(velocityOnSurface(face.surface, trim, t));
  const left = cross(surfaceNormal(face.surface, u, v), tangent);
  return { tangent, inwards: scale(left, materialSide({ face, edge: curve })) };
}

/** Twice the area that a loop encloses, along the normal that it runs anticlockwise about. */
export function loopArea(loop: readonly Side[]): Vec3 {
  const spokes = pointsOf(loop).map((point) => subtract(point, startOf(loop[0])));
  return spokes.slice(1).reduce<Vec3>((sum, spoke, i) => add(sum, cross(spokes[i], spoke)), [0, 0, 0]);
}

/** For each side of a flat loop: 1 if the face within the loop would lie on the shell there, -1 if it would carry the shell on, else 0. */
export function contactsWithWalls(loop: readonly Side[]): number[] {
  const normal = normalize(loopArea(loop));
  return loop.map(({ walls }) => {
    const cosines = walls.map(({ tangent, inwards }) => dot(cross(normal, tangent), inwards));
    const holds = (sign: number): boolean => walls.length > 0 && cosines.every((cosine) => sign * cosine > 1 - 1e-6);
    return holds(1) ? 1 : holds(-1) ? -1 : 0;
  });
}
