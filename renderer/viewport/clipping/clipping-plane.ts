import { boxCorners, boxDiagonal, isEmptyBox, type Box } from '@batten/core/math/box';
import { planeFromNormal, planeToWorld, worldToPlane, type Plane } from '@batten/core/math/plane';
import { addScaled, dot, scale, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Displays } from '../display/displays';

/** As a fraction of the scene: well above the rounding of 32-bit meshes, so that a face in the plane stays whole. */
const TOLERANCE = 1e-5;
const FRAME_MARGIN = 0.06;

/** How far beyond the clipping plane a point may lie and still show. */
export const clippingTolerance = (displays: Displays): number => TOLERANCE * displays.size();

/** Positive on the side that is cut away. */
export const distanceBeyond = ({ origin, normal }: Plane, point: Vec3): number => dot(subtract(point, origin), normal);

/** The plane's distance from the world's origin, signed so that across an axis it is that coordinate. */
export const planePosition = (plane: Plane): number => dot(plane.origin, positiveNormal(plane));

export function movePlaneTo(plane: Plane, position: number): Plane {
  return { ...plane, origin: addScaled(plane.origin, positiveNormal(plane), position - planePosition(plane)) };
}

export const flipPlane = ({ origin, normal, xAxis }: Plane): Plane => planeFromNormal(origin, scale(normal, -1), xAxis);

/** Across the direction, cutting away the side that is nearer to the viewer. */
export function planeFacing(origin: Vec3, direction: Vec3, toViewer: Vec3): Plane {
  const normal = dot(direction, toViewer) < 0 ? scale(direction, -1) : direction;
  return planeFromNormal(origin, normal, Math.abs(normal[2]) > 0.999 ? [1, 0, 0] : [0, 0, 1]);
}

/** The corners of a rectangle in the plane, a little larger than the box. */
export function planeFrame(plane: Plane, box: Box): Vec3[] {
  if (isEmptyBox(box)) return [];
  const corners = boxCorners(box).map((corner) => worldToPlane(plane, corner));
  const margin = FRAME_MARGIN * boxDiagonal(box);
  const [xs, ys] = [0, 1].map((axis) => {
    const values = corners.map((corner) => corner[axis]);
    return [Math.min(...values) - margin, Math.max(...values) + margin];
  });
  return [0, 1, 2, 3].map((i) => planeToWorld(plane, [xs[(i ^ (i >> 1)) & 1], ys[i >> 1], 0]));
}

/** The normal or its opposite, whichever has its largest part positive. */
export function positiveNormal({ normal }: Plane): Vec3 {
  const largest = normal.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return scale(normal, Math.sign(largest));
}
