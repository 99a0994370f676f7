import { unpackPoints } from '../math/vec3';
import { curvePoint } from '../spline/curve/evaluate';
import { sampleParameters } from '../spline/knots/knot-vector';
import { containsParameter, domainRect } from './face';
import { sideUnder } from './sides';
import type { Face, TrimLoop } from './types';

/** Leaves out an outer loop that is just the domain's border, and embedded curves and points that fall outside. */
export function withLoops({ embedded, ...face }: Face, loops: TrimLoop[], tolerance = 1e-7): Face {
  const domain = domainRect(face.surface);
  const border = loops[0]?.curves.every((curve) => sideUnder(domain, curve, tolerance) !== undefined);
  const result = { ...face, loops: border && loops.slice(1).every(({ hole }) => hole) ? loops.slice(1) : loops };
  if (!embedded) return result;
  const contains = ([u, v]: number[]): boolean => containsParameter(result, u, v, tolerance);
  const points = unpackPoints(embedded.points).filter(contains).flat();
  const curves = embedded.curves.filter((curve) =>
    sampleParameters(curve.degree, curve.knots, 8).every((t) => contains(curvePoint(curve, t))),
  );
  return points.length + curves.length > 0 ? { ...result, embedded: { curves, points } } : result;
}
