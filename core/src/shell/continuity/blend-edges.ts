import { ModelError } from '../../errors/model-error';
import { distance } from '../../math/vec3';
import { requirePositive } from '../../errors/require';
import { makeCompatible } from '../../spline/knots/compatible';
import { clampedKnots } from '../../spline/knots/knot-vector';
import { splineToSurface } from '../../spline/knots/spline';
import { materialSide, type FaceEdge } from '../edges';
import { withoutIdleWeights, type FittedFace, type GeometricOrder } from './match-edge';
import {
  alignRibbon,
  average,
  meanSpeed,
  pointOf,
  pointsFromJet,
  requirePositiveWeights,
  ribbonAlong,
  ribbonEdge,
  ribbonJets,
} from './ribbon';

export const NO_ROOM = 'The two edges touch, which leaves no room for a blend. Trim the faces back or move them apart.';

export interface BlendOptions {
  /** Across, the blend is a line, a cubic or a quintic. */
  order: GeometricOrder;
  /** How far the blend follows each face before it turns; 1 suits most. */
  bulge?: [number, number];
  tolerance: number;
}

/** The surface from one edge to another that continues both faces. It runs along them in u, and faces as the first does. */
export function blendEdges(
  first: FaceEdge,
  second: FaceEdge,
  { order, bulge = [1, 1], tolerance }: BlendOptions,
): FittedFace {
  for (const each of bulge) requirePositive(each, 'bulge');
  const [a, b] = [first, second].map((edge) => ribbonAlong(edge, tolerance));
  const splines = makeCompatible([a.spline, alignRibbon(b.spline, ribbonEdge(a.spline))]);
  const jets = splines.map((spline) => ribbonJets(spline, 1));
  const width = average(jets[0].map((jet, i) => distance(pointOf(jet[0]), pointOf(jets[1][i][0]))));
  const place = pointOf(jets[0][0][0]);
  if (width <= tolerance) {
    throw new ModelError(NO_ROOM, [place]);
  }
  const across = { degree: 2 * order + 1, knots: clampedKnots(2 * order + 1, []) };
  const [heads, tails] = jets.map((own, k) => {
    const speed = (bulge[k] * width) / meanSpeed(own);
    return own.map((jet) => pointsFromJet(jet, across, order + 1, speed));
  });
  const rows = heads.map((head, i) => [...head, ...tails[i].reverse()].flat());
  requirePositiveWeights(rows, place);
  const surface = withoutIdleWeights(splineToSurface({ ...splines[0], rows }, 'u', across));
  // The blend lies to the left of its own edge, so it agrees with a face that lies to the right.
  const reversed = materialSide(first) > 0 !== Boolean(first.face.reversed);
  return { face: { surface, loops: [], ...(reversed && { reversed }) }, deviation: Math.max(a.deviation, b.deviation) };
}
