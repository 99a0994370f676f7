import { memoize } from '../../math/memoize';
import { add, addScaled, distance, scale, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { clampedKnots, repeated } from '../knots/knot-vector';
import type { BezierCurve, CatmullRomCurve, CurveDefinition, NurbsCurve, NurbsCurveDefinition } from '../types';
import { subdivisionToNurbs } from './subdivision-curve';

/** Exact, except for subdivision masks that are not a B-spline's. Drawn forms get one unit of parameter per segment. */
export const curveToNurbs = memoize((definition: CurveDefinition): NurbsCurve => {
  switch (definition.form) {
    case 'nurbs': {
      const { form, ...curve } = definition;
      return curve;
    }
    case 'bezier':
      return fromBezier(definition);
    case 'hermite': {
      const points = unpackPoints(definition.points);
      const widths = repeated(1, points.length - (definition.closed ? 0 : 1));
      return fromTangents(points, unpackPoints(definition.tangents), widths);
    }
    case 'catmullRom':
      return fromCatmullRom(definition);
    case 'subdivision':
      return subdivisionToNurbs(definition);
  }
});

export const nurbsDefinition = (curve: NurbsCurve): NurbsCurveDefinition => ({ ...curve, form: 'nurbs' });

function fromSegments(degree: number, points: number[], widths: readonly number[]): NurbsCurve {
  let end = 0;
  const joints = widths.map((width) => (end += width)).slice(0, -1);
  const interior = joints.flatMap((joint) => repeated(joint, degree));
  return { degree, knots: clampedKnots(degree, interior, [0, end]), points };
}

function fromBezier({ degree, points, closed }: BezierCurve): NurbsCurve {
  const all = closed ? [...points, ...points.slice(0, 3)] : points;
  return fromSegments(degree, all, repeated(1, (all.length / 3 - 1) / degree));
}

function fromTangents(points: Vec3[], tangents: Vec3[], widths: number[]): NurbsCurve {
  const segments = widths.flatMap((width, i) => {
    const next = (i + 1) % points.length;
    return [
      addScaled(points[i], tangents[i], width / 3),
      addScaled(points[next], tangents[next], -width / 3),
      points[next],
    ];
  });
  return fromSegments(3, [points[0], ...segments].flat(), widths);
}

/** Each tangent is that of the parabola through a point and its neighbours; at an open end, the chord. */
function fromCatmullRom({ points: packed, closed, spacing }: CatmullRomCurve): NurbsCurve {
  const points = unpackPoints(packed);
  const next = (i: number): Vec3 => points[(i + 1) % points.length];
  const starts = closed ? points : points.slice(0, -1);
  const steps = starts.map((point, i) => (spacing === 'uniform' ? 1 : Math.sqrt(distance(point, next(i)))));
  const average = steps.reduce((sum, step) => sum + step) / steps.length;
  // Points dragged on top of each other must still leave a span.
  const widths = steps.map((step) => (average > 0 ? Math.max(step / average, 1e-6) : 1));
  const slopes = starts.map((point, i) => scale(subtract(next(i), point), 1 / widths[i]));
  const tangents = points.map((_, i) => {
    const before = i > 0 ? i - 1 : closed ? slopes.length - 1 : 0;
    const after = Math.min(i, slopes.length - 1);
    const fraction = widths[after] / (widths[before] + widths[after]);
    return add(scale(slopes[before], fraction), scale(slopes[after], 1 - fraction));
  });
  return fromTangents(points, tangents, widths);
}
