import { curveOnSurface, isoline } from '../../../shell/edges';
import { faceLoops } from '../../../shell/face';
import { signedArea } from '../../../shell/region/arc-queries';
import { closedChain, mapCurve } from '../../../shell/region/curve-arcs';
import type { Face, TrimLoop } from '../../../shell/types';
import { curveDomain, curveSize, isCurveClosed } from '../../../spline/curve/evaluate';
import { clampCurve, reverseCurve } from '../../../spline/curve/split';
import { repeated } from '../../../spline/knots/knot-vector';
import { netSize, surfaceDomain } from '../../../spline/surface/evaluate';
import { clampSurface, transposeSurface } from '../../../spline/surface/split';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';
import { TYPE } from '../entity-types';
import { real } from '../../text/real';
import { type Directory, type IgesOutput, type Parameter } from './iges-output';

const PART: Directory = { dependent: true };
const PARAMETRIC: Directory = { dependent: true, use: 5 };

/** An entity that is yet to be given its place in the directory, and any name. */
export interface Unplaced {
  type: number;
  parameters: Parameter[];
}

export function curveEntity(given: NurbsCurve, isFlat = false): Unplaced {
  const curve = clampCurve(given);
  const { degree, knots, points, weights = repeated(1, points.length / 3) } = curve;
  const flags = [isFlat, isCurveClosed(curve), !curve.weights, false].map(Number);
  const numbers = [...knots, ...weights, ...points, ...curveDomain(curve), 0, 0, Number(isFlat)];
  return { type: TYPE.splineCurve, parameters: [weights.length - 1, degree, ...flags, ...numbers.map(real)] };
}

function surfaceEntity(surface: NurbsSurface): Unplaced {
  const { degreeU, degreeV, knotsU, knotsV, points, weights = repeated(1, points.length / 3) } = surface;
  const [count, { u, v }] = [netSize(surface), surfaceDomain(surface)];
  const numbers = [...knotsU, ...knotsV, ...weights, ...points, ...u, ...v];
  const flags = [0, 0, Number(!surface.weights), 0, 0];
  return {
    type: TYPE.splineSurface,
    parameters: [count.u - 1, count.v - 1, degreeU, degreeV, ...flags, ...numbers.map(real)],
  };
}

/** A bare surface if the face is all of it, and else a trimmed surface for each of its regions. */
export function faceEntities(out: IgesOutput, face: Face, tolerance: number): Unplaced[] {
  // A face's front is that of its surface here, so one that is turned over has u and v swapped.
  const surface = clampSurface(face.reversed ? transposeSurface(face.surface) : face.surface);
  if (face.loops.length === 0) return [surfaceEntity(surface)];
  const regions: TrimLoop[][] = [];
  for (const { hole, curves } of faceLoops(face)) {
    const own = curves.map((curve) => (face.reversed ? mapCurve(curve, ([u, v]) => [v, u]) : curve));
    const isBackwards = signedArea(closedChain(own)) > 0 === hole;
    if (!hole) regions.push([]);
    regions[regions.length - 1].push({ hole, curves: isBackwards ? own.map(reverseCurve).reverse() : own });
  }
  return regions.map((loops) => {
    const base = add(out, surfaceEntity(surface), PART);
    const boundaries = loops.map(({ curves }) => writeBoundary(out, surface, base, curves, tolerance));
    return { type: TYPE.trimmedSurface, parameters: [base, 1, boundaries.length - 1, ...boundaries] };
  });
}

const add = (out: IgesOutput, { type, parameters }: Unplaced, entry: Directory): number =>
  out.add(type, parameters, entry);

/** In both forms, with the one in parameters preferred, because only that is exact. A pole has no curve in space. */
function writeBoundary(
  out: IgesOutput,
  surface: NurbsSurface,
  base: number,
  curves: NurbsCurve[],
  tolerance: number,
): number {
  const composite = (members: Unplaced[], entry: Directory): number =>
    out.add(TYPE.compositeCurve, [members.length, ...members.map((member) => add(out, member, entry))], entry);
  const spatial = curves
    .map((curve) => curveOnSurface(surface, curve, tolerance))
    .filter((curve, i) => curveSize(curve) > (isoline(surface, curves[i]) ? 1e-10 * curveSize(surface) : 0))
    .map((curve) => curveEntity(curve));
  const parametric = curves.map((curve) => curveEntity(curve, true));
  const forms = [composite(parametric, PARAMETRIC), spatial.length > 0 ? composite(spatial, PART) : 0];
  return out.add(TYPE.curveOnSurface, [0, base, ...forms, 1], PART);
}
