import { boxCenter } from '../../math/box';
import { add, cross, dot, length, subtract, type Vec3 } from '../../math/vec3';
import { boxOfNets } from '../../shell/face';
import type { Face } from '../../shell/types';
import { surfacePoint } from '../../spline/surface/evaluate';

const STEPS = 4;

/** The largest fraction of the area that openings may have in a model that counts as enclosing something. */
const OPENINGS = 0.15;

/**
 * Patch files have no rule for the front side, and their models are seldom closed. One that nearly
 * is, such as Newell's teacup, shows by the sign of its volume which way it faces.
 */
export function isInsideOut(patches: Face[]): boolean {
  const center = boxCenter(boxOfNets(patches));
  let [area, volume] = [0, 0];
  let opening: Vec3 = [0, 0, 0];
  for (const { surface } of patches) {
    const grid = Array.from({ length: (STEPS + 1) ** 2 }, (_, i) =>
      subtract(surfacePoint(surface, (i % (STEPS + 1)) / STEPS, Math.floor(i / (STEPS + 1)) / STEPS), center),
    );
    for (let cell = 0; cell < STEPS ** 2; cell++) {
      const first = cell + Math.floor(cell / STEPS);
      const [a, b, c, d] = [0, 1, STEPS + 2, STEPS + 1].map((offset) => grid[first + offset]);
      const normal = cross(subtract(c, a), subtract(d, b));
      area += length(normal);
      volume += dot(normal, add(add(a, b), add(c, d)));
      opening = add(opening, normal);
    }
  }
  return volume < -1e-6 * area ** 1.5 && length(opening) < OPENINGS * area;
}
