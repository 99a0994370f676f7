import { ModelError } from '../../errors/model-error';
import type { Ray } from '../../math/plane';
import { addScaled, cross, dot, length, normalize, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { basisOnBreaks } from '../../spline/knots/approximate';
import { breakpoints } from '../../spline/knots/knot-vector';
import { surfaceBasis } from '../../spline/knots/spline';
import type { Basis } from '../../spline/knots/interpolate';
import { approximateSurface } from '../../spline/surface/approximate';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsSurface } from '../../spline/types';
import { frontNormal, innerSample, pointsOnFaces } from '../containment';
import { reshapeFaces, type FaceEdit } from './change-faces';
import type { Attempt } from './edit';
import type { FaceGraph } from './face-graph';
import { cylinderOf } from './features';
import { widened } from './follow-fillets';

/** A wall leans by at most this sine. */
const UPRIGHT = 1e-5;
/** A flat face must be this far, as a sine, from lying across the direction. */
const MIN_STEEPNESS = 0.05;
/** Of the tolerance. */
const FIT = 0.05;

function isUpright({ faces }: FaceGraph, face: number, direction: Vec3): boolean {
  const samples = [innerSample(faces[face]), ...pointsOnFaces([faces[face]], 8)];
  return samples.every(({ normal }) => Math.abs(dot(normal, direction)) <= UPRIGHT);
}

/**
 * Leans walls so that the solid narrows along the direction of `pull`, keeping their section through its origin.
 * Upright walls that carry on from them smoothly lean too. The angle is in radians.
 */
export function draftFaces(edit: FaceEdit, pull: Ray, angle: number): Attempt[] {
  const { graph, tolerance } = edit;
  const axis = { origin: pull.origin, direction: normalize(pull.direction) };
  const picked = graph.spread(
    edit.picked,
    ({ isSmooth, other }) => isSmooth && isUpright(graph, other, axis.direction),
  );
  const changeOf = (own: FaceGraph, face: number): { surface: NurbsSurface } => ({
    surface: drafted(own, face, axis, Math.tan(angle), tolerance),
  });
  return reshapeFaces({ ...edit, picked }, changeOf);
}

function drafted(
  graph: FaceGraph,
  index: number,
  { origin, direction }: Ray,
  slope: number,
  tolerance: number,
): NurbsSurface {
  const face = graph.faces[index];
  const { surface } = face;
  const heightOf = (point: Vec3): number => dot(subtract(point, origin), direction);
  if (graph.isFlat(index)) {
    const { normal, point } = innerSample(face);
    const steepness = length(cross(normal, direction));
    if (steepness < MIN_STEEPNESS) throw new ModelError('It lies across the direction of pull. Pick walls.', [point]);
    const outwards = normalize(addScaled(normal, direction, -dot(normal, direction)));
    const added = slope - dot(normal, direction) / steepness;
    return {
      ...surface,
      points: unpackPoints(surface.points).flatMap((p) => addScaled(p, outwards, -added * heightOf(p))),
    };
  }
  if (!isUpright(graph, index, direction))
    throw new ModelError('A curved face must run along the direction of pull.', graph.placesOn([index]));
  const cylinder = cylinderOf(graph, index);
  if (cylinder) {
    const growthAt = (point: Vec3): number => (cylinder.isHole ? slope : -slope) * heightOf(point);
    const tip = unpackPoints(surface.points).find((point) => cylinder.radius + growthAt(point) <= tolerance);
    if (tip) throw new ModelError(`A radius of ${+cylinder.radius.toPrecision(6)} would shrink to nothing.`, [tip]);
    return widened(surface, cylinder.axis, growthAt);
  }
  const leaning = (u: number, v: number): Vec3 => {
    const point = surfacePoint(surface, u, v);
    return addScaled(point, frontNormal(face, u, v), -slope * heightOf(point));
  };
  const [alongU, alongV] = (['u', 'v'] as const).map((way): Basis => {
    const { degree, knots } = surfaceBasis(surface, way);
    return basisOnBreaks(degree > 1 ? Math.max(3, degree) : 1, breakpoints(degree, knots));
  });
  const fitted = approximateSurface(leaning, [alongU, alongV], FIT * tolerance);
  if (fitted.deviation > tolerance) throw new ModelError('The leaning wall cannot be fitted.', graph.placesOn([index]));
  return fitted.surface;
}
