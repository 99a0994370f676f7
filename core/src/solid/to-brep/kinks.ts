import { angleBetween, distance, length, type Vec3 } from '../../math/vec3';
import { containsParameter, domainRect, faceLoops } from '../../shell/face';
import { parameterLine } from '../../shell/region/curve-arcs';
import { DividedDomain } from '../../shell/region/divided-domain';
import { withLoops } from '../../shell/with-loops';
import type { Face, TrimLoop } from '../../shell/types';
import type { Interval } from '../../spline/basis';
import { curveDerivatives, curveDomain } from '../../spline/curve/evaluate';
import { clampCurve, subCurve } from '../../spline/curve/split';
import { interiorKnots, multiplicity } from '../../spline/knots/knot-vector';
import { otherDirection, surfaceBasis } from '../../spline/knots/spline';
import { surfaceDomain } from '../../spline/surface/evaluate';
import { clampSurface, isocurve, subSurface } from '../../spline/surface/split';
import type { Direction, NurbsCurve, NurbsSurface } from '../../spline/types';
import { evenSteps } from '../follow';
import { weldLoop } from '../weld-loop';
import { chartOf } from './chart';

/** A smaller jump of the derivative, as a share of it, is left alone. */
const LEAST_JUMP = 0.02;
/** A curve with more joints than this is a polygon that stands for something smooth, and only its corners count. */
const MOST_JOINTS = 24;
const CORNER_ANGLE = Math.PI / 12;

/** A CAD face is one region of a smooth surface within smooth edges, and Batten's need not be. */
export function smoothFaces({ surface, loops, reversed }: Face): Face[] {
  const face = { surface: clampSurface(surface), loops, reversed };
  const pieces = chartOf(face.surface).surface.type === 'spline' ? splitAtKinks(face) : [face];
  return pieces.flatMap((piece) => {
    const regions: TrimLoop[][] = [];
    for (const { hole, curves } of faceLoops(piece)) {
      if (!hole) regions.push([]);
      regions[regions.length - 1].push({ hole, curves: weldLoop(curves.flatMap(smoothCurves), piece.surface) });
    }
    return regions.map((region) => ({ ...piece, loops: region }));
  });
}

export function smoothCurves(curve: NurbsCurve): NurbsCurve[] {
  const joints = jointsOf(curve);
  if (joints.length === 0) return [clampCurve(curve)];
  return between(curveDomain(curve), joints).map(([from, to]) => subCurve(curve, from, to));
}

function fullKnots({ degree, knots }: Pick<NurbsCurve, 'degree' | 'knots'>): number[] {
  return [...new Set(interiorKnots(degree, knots))].filter((t) => multiplicity(knots, t) >= degree);
}

const derivativesAt = (curve: NurbsCurve, t: number): [Vec3, Vec3] => [
  curveDerivatives(curve, t, 1, 'before')[1],
  curveDerivatives(curve, t, 1, 'after')[1],
];

function jumpsAt(curve: NurbsCurve, t: number): boolean {
  const [before, after] = derivativesAt(curve, t);
  return distance(before, after) > LEAST_JUMP * length(after);
}

function jointsOf(curve: NurbsCurve): number[] {
  const joints = fullKnots(curve).filter((t) => jumpsAt(curve, t));
  if (joints.length <= MOST_JOINTS) return joints;
  return joints.filter((t) => angleBetween(...derivativesAt(curve, t)) > CORNER_ANGLE);
}

function between([start, end]: Interval, cuts: number[]): Interval[] {
  return [start, ...cuts].map((from, i) => [from, cuts[i] ?? end]);
}

function kinkLines(surface: NurbsSurface, direction: Direction): number[] {
  const candidates = fullKnots(surfaceBasis(surface, direction));
  if (candidates.length === 0) return [];
  const across = otherDirection(direction);
  // The borders are left out, since they may be poles.
  const probes = evenSteps(surfaceDomain(surface)[across], 7).slice(1, -1);
  const curves = probes.map((t) => isocurve(surface, across, t));
  return candidates.filter((t) => curves.some((curve) => jumpsAt(curve, t)));
}

function splitAtKinks(face: Face): Face[] {
  const { surface } = face;
  const [cutsU, cutsV] = [kinkLines(surface, 'u'), kinkLines(surface, 'v')];
  if (cutsU.length + cutsV.length === 0) return [face];
  const { u, v } = surfaceDomain(surface);
  const cells = between(u, cutsU).flatMap((alongU) => between(v, cutsV).map((alongV) => [alongU, alongV]));
  if (face.loops.length === 0) return cells.map(([u, v]) => ({ ...face, surface: subSurface(surface, u, v) }));
  const [u0, v0, u1, v1] = domainRect(surface);
  const divided = new DividedDomain(domainRect(surface), faceLoops(face), [
    ...cutsU.map((t) => parameterLine([t, v0], [t, v1])),
    ...cutsV.map((t) => parameterLine([u0, t], [u1, t])),
  ]);
  return divided
    .cellsWhere((point) => containsParameter(face, ...point, 0))
    .map((cell) => {
      const [x, y] = divided.inside(cell);
      const [u, v] = cells.find(([u, v]) => x <= u[1] && y <= v[1]) ?? cells[0];
      return withLoops({ ...face, surface: subSurface(surface, u, v) }, divided.outline([cell]).loops);
    });
}
