import { ModelError } from '../../errors/model-error';
import { rotation, transformPoints, transformVector } from '../../math/affine';
import { cross, distance, mean, scale, type Vec3 } from '../../math/vec3';
import { turningPieces, type Axis } from '../../spline/construct/revolve';
import { curveEnd, curveStart } from '../../spline/curve/evaluate';
import { intersectCurves } from '../../spline/curve/intersect';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { FULL_TURN, lineCurve, polylineCurve } from '../../spline/curve/primitives';
import { spanSamples } from '../../spline/curve/shape';
import { smoothPieces } from '../../spline/curve/corners';
import { strayFrom } from '../../spline/curve/stray';
import { surfaceOfRevolution } from '../../spline/surface/revolve';
import { isocurve } from '../../spline/surface/split';
import type { NurbsCurve } from '../../spline/types';
import { edgeCurve } from '../edges';
import { boundaryCurves, flipFace } from '../face';
import { cancelChords, type LoopPart } from '../fill/chords';
import { facesWithinLoops } from '../fill/planar-faces';
import { encloses } from '../region/arc-queries';
import { closedChain } from '../region/curve-arcs';
import type { Face } from '../types';
import { facing, regionName, smoothFaces, untrimmedFace } from './faces';

export interface Revolution {
  axis: Axis;
  /** In radians, anticlockwise. */
  angle: number;
  cap: boolean;
  tolerance: number;
}

interface Profile {
  pieces: NurbsCurve[];
  closed: boolean;
  /** Points (radius, height, 0) along the pieces. */
  meridian: Vec3[];
  /** What the profile encloses there with the axis; positive if it runs anticlockwise. */
  area: number;
}

/**
 * The faces that one profile sweeps out, or several closed ones, of which the inner are holes. With `cap` they bound a
 * solid: an open profile is closed straight to the axis, or from end to end if those are level.
 */
export function revolutionFaces(curves: NurbsCurve[], given: Revolution): { faces: Face[]; deviation: number } {
  const { axis, cap, tolerance } = given;
  const chains = chainCurves(curves, tolerance);
  const loose = chains.filter(({ closed }) => !closed);
  if (chains.length > 1 && loose.length > 0) {
    const ends = loose.flatMap((chain) => [
      curveStart(chain.curves[0]),
      curveEnd(chain.curves[chain.curves.length - 1]),
    ]);
    throw new ModelError('The pieces of the profile do not meet. Snap their ends together.', ends);
  }
  const profiles = chains.map((chain) => {
    const [first] = chain.curves;
    const isWhole = chain.curves.length === 1 && (!chain.closed || distance(curveStart(first), curveEnd(first)) < 1e-9);
    return profileOf(isWhole ? first : joinChain(chain), chain.closed, given);
  });
  const reach = profiles.flatMap(({ meridian }) => meridian).reduce((most, [radius]) => Math.max(most, radius), 0);
  const shortfall = Math.max(0, FULL_TURN - Math.abs(given.angle)) * reach;
  const isFull = shortfall <= tolerance;
  const angle = isFull ? Math.sign(given.angle) * FULL_TURN : given.angle;
  const turn = { ...given, angle };

  const faces = profiles.flatMap((profile) => {
    const walls = profile.pieces.flatMap((piece) =>
      smoothFaces(surfaceOfRevolution(piece, axis, angle), { curves, along: 'v' }),
    );
    const lids = cap ? lidsOf(profile, turn).map((lid) => lidFace(lid, turn, isFull)) : [];
    const isHole = profiles.filter((other) => other !== profile && liesWithin(profile, other)).length % 2 === 1;
    const isInverted = (profile.closed || cap) && profile.area * angle < 0 !== isHole;
    return [...walls, ...lids].map((face) => (isInverted ? flipFace(face) : face));
  });
  const pieces = profiles.flatMap((profile) => profile.pieces);
  const moved = pieces.every((piece) => curves.includes(piece)) ? 0 : strayFrom(pieces, curves);
  const deviation = Math.max(moved, isFull ? shortfall : 0);
  return {
    faces: cap && !isFull ? [...faces, ...endCaps(profiles, curves, turn)] : faces,
    deviation: deviation > 1e-6 * tolerance ? deviation : 0,
  };
}

function profileOf(curve: NurbsCurve, closed: boolean, { axis, cap, tolerance }: Revolution): Profile {
  const pieces = turningPieces(curve, axis, tolerance);
  const meridian = pieces
    .flatMap((piece) => spanSamples(piece, piece.degree === 1 ? 4 : 24))
    .map((point): Vec3 => [axis.radius(point), axis.height(point), 0]);
  // By Green's theorem. Stretches along the axis, and level ones that close the profile, add nothing.
  const steps = meridian.slice(1).map((to, i) => [meridian[i], to]);
  const area = steps.reduce((sum, [from, to]) => sum + ((from[0] + to[0]) / 2) * (to[1] - from[1]), 0);
  const travel = steps.reduce((sum, [from, to]) => sum + distance(from, to), 0);
  const place = [curveStart(pieces[0])];
  if (travel <= tolerance)
    throw new ModelError('The profile runs round the axis, so it sweeps out nothing. Pick another axis.', place);
  if ((closed || cap) && Math.abs(area) <= (tolerance * travel) / 4) {
    const advice = closed ? 'Pick an axis in its plane.' : 'Pick another axis, or turn Cap off.';
    throw new ModelError(`The profile turns within its own plane, which gives no volume. ${advice}`, place);
  }
  return { pieces, closed, meridian, area };
}

function liesWithin({ meridian }: Profile, other: Profile): boolean {
  const [radius, height] = meridian.reduce((a, b) => (b[0] > a[0] ? b : a));
  return encloses(closedChain([polylineCurve([...other.meridian, other.meridian[0]])]), [radius, height]);
}

interface Lid {
  id: string;
  line: NurbsCurve;
}

/** The level lines that close an open profile. They run on the way that it does. */
function lidsOf({ pieces, closed }: Profile, { axis, tolerance }: Revolution): Lid[] {
  if (closed) return [];
  const [start, end] = [curveStart(pieces[0]), curveEnd(pieces[pieces.length - 1])];
  const areLevel = Math.abs(axis.height(start) - axis.height(end)) <= tolerance;
  const lids = (
    areLevel
      ? [{ id: axis.radius(start) > axis.radius(end) ? 'start cap' : 'end cap', line: lineCurve(end, start) }]
      : [
          { id: 'start cap', line: lineCurve(axis.foot(start), start) },
          { id: 'end cap', line: lineCurve(end, axis.foot(end)) },
        ]
  ).filter(({ line }) => distance(curveStart(line), curveEnd(line)) > tolerance);
  const crossings = lids
    .flatMap(({ line }) => pieces.flatMap((piece) => intersectCurves(line, piece, tolerance / 100)))
    .map(({ point }) => point)
    .filter((point) => [start, end].every((tip) => distance(tip, point) > tolerance));
  if (crossings.length === 0) return lids;
  throw new ModelError(
    'A cap would cut through the profile at the marked point. Close the profile yourself, or turn Cap off.',
    crossings,
  );
}

/** A full turn gives a trimmed plane, which has no seam or pole. */
function lidFace({ id, line }: Lid, { axis, angle, tolerance }: Revolution, isFull: boolean): Face {
  if (!isFull) return { id, ...untrimmedFace(surfaceOfRevolution(line, axis, angle)) };
  const [from, to] = [curveStart(line), curveEnd(line)];
  const rims = [from, to]
    .filter((point) => axis.radius(point) > tolerance)
    .map((point) => [isocurve(surfaceOfRevolution(lineCurve(point, point), axis, angle), 'v', 0)]);
  const [flat] = facesWithinLoops(rims, 2 * tolerance);
  return { id, ...facing(flat, scale(axis.direction, angle * (axis.radius(from) - axis.radius(to)))) };
}

/** The flat faces in which a part of a turn starts and ends. */
function endCaps(profiles: Profile[], curves: NurbsCurve[], turn: Revolution): Face[] {
  const { axis, angle, tolerance } = turn;
  const outlines = profiles.flatMap((profile) => {
    const lids = lidsOf(profile, turn).map(({ line }) => line);
    const sides = [...profile.pieces.map(smoothPieces), ...lids.map((line) => [line])];
    return stretchesOffAxis(sides, turn).map((stretch): LoopPart[] => {
      const [start, end] = [curveStart(stretch[0]), curveEnd(stretch[stretch.length - 1])];
      const along = distance(start, end) > tolerance ? [{ curve: lineCurve(end, start), isChord: true }] : [];
      return [...stretch.map((curve) => ({ curve, isChord: false })), ...along];
    });
  });
  const loops = cancelChords(outlines, tolerance);
  // The loops of one profile may touch on the axis, and none is a hole in another.
  const regions = (profiles.length > 1 ? [loops] : loops.map((loop) => [loop])).flatMap((group) =>
    facesWithinLoops(group, tolerance),
  );
  const turned = rotation(axis.origin, axis.direction, angle);
  // The caps of an open profile's ends keep their names at any angle.
  const noun = profiles[0].closed ? 'cap' : 'side';
  return regions.flatMap((region) => {
    const outline = boundaryCurves(region).flatMap((_, edge) => spanSamples(edgeCurve(region, edge), 2));
    const heading = scale(cross(axis.direction, axis.spoke(mean(outline))), angle);
    const far = { ...region, surface: { ...region.surface, points: transformPoints(turned, region.surface.points) } };
    const name = (end: string): string =>
      profiles.length > 1 ? regionName(`${end} ${noun}`, region, curves) : `${end} ${noun}`;
    return [
      { id: name('start'), ...facing(region, scale(heading, -1)) },
      { id: name('end'), ...facing(far, transformVector(turned, heading)) },
    ];
  });
}

/** Runs of curves, each head to tail, strung together wherever they meet away from the axis. */
function stretchesOffAxis(runs: NurbsCurve[][], { axis, tolerance }: Revolution): NurbsCurve[][] {
  const stretches = runs.slice();
  for (const run of runs) {
    const own = stretches.findIndex((stretch) => stretch.includes(run[0]));
    const end = curveEnd(run[run.length - 1]);
    if (axis.radius(end) <= tolerance) continue;
    const next = stretches.findIndex(([first], i) => i !== own && distance(curveStart(first), end) <= tolerance);
    if (next < 0) continue;
    stretches[own] = [...stretches[own], ...stretches[next]];
    stretches.splice(next, 1);
  }
  return stretches;
}
