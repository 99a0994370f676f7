import { planeFromNormal, type Plane } from '@batten/core/math/plane';
import { cross, length, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Options } from '../framework/options';
import { pickPoint, pointStep } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';

const WORLD_NORMALS: Record<string, Vec3 | undefined> = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] };

/** Upright on the construction plane through two points, or a plane of the world by its key. */
export async function pickMirrorPlane<O extends Options>(
  tool: Tool<O>,
  preview: (plane: Plane) => unknown,
): Promise<Plane> {
  const start = await tool.step<Vec3 | Plane>((done) => ({
    ...pointStep(tool, { prompt: 'Start of the mirror line · or X, Y, Z to mirror that coordinate' }, done),
    onKey(chord) {
      const normal = WORLD_NORMALS[chord];
      if (normal) done(planeFromNormal([0, 0, 0], normal));
      return normal !== undefined;
    },
  }));
  if (!Array.isArray(start)) return start;
  const normalTo = (end: Vec3): Vec3 => cross(subtract(end, start), tool.plane.normal);
  const end = await pickPoint(tool, {
    prompt: 'End of the mirror line',
    from: start,
    refuse: (point) => (length(normalTo(point)) > 0 ? undefined : 'Pick a point beside the first, not on or above it.'),
    preview: (point) => length(normalTo(point)) > 0 && preview(planeFromNormal(start, normalTo(point))),
  });
  return planeFromNormal(start, normalTo(end));
}
