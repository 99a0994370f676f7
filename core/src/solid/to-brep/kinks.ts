import { angleBetween, distance, length } from '../../math/vec3';
import { faceLoops } from '../../shell/face';
import { surfaceKinks } from '../../shell/outline/surface-kinks';
import type { Face, TrimLoop } from '../../shell/types';
import { parameterAt } from '../../spline/basis';
import { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { curveCurvature, curveDomain, curveSize, curveTangent } from '../../spline/curve/evaluate';
import { clampCurve, subCurve } from '../../spline/curve/split';
import { POLYLINE_CORNER_ANGLE, TRIM_KINK_ANGLE } from '../../spline/kink-angles';
import { interiorKnots, multiplicity } from '../../spline/knots/knot-vector';
import { otherDirection, surfaceBasis } from '../../spline/knots/spline';
import { surfaceDomain } from '../../spline/surface/evaluate';
import { clampSurface, isocurve } from '../../spline/surface/split';
import type { Direction, NurbsCurve } from '../../spline/types';
import { weldLoop } from '../weld-loop';
import { recogniseSurface } from './recognise-surface';
import { between, splitFace } from './split-face';

/** A curve with more kinks than this is a polygon that stands for something smooth, and only its corners count. */
const MAX_KINKS = 24;

/** A CAD face is one region of a smooth surface within smooth edges, and Batten's need not be. */
export function smoothFaces({ surface, embedded, ...trims }: Face): Face[] {
  const face = { ...trims, surface: clampSurface(surface) };
  const pieces =
    recogniseSurface(face.surface).surface.type === 'spline'
      ? splitFace(face, kinkLines(face, 'u'), kinkLines(face, 'v'))
      : [face];
  return pieces.flatMap((piece) => {
    const regions: TrimLoop[][] = [];
    for (const { hole, curves } of faceLoops(piece)) {
      if (!hole) regions.push([]);
      regions[regions.length - 1].push({ hole, curves: weldLoop(curves.flatMap(smoothCurves), piece.surface) });
    }
    return regions.map((region) => ({ ...piece, loops: region }));
  });
}

function smoothCurves(curve: NurbsCurve): NurbsCurve[] {
  const joints = jointsOf(curve);
  if (joints.length === 0) return [clampCurve(curve)];
  return between(curveDomain(curve), joints).map(([from, to]) => subCurve(curve, from, to));
}

function fullKnots({ degree, knots }: Pick<NurbsCurve, 'degree' | 'knots'>): number[] {
  return [...new Set(interiorKnots(degree, knots))].filter((t) => multiplicity(knots, t) >= degree);
}

const turnAt = (curve: NurbsCurve, t: number): number =>
  angleBetween(curveTangent(curve, t, 'before'), curveTangent(curve, t, 'after'));

/** Where a quadratic passes from one line or arc to another. */
function changesAt(curve: NurbsCurve, t: number): boolean {
  if (curve.degree !== 2) return false;
  const [before, after] = [curveCurvature(curve, t, 'before'), curveCurvature(curve, t, 'after')];
  return distance(before, after) > 0.02 * Math.max(length(before), length(after), 1e-6 / curveSize(curve));
}

function jointsOf(curve: NurbsCurve): number[] {
  const joints = fullKnots(curve).filter((t) => turnAt(curve, t) > TRIM_KINK_ANGLE || changesAt(curve, t));
  return joints.length <= MAX_KINKS ? joints : joints.filter((t) => turnAt(curve, t) > POLYLINE_CORNER_ANGLE);
}

/** The creases, and on an untrimmed face also the lines where a swept line or arc gives way to another. */
function kinkLines({ surface, loops }: Face, direction: Direction): number[] {
  const candidates = fullKnots(surfaceBasis(surface, direction));
  if (candidates.length === 0) return [];
  const creases = surfaceKinks(new CompiledSurface(surface), direction);
  const across = otherDirection(direction);
  const profile = isocurve(surface, across, parameterAt(surfaceDomain(surface)[across], 0.43));
  return candidates.filter((t) => creases.includes(t) || (loops.length === 0 && changesAt(profile, t)));
}
