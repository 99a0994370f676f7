import { ModelError } from '@batten/core/errors/model-error';
import { transformPoint, transformVector, type Affine } from '@batten/core/math/affine';
import { toDegrees } from '@batten/core/math/angles';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  type Vec3,
} from '@batten/core/math/vec3';
import { FaceSteps, type FaceStep } from '../../commands/direct/face-steps';
import type { Options } from '../../commands/framework/options';
import type { Tool } from '../../commands/framework/tool';
import type { ItemOf } from '../selection/items';
import { faceOf, flatFacesPlane } from '../selection/solid-faces';
import type { PointChanges } from './point-changes';

const EXACT = 1e-9;

/** Options show in Properties, where the noise of rounding would be in the way. */
const tidy = (value: number): number => Number(value.toPrecision(12));

/** Moving, turning and scaling faces of solids, as the steps that keep them closed. */
export function faceTransform<O extends Options>(tool: Tool<O>, faces: ItemOf<'face'>[]): PointChanges {
  const steps = new FaceSteps(tool, faces);
  const plane = flatFacesPlane(tool.editor);
  const face = faceOf(tool.editor, faces[0]);

  async function stepFor(map: Affine): Promise<FaceStep> {
    const { x, y, z, offset } = map;
    if ([x, y, z].some((axis) => Math.abs(length(axis) - 1) > EXACT)) {
      const { cylinder, point } = await tool.call('describeFace', { face });
      if (!cylinder)
        throw new ModelError('Of a solid’s faces, only holes and round bosses can be scaled. Push the others.', [
          point,
        ]);
      const { direction } = cylinder.axis;
      const across = perpendicular(direction);
      const factors = [across, cross(direction, across)].map((way) => length(transformVector(map, normalize(way))));
      const factor = Math.abs(factors[0] - 1) > Math.abs(factors[1] - 1) ? factors[0] : factors[1];
      return { name: 'setDiameter', options: { diameter: tidy(2 * cylinder.radius * factor) } };
    }
    if (distance(x, [1, 0, 0]) + distance(y, [0, 1, 0]) > EXACT) return { name: 'turnFaces', options: turnOf(map) };
    const lift = plane && dot(offset, plane.normal);
    if (lift === undefined || Math.abs(lift) < EXACT * length(offset))
      return { name: 'moveFaces', options: { offset } };
    return { name: 'push', options: { distance: tidy(lift) } };
  }

  return {
    preview: async (map) => steps.preview(await stepFor(map)),
    async commit(map) {
      const isIdle = [0, 1, 2].every((k) => distance(transformPoint(map, unit(k)), unit(k)) === 0);
      if (!isIdle) await steps.commit(await stepFor(map));
    },
  };
}

const unit = (axis: number): Vec3 => [0, 0, 0].with(axis, 1) as Vec3;

/** The axis and the angle of a rotation, and the point of that axis that is nearest to the world's origin. */
function turnOf({ x, y, z, offset }: Affine): { origin: Vec3; axis: Vec3; angle: number } {
  const skew: Vec3 = [y[2] - z[1], z[0] - x[2], x[1] - y[0]];
  const angle = Math.atan2(length(skew), x[0] + y[1] + z[2] - 1);
  // Half a turn has no skew part, but R + I then sends everything onto the axis.
  const [onAxis] = [x, y, z].map((column, k) => add(column, unit(k))).sort((a, b) => length(b) - length(a));
  const axis = normalize(length(skew) > EXACT ? skew : onAxis);
  const origin = scale(addScaled(offset, cross(axis, offset), 1 / Math.tan(angle / 2)), 0.5);
  return { origin, axis, angle: tidy(toDegrees(angle)) };
}
