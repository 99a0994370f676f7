import { WORLD_XY, type Plane } from './plane';
import { add, addScaled, cross, dot, normalize, pointAt, scale, setPoint, subtract, type Vec3 } from './vec3';

/** Sends (a, b, c) to a·x + b·y + c·z + offset. */
export interface Affine {
  x: Vec3;
  y: Vec3;
  z: Vec3;
  offset: Vec3;
}

export function translation(offset: Vec3): Affine {
  return { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1], offset };
}

export function transformVector({ x, y, z }: Affine, vector: Vec3): Vec3 {
  return addScaled(addScaled(scale(x, vector[0]), y, vector[1]), z, vector[2]);
}

export function transformPoint(map: Affine, point: Vec3): Vec3 {
  return add(transformVector(map, point), map.offset);
}

export function transformPoints(map: Affine, packed: readonly number[]): number[] {
  const moved = packed.slice();
  for (let i = 0; i < packed.length / 3; i++) setPoint(moved, i, transformPoint(map, pointAt(packed, i)));
  return moved;
}

export const determinant = ({ x, y, z }: Affine): number => dot(x, cross(y, z));

/** The map for normals: the inverse transpose, up to a positive factor. */
export function normalMap(map: Affine): Affine {
  const sign = determinant(map) < 0 ? -1 : 1;
  const cofactor = (a: Vec3, b: Vec3): Vec3 => scale(cross(a, b), sign);
  return { x: cofactor(map.y, map.z), y: cofactor(map.z, map.x), z: cofactor(map.x, map.y), offset: [0, 0, 0] };
}

function about(center: Vec3, linear: (vector: Vec3) => Vec3): Affine {
  return { x: linear([1, 0, 0]), y: linear([0, 1, 0]), z: linear([0, 0, 1]), offset: subtract(center, linear(center)) };
}

export function rotation(center: Vec3, axis: Vec3, radians: number): Affine {
  const unit = normalize(axis);
  // Quarter turns come out exact, so that boxes stay aligned with the axes.
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)].map((value) => (Math.abs(value) < 1e-15 ? 0 : value));
  return about(center, (v) => addScaled(addScaled(scale(v, cos), cross(unit, v), sin), unit, dot(unit, v) * (1 - cos)));
}

/** Scales about the frame's origin, along its three axes. */
export function scaling(factors: Vec3, frame: Plane = WORLD_XY): Affine {
  const axes = [frame.xAxis, frame.yAxis, frame.normal];
  return about(frame.origin, (v) =>
    axes.reduce((sum, axis, i) => addScaled(sum, axis, dot(axis, v) * (factors[i] - 1)), v),
  );
}

export function reflection(origin: Vec3, normal: Vec3): Affine {
  const unit = normalize(normal);
  return about(origin, (v) => addScaled(v, unit, -2 * dot(unit, v)));
}

/** From a plane's own coordinates to the world's. */
export const placementOf = ({ origin, xAxis, yAxis, normal }: Plane): Affine => ({
  x: xAxis,
  y: yAxis,
  z: normal,
  offset: origin,
});
