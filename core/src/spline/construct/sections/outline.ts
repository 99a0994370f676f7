import { memoize } from '../../../math/memoize';
import { planeFromNormal, planeToWorld, worldToPlane } from '../../../math/plane';
import { gaussLegendre } from '../../../math/quadrature';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../../math/vec3';
import { curveDerivatives, curvePoint, curveSize, curveStart, isCurveClosed } from '../../curve/evaluate';
import { rulerOf, type Ruler } from '../../curve/ruler';
import { mapCurvePoints } from '../../curve/shape';
import { sampleParameters } from '../../knots/knot-vector';
import type { NurbsCurve } from '../../types';

/** What a curve's shape alone says about it, whatever its knots, its speed and its seam. */
export interface Outline {
  /** The centroid of its length, and the root mean square of its distances from that. */
  centre: Vec3;
  radius: number;
  /** Of the region that it encloses with its chord, along the normal that it runs anticlockwise about. */
  area: Vec3;
  /** The centroid of that region. */
  centroid: Vec3;
}

const RULE = gaussLegendre(7);

/** Gauss points along the curve, each with the step that it stands for. */
const stepsAlong = memoize((curve: NurbsCurve): { point: Vec3; step: Vec3 }[] => {
  const breaks = sampleParameters(curve.degree, curve.knots, curve.weights ? 2 : 1);
  return breaks.slice(1).flatMap((end, i) =>
    RULE.nodes.map((node, k) => {
      const [point, velocity] = curveDerivatives(curve, breaks[i] + node * (end - breaks[i]), 1);
      return { point, step: scale(velocity, RULE.weights[k] * (end - breaks[i])) };
    }),
  );
});

export const outlineOf = memoize((curve: NurbsCurve): Outline => {
  const start = curveStart(curve);
  const steps = stepsAlong(curve).map(({ point, step }) => ({ spoke: subtract(point, start), step }));
  const total = steps.reduce((sum, { step }) => sum + length(step), 0) || 1;
  const middle = steps.reduce<Vec3>((sum, { spoke, step }) => addScaled(sum, spoke, length(step) / total), [0, 0, 0]);
  const spread = steps.reduce((sum, { spoke, step }) => sum + distance(spoke, middle) ** 2 * length(step), 0);
  const area = steps.reduce<Vec3>((sum, { spoke, step }) => addScaled(sum, cross(spoke, step), 0.5), [0, 0, 0]);
  const centroid = steps.reduce(
    (sum, { spoke, step }) => addScaled(sum, spoke, dot(cross(spoke, step), area) / (3 * dot(area, area) || 1)),
    start,
  );
  return { centre: add(start, middle), radius: Math.sqrt(spread / total), area, centroid };
});

/** The normal of the region, if there is one to speak of. */
export function normalOf(curve: NurbsCurve): Vec3 | undefined {
  const { area, radius } = outlineOf(curve);
  return length(area) > 1e-4 * radius ** 2 ? normalize(area) : undefined;
}

export const isPoint = (curve: NurbsCurve): boolean => curveSize(curve) <= 1e-12 * length(curveStart(curve));

/**
 * A closed curve stretched until its region has the same second moment every way, so that an ellipse becomes a circle
 * and a rectangle a square. Lengths along this pair a wide section with a tall one. It keeps the curve's parameters.
 */
export const roundedOut = memoize((curve: NurbsCurve): NurbsCurve => {
  const normal = isCurveClosed(curve) && normalOf(curve);
  if (!normal) return curve;
  const plane = planeFromNormal(outlineOf(curve).centroid, normal);
  let [xx, xy, yy] = [0, 0, 0];
  for (const { point, step } of stepsAlong(curve)) {
    const [x, y] = worldToPlane(plane, point);
    const swept = dot(cross(subtract(point, plane.origin), step), normal);
    [xx, xy, yy] = [xx + swept * x * x, xy + swept * x * y, yy + swept * y * y];
  }
  const root = Math.sqrt(xx * yy - xy * xy);
  if (!(xx > 0 && root > 1e-4 * (xx + yy))) return curve;
  // The inverse square root of the moments, scaled to keep the area.
  const factor = 1 / Math.sqrt(root * (xx + yy + 2 * root));
  return mapCurvePoints(curve, (point) => {
    const [x, y, z] = worldToPlane(plane, point);
    return planeToWorld(plane, [factor * ((yy + root) * x - xy * y), factor * ((xx + root) * y - xy * x), z]);
  });
});

/** The ruler by which places on a section are named. */
export const sectionRuler = (curve: NurbsCurve): Ruler => rulerOf(roundedOut(curve));

/** The points in the middles of `count` equal lengths. */
export function lengthSamples(curve: NurbsCurve, count: number): Vec3[] {
  const ruler = rulerOf(curve);
  return Array.from({ length: count }, (_, i) => curvePoint(curve, ruler.parameterAt((i + 0.5) / count)));
}
