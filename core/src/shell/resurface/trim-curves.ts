import { fractionalIndex } from '../../math/sorted';
import { arcThrough, anglesAlong } from '../../math/through-points';
import { angleBetween, distance, length, lerp, normalize, subtract, type Vec3 } from '../../math/vec3';
import { clampTo, type Interval } from '../../spline/basis';
import { curveDerivatives, curveDomain } from '../../spline/curve/evaluate';
import { arcCurve } from '../../spline/curve/primitives';
import { subCurve, withDomain } from '../../spline/curve/split';
import { approximateRows, basisOnBreaks } from '../../spline/knots/approximate';
import { averagedBasis, interpolateInBasis } from '../../spline/knots/interpolate';
import { evenBreaks, grevilleParameters } from '../../spline/knots/knot-vector';
import { splineToCurve } from '../../spline/knots/spline';
import type { NurbsCurve } from '../../spline/types';
import { distanceToSegment } from '../outline/chord';
import type { Vec2 } from '../region/arc';
import { parameterLine } from '../region/curve-arcs';
import { meet, type Meeting } from './meet';
import type { Support } from './support';
import type { Track } from './track';

const DEGREE = 5;
const MAX_POINTS = 400;
const SHAPE_SAMPLES = 12;
/** In radians, between the points of the smooth curve whose normal planes cut an intersection. */
const GUIDE_TURN = 0.15;

/** Edges between exact faces are followed far more closely than those of fitted ones need be. */
const precisionOn = (supports: Support[], tolerance: number): number =>
  tolerance * (supports.some(({ isFreeForm, offset }) => isFreeForm && offset !== 0) ? 0.03 : 2e-4);

/** A line or, on a plane, an arc if that is what the function on [0, 1] describes, and otherwise a fit to it. */
function trimAlong(support: Support, uvAt: (t: number) => Vec2, precision: number): NurbsCurve {
  const uvs = evenBreaks(SHAPE_SAMPLES).map(uvAt);
  const feet = uvs.map((uv) => support.at(uv));
  const [speedU, speedV] = (['du', 'dv'] as const).map((way) => Math.max(...feet.map((foot) => length(foot[way]))));
  const scaled = ([u, v]: Vec2): Vec3 => [u * speedU, v * speedV, 0];
  const points = uvs.map(scaled);
  const [first, last] = [points[0], points[SHAPE_SAMPLES]];
  if (points.every((point) => distanceToSegment(point, first, last) <= precision))
    return parameterLine(uvs[0], uvs[SHAPE_SAMPLES]);
  const arc = support.plane && arcThrough(points, precision);
  const angle = arc ? Math.min(2 * Math.PI, anglesAlong(arc.frame, points)[SHAPE_SAMPLES]) : 0;
  if (arc && angle > 0) return arcCurve(arc.frame, arc.radius, 0, angle);
  const basis = basisOnBreaks(DEGREE, evenBreaks(2));
  const { spline } = approximateRows((t) => scaled(uvAt(t)), basis, precision, { maxRows: MAX_POINTS });
  return splineToCurve({ ...spline, rows: spline.rows.map(([u, v]) => [u / speedU, v / speedV, 0]) });
}

/** The part of a track between two places. It is a piece of the old trim wherever that is possible. */
export function trackTrim(track: Track, [from, to]: Interval, tolerance: number): NurbsCurve {
  const { coedge, twin } = track;
  const isOwn = !twin && !coedge.support.plane && from >= 0 && to <= 1;
  if (Math.abs(from) + Math.abs(to - 1) < 1e-9) return coedge.curveOnSupport();
  if (isOwn) return withDomain(subCurve(coedge.curve, from, to), [0, 1]);
  const precision = precisionOn([coedge.support], tolerance);
  return trimAlong(coedge.support, (t) => track.uvAt(from + t * (to - from)), precision);
}

export function lengthsAlong(samples: readonly Meeting[]): number[] {
  let sum = 0;
  return samples.map(({ point }, i) => (sum += i && distance(point, samples[i - 1].point)));
}

/** An intersection through these samples, on each of its two supports. */
export function intersectionTrims(samples: readonly Meeting[], tolerance: number): NurbsCurve[] {
  const [first, last] = [samples[0], samples[samples.length - 1]];
  if (first.feet.every(({ support }) => support.plane))
    return first.feet.map(({ uv }, side) => parameterLine(uv, last.feet[side].uv));
  const lengths = lengthsAlong(samples);
  const total = lengths[lengths.length - 1];
  const indexAt = (t: number): number => clampTo([0, samples.length - 1], fractionalIndex(lengths, t * total) || 0);
  const polylineAt = (t: number): Vec3 => {
    const index = Math.min(samples.length - 2, Math.floor(indexAt(t)));
    return lerp(samples[index].point, samples[index + 1].point, indexAt(t) - index);
  };
  const coarse = evenBreaks(32).map(polylineAt);
  const chords = coarse.slice(1).map((point, i) => subtract(point, coarse[i]));
  const turn = chords.slice(1).reduce((sum, chord, i) => sum + angleBetween(chord, chords[i]), 0);
  const places = evenBreaks(Math.max(DEGREE, Math.ceil(turn / GUIDE_TURN)));
  const conditions = places.map((t) => ({ t, value: polylineAt(t) }));
  const guide = splineToCurve(interpolateInBasis(averagedBasis(places, DEGREE), conditions));

  const known = new Map([0, 1].map((t) => [t, samples[t * (samples.length - 1)]]));
  const meetingAt = (t: number): Meeting => {
    let meeting = known.get(t);
    if (meeting) return meeting;
    const [origin, velocity] = curveDerivatives(guide, t, 1);
    // The first and the last sample may lie on a pole, from where the search could go any way.
    const nearest = samples[clampTo([Math.min(1, samples.length - 2), samples.length - 2], Math.round(indexAt(t)))];
    known.set(t, (meeting = meet(nearest.feet, { origin, normal: normalize(velocity) })));
    return meeting;
  };
  const supports = samples[0].feet.map(({ support }) => support);
  const precision = precisionOn(supports, tolerance);
  return supports.map((support, side) => trimAlong(support, (t) => meetingAt(t).feet[side].uv, precision));
}

/** The curve with its ends moved, and everything between in proportion. */
export function bentTo(curve: NurbsCurve, start: Vec2, end: Vec2): NurbsCurve {
  const { degree, knots, points } = curve;
  const [from, to] = curveDomain(curve);
  const last = points.length - 3;
  const moved = grevilleParameters(degree, knots).flatMap((t, i) => {
    if (i === 0 || 3 * i === last) return [...(i === 0 ? start : end), 0];
    const fraction = (t - from) / (to - from);
    const shifted = (k: number): number =>
      points[3 * i + k] + (1 - fraction) * (start[k] - points[k]) + fraction * (end[k] - points[last + k]);
    return [shifted(0), shifted(1), 0];
  });
  return { ...curve, points: moved };
}
