// The raw material of an offset: what runs parallel to the source, and what bridges the gaps outside its corners.

import { ModelError } from '../../errors/model-error';
import { planeFromNormal } from '../../math/plane';
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3';
import { parameterAt, type Interval, type Side } from '../basis';
import { cutCurve } from '../curve/corners';
import { curveCurvature, curveDomain, curveEnd, curvePoint, curveTangent, isCurveClosed } from '../curve/evaluate';
import type { FittedCurve } from '../curve/fit';
import { arcCurve, lineCurve } from '../curve/primitives';
import { subCurve } from '../curve/split';
import { breakpoints, spanIntervals } from '../knots/knot-vector';
import { splineToCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { followCurve } from './follow';

export interface OffsetOptions {
  /** Positive to the left of the curve, seen from where the normal points. */
  distance: number;
  normal: Vec3;
  /** How the gap outside a corner is closed. */
  corners: 'sharp' | 'round';
}

/** A sharper turn than this is rounded, since its mitre would reach more than ten distances out. */
const SHARPEST_MITRE = 2 * Math.acos(0.1);
const CURVATURE_SAMPLES = 12;

function offsetPoint(curve: NurbsCurve, t: number, { distance: by, normal }: OffsetOptions, side?: Side): Vec3 {
  const sideways = cross(normal, curveTangent(curve, t, side));
  if (length(sideways) > 1e-6) return addScaled(curvePoint(curve, t), normalize(sideways), by);
  throw new ModelError('The curve runs at right angles to the offset plane here. Offset it in another view.', [
    curvePoint(curve, t),
  ]);
}

/** The curve, cut wherever it kinks enough for its offset to jump by more than `gap`. */
export function unbrokenPieces(curve: NurbsCurve, options: OffsetOptions, gap: number): NurbsCurve[] {
  const [start, end] = curveDomain(curve);
  const kinks = breakpoints(curve.degree, curve.knots)
    .slice(isCurveClosed(curve) ? 0 : 1, -1)
    .filter(
      (t) =>
        distance(offsetPoint(curve, t === start ? end : t, options, 'before'), offsetPoint(curve, t, options)) > gap,
    );
  return kinks.length > 0 ? cutCurve(curve, kinks) : [curve];
}

/** It has the parameters of the piece. Lines and arcs give exact lines and arcs. */
export function parallelTo(piece: NurbsCurve, options: OffsetOptions, tolerance: number): FittedCurve {
  const { spline, deviation } = followCurve(piece, (t) => offsetPoint(piece, t, options), tolerance);
  return { curve: splineToCurve(spline), deviation };
}

/** The stretches of a flat piece that bend less tightly than the distance. Elsewhere its offset runs backwards. */
export function forwardStretches(piece: NurbsCurve, { distance: by, normal }: OffsetOptions): NurbsCurve[] {
  if (piece.degree === 1) return [piece];
  const advances = (t: number): boolean =>
    by * dot(curveCurvature(piece, t), cross(normal, curveTangent(piece, t))) < 1 - 1e-7;
  const stretches: Interval[] = [];
  for (const span of spanIntervals(piece.degree, piece.knots)) {
    const samples = Array.from({ length: CURVATURE_SAMPLES + 1 }, (_, i) =>
      parameterAt(span, 1e-6 + ((1 - 2e-6) * i) / CURVATURE_SAMPLES),
    );
    const verdicts = samples.map(advances);
    const cusps = samples.slice(1).flatMap((t, i) => {
      if (verdicts[i] === verdicts[i + 1]) return [];
      const bracket = [samples[i], t];
      for (let step = 0; step < 24; step++) {
        const middle = (bracket[0] + bracket[1]) / 2;
        bracket[advances(middle) === verdicts[i] ? 0 : 1] = middle;
      }
      return bracket[0];
    });
    [span[0], ...cusps].forEach((from, i) => {
      if (verdicts[0] !== (i % 2 === 0)) return;
      const [last, to] = [stretches.at(-1), cusps.at(i) ?? span[1]];
      if (last?.[1] === from) last[1] = to;
      else stretches.push([from, to]);
    });
  }
  const [start, end] = curveDomain(piece);
  return stretches
    .filter(([from, to]) => to - from > 1e-7 * (end - start))
    .map(([from, to]) => (from === start && to === end ? piece : subCurve(piece, from, to)));
}

export interface Bridge {
  curves: NurbsCurve[];
  /** For a sharp corner: the corner itself, the start of the bridge, its tip and its end. */
  mitre?: Vec3[];
}

/** What closes the gap between the offsets of two pieces that meet. Inside a corner they overlap, and there is none. */
export function bridgeCorner(before: NurbsCurve, after: NurbsCurve, options: OffsetOptions): Bridge | undefined {
  const { distance: by, normal, corners } = options;
  const [end, start] = [curveDomain(before)[1], curveDomain(after)[0]];
  const [arriving, leaving] = [curveTangent(before, end, 'before'), curveTangent(after, start)];
  const [corner, from, to] = [
    curveEnd(before),
    offsetPoint(before, end, options, 'before'),
    offsetPoint(after, start, options),
  ];
  const turn = angleBetween(subtract(from, corner), subtract(to, corner));
  if (turn < 1e-9 || dot(cross(arriving, leaving), normal) * Math.sign(by) > 1e-9) return undefined;
  if (corners === 'sharp' && turn < SHARPEST_MITRE) {
    const onwards = normalize(cross(cross(normal, arriving), normal));
    const tip = addScaled(from, onwards, Math.abs(by) * Math.tan(turn / 2));
    return { curves: [lineCurve(from, tip), lineCurve(tip, to)], mitre: [corner, from, tip, to] };
  }
  const plane = planeFromNormal(corner, scale(normal, -by), subtract(from, corner));
  return { curves: [arcCurve(plane, Math.abs(by), 0, turn)] };
}
