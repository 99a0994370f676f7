import { containsParameter, domainRect, faceLoops } from '../../shell/face';
import { parameterLine } from '../../shell/region/curve-arcs';
import { DividedDomain } from '../../shell/region/divided-domain';
import type { Face } from '../../shell/types';
import { withLoops } from '../../shell/with-loops';
import { parameterAt, type Interval } from '../../spline/basis';
import { curveSize, isCurveClosed } from '../../spline/curve/evaluate';
import { otherDirection } from '../../spline/knots/spline';
import { surfaceDomain } from '../../spline/surface/evaluate';
import { isocurve, subSurface } from '../../spline/surface/split';

export function between([start, end]: Interval, cuts: number[]): Interval[] {
  return [start, ...cuts].map((from, i) => [from, cuts[i] ?? end]);
}

/** The pieces of a face between lines of constant u and of constant v. */
export function splitFace(face: Face, cutsU: number[], cutsV: number[]): Face[] {
  const { surface } = face;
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

/** Cuts a face in two wherever it goes all the way round, so that no piece meets itself at a seam. */
export function withoutSeams(face: Face): Face[] {
  const { surface } = face;
  const domain = surfaceDomain(surface);
  const [cutsU, cutsV] = (['u', 'v'] as const).map((direction) => {
    const across = otherDirection(direction);
    const ring = isocurve(surface, across, parameterAt(domain[across], 0.43));
    return isCurveClosed(ring, 1e-6 * curveSize(surface)) ? [parameterAt(domain[direction], 0.5)] : [];
  });
  return splitFace(face, cutsU, cutsV);
}
