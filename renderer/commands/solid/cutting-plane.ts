import { planeFromNormal, type Plane } from '@batten/core/math/plane';
import { cross, length, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Options } from '../framework/options';
import { pickPoint } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';

/** The plane through a drawn line that stands square on the construction plane. */
export async function pickCuttingPlane<O extends Options>(tool: Tool<O>): Promise<Plane> {
  const start = await pickPoint(tool, { prompt: 'Start of the cutting line' });
  const normalAt = (end: Vec3): Vec3 => cross(tool.plane.normal, subtract(end, start));
  const end = await pickPoint(tool, {
    prompt: 'End of the cutting line',
    from: start,
    refuse: (point) => (length(normalAt(point)) > 0 ? undefined : 'Pick a point further along the construction plane.'),
  });
  return planeFromNormal(start, normalAt(end), subtract(end, start));
}
