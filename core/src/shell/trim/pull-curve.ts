import { cross, distance, length, subtract, type Vec3 } from '../../math/vec3';
import { parameterAt, type Interval } from '../../spline/basis';
import { cornerParameters } from '../../spline/curve/corners';
import { curveDomain, curveEnd, curvePoint, curveSize, curveStart } from '../../spline/curve/evaluate';
import { approximateCurve } from '../../spline/curve/fit';
import { joinChain } from '../../spline/curve/join';
import { breakpoints, evenBreaks, sampleParameters } from '../../spline/knots/knot-vector';
import { surfaceNormal } from '../../spline/surface/normal';
import type { NurbsCurve } from '../../spline/types';
import { closestPointOnFaces } from '../locate';
import type { Face } from '../types';

const MIN_SAMPLES = 64;
/** The nearest point has jumped if it moves this many times as far as the curve does. */
const JUMP_RATIO = 1000;
/** Breaks are found to this fraction of the curve's domain. */
const RESOLUTION = 1e-8;
const ON_AN_EDGE = -1;

interface Foot {
  t: number;
  source: Vec3;
  point: Vec3;
  /** The face that it lies within. The pulled curve has a corner where this changes. */
  place: number;
}

/**
 * The curves that the nearest point on the faces draws while a point runs along a curve. A new one starts wherever
 * the nearest point jumps. There are none if it stands still.
 */
export function pullCurve(
  faces: readonly Face[],
  curve: NurbsCurve,
  tolerance: number,
): { curves: NurbsCurve[]; deviation: number } {
  const footAt = (t: number): Foot => {
    const source = curvePoint(curve, t);
    const { face, u, v, point } = closestPointOnFaces(faces, source);
    const aside = length(cross(subtract(source, point), surfaceNormal(faces[face].surface, u, v)));
    return { t, source, point, place: aside > 1e-3 * tolerance ? ON_AN_EDGE : face };
  };
  const fits = smoothStretches(curve, footAt, tolerance).map((stretch) =>
    approximateCurve((t) => footAt(t).point, evenBreaks(4, stretch), tolerance / 2),
  );
  const pieces = fits.map((fit) => fit.curve).filter((piece) => curveSize(piece) > tolerance / 10);
  return {
    curves: inRuns(pieces, tolerance / 2),
    deviation: fits.reduce((most, { deviation }) => Math.max(most, deviation), 0),
  };
}

/** Pieces that follow each other are joined. Others stay apart even where they touch, as where the curve doubles back. */
function inRuns(pieces: NurbsCurve[], gap: number): NurbsCurve[] {
  const meet = (a: NurbsCurve, b: NurbsCurve): boolean => distance(curveEnd(a), curveStart(b)) <= gap;
  const runs: NurbsCurve[][] = [];
  pieces.forEach((piece, i) => (i > 0 && meet(pieces[i - 1], piece) ? runs.at(-1)?.push(piece) : runs.push([piece])));
  if (runs.length > 1 && meet(pieces[pieces.length - 1], pieces[0])) runs[0].unshift(...(runs.pop() ?? []));
  return runs.map((run) => joinChain({ curves: run, closed: meet(run[run.length - 1], run[0]) }));
}

function smoothStretches(curve: NurbsCurve, footAt: (t: number) => Foot, tolerance: number): Interval[] {
  const [start, end] = curveDomain(curve);
  const resolution = RESOLUTION * (end - start);
  const spans = breakpoints(curve.degree, curve.knots).length - 1;
  const feet = sampleParameters(curve.degree, curve.knots, Math.max(2, Math.ceil(MIN_SAMPLES / spans))).map(footAt);

  /** Each break is the tiny interval in which it lies. */
  function breaksBetween(a: Foot, b: Foot): Interval[] {
    const [moved, travelled] = [distance(a.point, b.point), distance(a.source, b.source)];
    if (b.t - a.t < resolution) return a.place !== b.place || moved > JUMP_RATIO * travelled ? [[a.t, b.t]] : [];
    if (a.place === b.place && moved < tolerance / 10) return [];
    const middle = footAt(parameterAt([a.t, b.t], 0.5));
    // A jump lies wholly in one half, whereas a smooth motion is shared between them.
    const isShared = Math.max(distance(a.point, middle.point), distance(middle.point, b.point)) < 0.6 * moved;
    if (a.place === b.place && a.place === middle.place && isShared) return [];
    // Where the curve runs along a border between faces, rounding decides the place. One break is then enough.
    const first = breaksBetween(a, middle);
    return first.length > 4 ? first : [...first, ...breaksBetween(middle, b)];
  }

  const breaks = [
    ...feet.slice(1).flatMap((foot, i) => breaksBetween(feet[i], foot)),
    ...cornerParameters(curve).map((t): Interval => [t, t]),
  ].sort((a, b) => a[0] - b[0]);
  const starts = [start, ...breaks.map(([, after]) => after)];
  return starts
    .map((from, i): Interval => [from, breaks.at(i)?.[0] ?? end])
    .filter(([from, to]) => to - from > 10 * resolution);
}
