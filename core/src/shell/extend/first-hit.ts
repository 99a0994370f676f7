import { addScaled, distance, normalize, subtract } from '../../math/vec3';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curvePoint, curveTangent } from '../../spline/curve/evaluate';
import { sampleParameters } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';
import { closestPointOnFaces, intersectFaces } from '../locate';
import type { Face } from '../types';

const CHORDS_PER_SPAN = 24;

/** The parameter at which a curve first passes through one of the faces, further than `tolerance` from its start. */
export function firstHit(curve: NurbsCurve, faces: Face[], tolerance: number): number | undefined {
  const samples = sampleParameters(curve.degree, curve.knots, curve.degree > 1 ? CHORDS_PER_SPAN : 1);
  const points = samples.map((t) => curvePoint(curve, t));
  for (let i = 1; i < points.length; i++) {
    const chord = distance(points[i - 1], points[i]);
    const ray = { origin: points[i - 1], direction: normalize(subtract(points[i], points[i - 1])) };
    for (const hit of intersectFaces(faces, ray).filter(({ along }) => along <= 1.1 * chord)) {
      // Newton's method: the tangent meets the face nearer to the crossing than the chord does.
      let { t } = closestPointOnCurve(curve, hit.point);
      for (let step = 0; step < 4; step++) {
        const direction = curveTangent(curve, t);
        const origin = addScaled(curvePoint(curve, t), direction, -chord);
        const next = intersectFaces(faces, { origin, direction })
          .sort((a, b) => Math.abs(a.along - chord) - Math.abs(b.along - chord))
          .at(0);
        if (next) ({ t } = closestPointOnCurve(curve, next.point));
      }
      const point = curvePoint(curve, t);
      if (distance(point, points[0]) > tolerance && closestPointOnFaces(faces, point).distance <= tolerance) return t;
    }
  }
  return undefined;
}
