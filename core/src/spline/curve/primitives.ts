import { ModelError } from '../../errors/model-error';
import { planeToWorld, type Plane } from '../../math/plane';
import type { Vec3 } from '../../math/vec3';
import { requirePositive } from '../../errors/require';
import { clampedKnots, uniformKnots } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';

export const FULL_TURN = 2 * Math.PI;

/** Like every primitive, on the domain [0, 1]. */
export function bezierCurve(points: readonly Vec3[], weights?: number[]): NurbsCurve {
  const degree = points.length - 1;
  return { degree, knots: clampedKnots(degree, []), points: points.flat(), ...(weights && { weights }) };
}

export const lineCurve = (start: Vec3, end: Vec3): NurbsCurve => bezierCurve([start, end]);

/** To close it, repeat the first point. */
export function polylineCurve(points: readonly Vec3[]): NurbsCurve {
  return { degree: 1, knots: uniformKnots(1, points.length), points: points.flat() };
}

/** Exact at quarter turns. */
export function cosineAndSine(angle: number): [number, number] {
  const quarters = angle / (Math.PI / 2);
  if (Math.abs(quarters - Math.round(quarters)) > 1e-14) return [Math.cos(angle), Math.sin(angle)];
  return [Math.round(Math.cos(angle)) + 0, Math.round(Math.sin(angle)) + 0];
}

/** An arc of the unit circle in quadratic spans of at most a quarter turn. */
export function unitArc(
  start: number,
  end: number,
): { knots: number[]; corners: [number, number][]; weights: number[] } {
  const sweep = end - start;
  if (!(Math.abs(sweep) > 1e-12) || Math.abs(sweep) > FULL_TURN + 1e-9) {
    throw new ModelError('The angle must be more than 0° and at most 360°.');
  }
  const spans = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9) || 1;
  const ends = Array.from({ length: spans + 1 }, (_, i) => cosineAndSine(start + (sweep * i) / spans));
  if (Math.abs(sweep) > FULL_TURN - 1e-9) ends[spans] = ends[0];
  const stretch = 1 + cosineAndSine(sweep / spans)[0];
  const corners = ends.flatMap(([x, y], i): [number, number][] =>
    i === spans
      ? [[x, y]]
      : [
          [x, y],
          [(x + ends[i + 1][0]) / stretch, (y + ends[i + 1][1]) / stretch],
        ],
  );
  const interior = Array.from({ length: 2 * spans - 2 }, (_, i) => (1 + (i >> 1)) / spans);
  const weights = corners.map((_, i) => (i % 2 === 0 ? 1 : Math.sqrt(stretch / 2)));
  return { knots: clampedKnots(2, interior), corners, weights };
}

/** About the plane's origin, with the radii along its axes. Angles are in radians, from x towards y. */
export function ellipseCurve(plane: Plane, radiusX: number, radiusY: number, start = 0, end = FULL_TURN): NurbsCurve {
  for (const radius of [radiusX, radiusY]) requirePositive(radius, 'radius');
  const { knots, corners, weights } = unitArc(start, end);
  const points = corners.flatMap(([x, y]) => planeToWorld(plane, [x * radiusX, y * radiusY, 0]));
  return { degree: 2, knots, points, weights };
}

export const arcCurve = (plane: Plane, radius: number, start: number, end: number): NurbsCurve =>
  ellipseCurve(plane, radius, radius, start, end);

export const circleCurve = (plane: Plane, radius: number): NurbsCurve => ellipseCurve(plane, radius, radius);
