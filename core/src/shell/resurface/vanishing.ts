// A face that vanishes is a strip, whose two long sides become one edge, or a patch, which becomes a vertex.

import type { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { containsParameter } from '../face';
import { fromUnitSquare } from '../region/curve-arcs';
import type { OldCoedge } from './coedge';

const SAMPLES = [0.2, 0.5, 0.8];
/** An edge runs along a fillet if the squared cosine of its angle with the direction of the bend is below this. */
const ACROSS = 0.1;

/** The principal curvatures at the place last evaluated, times `factor`, the greater first. */
export function principalBends({ meanCurvature, gaussianCurvature }: CompiledSurface, factor: number): number[] {
  const spread = Math.abs(factor) * Math.sqrt(Math.max(0, meanCurvature ** 2 - gaussianCurvature));
  return [factor * meanCurvature + spread, factor * meanCurvature - spread];
}

/** Whether the offset reaches the centre of curvature all over a face, as on a fillet no larger than the wall. */
export function isTurnedOver(boundary: readonly OldCoedge[], resolution: number): boolean {
  if (boundary.length === 0) return false;
  const { offset, sense, plane, domain } = boundary[0].support;
  if (plane || offset === 0) return false;
  const least = 1 - resolution / Math.abs(offset);
  const folds = (at: CompiledSurface): boolean => principalBends(at, sense * offset)[0] >= least;
  const { face, compiled } = boundary[0].owner;
  const foldsInside = (u: number, v: number): boolean => {
    compiled.evaluate(u, v);
    return folds(compiled) || !containsParameter(face, u, v);
  };
  return (
    boundary.every((coedge) => coedge.kind === 'pole' || SAMPLES.every((s) => folds(coedge.evaluate(s)))) &&
    SAMPLES.every((x) => SAMPLES.every((y) => foldsInside(...fromUnitSquare(domain, [x, y]))))
  );
}

/** The edges of a fillet, a chamfer or a hole that shrink to points when it goes. */
export function crossEdges(boundary: readonly OldCoedge[], isChamfer = false): OldCoedge[] {
  if (!boundary[0].support.plane) return boundary.filter((coedge) => runsAcross(coedge) !== isChamfer);
  return boundary.toSorted((a, b) => b.length - a.length).slice(2);
}

/** By Euler's formula, the curvature along an edge tells its angle with the direction of the greatest bend. */
function runsAcross(coedge: OldCoedge): boolean {
  const { offset, sense } = coedge.support;
  const cosines = SAMPLES.map((s) => {
    const at = coedge.evaluate(s);
    const { du, dv } = coedge.use.trim.curve;
    const sign = Math.sign(sense * offset || at.meanCurvature);
    const [most, least] = principalBends(at, sign);
    if (most - least < 0.05 * Math.abs(most)) return 1;
    const speed = Math.hypot(at.ux * du + at.vx * dv, at.uy * du + at.vy * dv, at.uz * du + at.vz * dv);
    const along = (sign * (at.bendUU * du * du + 2 * at.bendUV * du * dv + at.bendVV * dv * dv)) / speed ** 2;
    return (along - least) / (most - least);
  });
  return cosines.reduce((sum, cosine) => sum + cosine) / SAMPLES.length > ACROSS;
}
