import { ModelError } from '../../errors/model-error';
import { parameterAt } from '../../spline/basis';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import { surfacePoint } from '../../spline/surface/evaluate';
import { boundaryCurves } from '../face';
import { closestPointOnFaces } from '../locate';
import type { Face } from '../types';

const MAX_SAMPLES = 80;

export interface WallFaces {
  /** The offset side. */
  far: readonly Face[];
  /** What it is the offset of. */
  near: readonly Face[];
  /** The openings. Beside them the wall may narrow, as where a fillet runs into its rim. */
  open: readonly Face[];
}

/**
 * By how much the wall falls short of its thickness, at points on the edges of its far side. More than `limit` is
 * refused. A fit answers only for the face that it follows, and this finds the other faces that come too near.
 */
export function measureShortfall({ far, near, open }: WallFaces, thickness: number, limit: number): number {
  const edges = far.flatMap((face) => boundaryCurves(face).map((curve) => ({ face, curve })));
  const count = Math.min(MAX_SAMPLES, 2 * edges.length);
  const thin = Array.from({ length: count }, (_, i) => {
    const { face, curve } = edges[Math.floor((i * edges.length) / count)];
    const [u, v] = curvePoint(curve, parameterAt(curveDomain(curve), (0.3 + 0.618034 * i) % 1));
    const sample = surfacePoint(face.surface, u, v);
    return { sample, ...closestPointOnFaces(near, sample) };
  })
    .filter(({ distance }) => distance < thickness)
    .sort((a, b) => a.distance - b.distance);
  const worst = thin.find(({ sample }) => open.length === 0 || closestPointOnFaces(open, sample).distance > thickness);
  const shortfall = worst ? thickness - worst.distance : 0;
  if (worst && shortfall > limit)
    throw new ModelError('The faces on its two sides are too close together.', [worst.point]);
  return shortfall;
}
