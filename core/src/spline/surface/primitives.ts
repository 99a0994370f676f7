import { ModelError } from '../../errors/model-error';
import { planeToWorld, type Plane } from '../../math/plane';
import { cross, distance, length, scale, subtract, type Vec3 } from '../../math/vec3';
import type { Interval } from '../basis';
import { arcCurve, circleCurve, lineCurve } from '../curve/primitives';
import { requirePositive } from '../../errors/require';
import { gapsBetween } from '../point-gaps';
import { clampedKnots } from '../knots/knot-vector';
import type { NurbsCurve, NurbsSurface } from '../types';
import { surfaceOfRevolution } from './revolve';

/** Each row runs along u. Like every primitive, on the unit square. */
export function bezierSurface(rows: readonly (readonly Vec3[])[]): NurbsSurface {
  const [degreeU, degreeV] = [rows[0].length - 1, rows.length - 1];
  return {
    degreeU,
    degreeV,
    knotsU: clampedKnots(degreeU, []),
    knotsV: clampedKnots(degreeV, []),
    points: rows.flat(2),
  };
}

/** The corners go round the patch: (0, 0), (1, 0), (1, 1), (0, 1). */
export function bilinearSurface(a: Vec3, b: Vec3, c: Vec3, d: Vec3): NurbsSurface {
  return bezierSurface([
    [a, b],
    [d, c],
  ]);
}

/** Three corners, or four in order round the patch. */
export function cornerPatch(corners: readonly Vec3[]): NurbsSurface {
  gapsBetween(corners, true);
  const [a, b, c, d = c] = corners;
  if (length(cross(subtract(c, a), subtract(d, b))) <= 1e-9 * distance(a, c) * distance(b, d)) {
    throw new ModelError('These corners enclose no area. Pick them in order round the patch, and not on one line.', [
      ...corners,
    ]);
  }
  return bilinearSurface(a, b, c, d);
}

export function planeSurface(plane: Plane, [left, right]: Interval, [bottom, top]: Interval): NurbsSurface {
  const at = (x: number, y: number): Vec3 => planeToWorld(plane, [x, y, 0]);
  return bilinearSurface(at(left, bottom), at(right, bottom), at(right, top), at(left, top));
}

/** Six sides with their normals outwards. The box reaches from the plane's origin to `size` in its frame. */
export function boxSurfaces(plane: Plane, size: Vec3): NurbsSurface[] {
  ['length', 'width', 'height'].forEach((name, axis) => requirePositive(Math.abs(size[axis]), name));
  const extent = (bits: number, axis: number): number => ((bits >> axis) & 1 ? Math.max : Math.min)(0, size[axis]);
  const corner = (bits: number): Vec3 => planeToWorld(plane, [extent(bits, 0), extent(bits, 1), extent(bits, 2)]);
  const sides = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [1, 3, 7, 5],
    [3, 2, 6, 7],
    [2, 0, 4, 6],
  ];
  return sides.map(([a, b, c, d]) => bilinearSurface(corner(a), corner(b), corner(c), corner(d)));
}

/** The half-plane in which profiles are drawn: x is the radius and y the height. */
function meridian(plane: Plane, radius = 0): Plane {
  const origin = planeToWorld(plane, [radius, 0, 0]);
  return { origin, xAxis: plane.xAxis, yAxis: plane.normal, normal: scale(plane.yAxis, -1) };
}

const turned = (plane: Plane, profile: NurbsCurve): NurbsSurface =>
  surfaceOfRevolution(profile, { origin: plane.origin, direction: plane.normal });

/** The round primitives turn about the plane's normal, with u round it and their normals outwards. */
export function sphereSurface(plane: Plane, radius: number): NurbsSurface {
  return turned(plane, arcCurve(meridian(plane), radius, -Math.PI / 2, Math.PI / 2));
}

/** The wall alone. A negative height goes below the plane. */
export function coneSurface(plane: Plane, radius: number, height: number, topRadius = 0): NurbsSurface {
  requirePositive(radius, 'radius');
  requirePositive(Math.abs(height), 'height');
  const [base, top] = [planeToWorld(plane, [radius, 0, 0]), planeToWorld(plane, [topRadius, 0, height])];
  return turned(plane, height > 0 ? lineCurve(base, top) : lineCurve(top, base));
}

export function cylinderSurface(plane: Plane, radius: number, height: number): NurbsSurface {
  return coneSurface(plane, radius, height, radius);
}

export function torusSurface(plane: Plane, radius: number, tubeRadius: number): NurbsSurface {
  if (tubeRadius >= radius)
    throw new ModelError('The tube would cross the axis. Make its radius smaller than that of the ring.');
  return turned(plane, circleCurve(meridian(plane, radius), tubeRadius));
}
