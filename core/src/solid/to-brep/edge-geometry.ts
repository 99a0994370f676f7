import { worldToPlane } from '../../math/plane';
import { distance, length, lerp, normalize, subtract, type Vec3 } from '../../math/vec3';
import { clampTo, parameterAt, type Interval } from '../../spline/basis';
import { curvePoint } from '../../spline/curve/evaluate';
import { withDomain } from '../../spline/curve/split';
import { clampedKnots } from '../../spline/knots/knot-vector';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { analyticPoint } from '../brep/analytic-point';
import type { BrepCurve, BrepSurface } from '../brep/types';
import { evenSteps, follow, speedsAt, type Speeds } from '../follow';
import { analyticPath, distancesAlong, splinePath, type Path } from './path';
import type { EdgeSide } from './edge-side';

/** What cannot be told exactly is followed to this share of the edge's length, or to a share of the faces' gap. */
const PRECISION = 1e-8;

export interface EdgeGeometry {
  /** Absent at a pole. */
  path?: Path;
  range: Interval;
  /** One per side. A plane needs none. */
  trims: (BrepCurve | undefined)[];
  /** The farthest that a face lies from the path at the same parameter. */
  gap: number;
}

/** One curve in space for the faces that meet on an edge, within the tolerance of the side that `points` lie on. */
export function edgePath(sides: readonly EdgeSide[]): { path: Path; points: Vec3[]; tolerance: number } {
  const leader = sides.toSorted((a, b) => rank(a) - rank(b))[0];
  const points = leader.points(Math.max(...sides.map(({ steps }) => steps)));
  const size = distancesAlong(points)[points.length - 1];
  const middle = points[points.length >> 1];
  const apart = Math.max(...sides.map((side) => (side === leader ? 0 : gapAt(side, middle))));
  const tolerance = clampTo([PRECISION * size, 1e-4 * size], apart / 4);
  const path =
    analyticPath(points) ??
    splinePath(leader.isocurve() ?? follow((t) => leader.pointAt(t / size), [0, size], tolerance));
  return { path, points, tolerance };
}

/** That curve, and for each face a trim curve in step with it. */
export function edgeGeometry(sides: readonly EdgeSide[]): EdgeGeometry {
  const { path, points, tolerance } = edgePath(sides);
  const { range } = path;
  const checks = evenSteps(range, 2 * points.length - 1);
  const targets = checks.map(path.pointAt);
  const trims = sides.map((side) =>
    side.recognised.surface.type === 'plane' ? undefined : trimInStep(side, path, targets, tolerance),
  );
  let gap = 0;
  sides.forEach(({ recognised: { surface } }, k) => {
    checks.forEach((t, i) => (gap = Math.max(gap, distanceOff(surface, trims[k], t, targets[i]))));
  });
  return { path, range, trims: trims.map((trim) => trim && simplest(trim, range)), gap };
}

export function poleGeometry(side: EdgeSide): EdgeGeometry {
  const { map = (parameters) => parameters } = side.recognised;
  const ends = [0, 1].map((share) => map(side.parametersAt(share)));
  const range: Interval = [0, distance(ends[0], ends[1]) || 1];
  const gap = Math.max(...side.points(8).map((point) => distance(point, side.pointAt(0))));
  return { range, trims: [simplest(straight(ends, range), range)], gap };
}

/** An isocurve is exact, and a curve on a plane nearly always so. */
const rank = (side: EdgeSide): number => (side.isocurve() ? 0 : side.recognised.surface.type === 'plane' ? 1 : 2);

function gapAt(side: EdgeSide, target: Vec3): number {
  const gaps = side.points().map((point) => distance(point, target));
  return distance(side.pointAt(side.descend(target, gaps.indexOf(Math.min(...gaps)) / side.steps)), target);
}

const straight = (ends: Vec3[], range: Interval): NurbsCurve => ({
  degree: 1,
  knots: clampedKnots(1, [], range),
  points: ends.flat(),
});

/** `targets` lie at even steps of the path. */
function trimInStep(side: EdgeSide, path: Path, targets: Vec3[], tolerance: number): NurbsCurve {
  const { surface, map = (parameters) => parameters } = side.recognised;
  const { range } = path;
  const checks = evenSteps(range, targets.length - 1);
  const fits = (trim: NurbsCurve): boolean =>
    checks.every((t, i) => distanceOff(surface, trim, t, targets[i]) <= 20 * tolerance);
  const chord = straight(
    [0, 1].map((share) => map(side.parametersAt(share))),
    range,
  );
  if (fits(chord)) return chord;
  if (!side.recognised.map && fits(withDomain(side.trim, range))) return withDomain(side.trim, range);

  const shareAt = matchPlaces(side, path, targets);
  // Across a gap, the nearest place on a wavy trim moves in jumps, and a spline that chased them would curl.
  return follow((t) => map(side.parametersAt(shareAt(t))), range, tolerance, speedsOn(side), {
    bridgesJumps: surface.type === 'spline',
  });
}

/** The place on the side that is nearest to each point of the path, eased so that the ends agree. */
function matchPlaces(side: EdgeSide, { range, pointAt }: Path, targets: Vec3[]): (t: number) => number {
  const steps = targets.length - 1;
  const [ours, theirs] = [targets, side.points(steps)].map(distancesAlong);
  // Equal shares of the length make a first guess that cannot fall on the wrong end of a closed edge.
  let step = 0;
  const guesses = ours.map((along, i) => {
    const wanted = (along / ours[steps]) * theirs[steps];
    while (step < steps - 1 && theirs[step + 1] < wanted) step++;
    const share = (step + ((wanted - theirs[step]) / (theirs[step + 1] - theirs[step]) || 0)) / steps;
    return side.descend(targets[i], share);
  });
  const [startError, endError] = [guesses[0], guesses[steps] - 1];
  return (t) => {
    const fraction = (t - range[0]) / (range[1] - range[0]);
    const i = clampTo([0, steps - 1], Math.floor(fraction * steps));
    const guess = parameterAt([guesses[i], guesses[i + 1]], fraction * steps - i);
    return side.descend(pointAt(t), guess) - parameterAt([startError, endError], fraction);
  };
}

function speedsOn(side: EdgeSide): Speeds {
  const { surface } = side.recognised;
  if (surface.type === 'sphere') return [surface.radius, surface.radius];
  if (surface.type === 'torus') return [surface.radius + surface.tubeRadius, surface.tubeRadius];
  if (surface.type === 'cylinder' || surface.type === 'cone') {
    return [Math.max(...side.points(4).map((point) => distance(point, surface.frame.origin))), 1];
  }
  return speedsAt(
    side.face.surface,
    evenSteps([0, 1], 8).map((share) => side.parametersAt(share)),
  );
}

/** How far `target` is from the surface's point at a trim's parameter, or without a trim from its plane. */
function distanceOff(surface: BrepSurface, trim: NurbsCurve | undefined, t: number, target: Vec3): number {
  if (!trim) return 'frame' in surface ? Math.abs(worldToPlane(surface.frame, target)[2]) : 0;
  const [u, v] = curvePoint(trim, t);
  if (surface.type === 'spline') return distance(surfacePoint(surface.spline, u, v), target);
  return 'frame' in surface ? distance(analyticPoint(surface, u, v), target) : 0;
}

/** Open CASCADE's lines have unit speed. */
function simplest(spline: NurbsCurve, [from, to]: Interval): BrepCurve {
  const [start, end] = [from, to].map((t) => curvePoint(spline, t));
  const chord = subtract(end, start);
  if (spline.points.length > 6 || Math.abs(length(chord) / (to - from) - 1) > 1e-11) return { type: 'spline', spline };
  const direction = normalize(chord).map((x) => (Math.abs(x) < 1e-12 ? 0 : x)) as Vec3;
  return { type: 'line', origin: lerp(start, end, -from / (to - from)), direction };
}
