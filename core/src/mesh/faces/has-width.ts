import { boxDiagonal } from '../../math/box';
import { cross, length } from '../../math/vec3';
import type { FaceOutline } from '../../shell/outline/face-outline';

/** Unevenly spaced, so that they do not all fall on the knots of a regular net. */
const SAMPLES = [0.07, 0.29, 0.46, 0.69, 0.94];
/** As a fraction of the face's size. */
const MIN_WIDTH = 1e-11;

/** False where the surface has collapsed to a curve. Its normals are then rounding noise, which no refinement would settle. */
export function hasWidth({ compiled, rect, box }: FaceOutline): boolean {
  const [width, height] = [rect[2] - rect[0], rect[3] - rect[1]];
  const minArea = MIN_WIDTH * boxDiagonal(box) ** 2;
  return SAMPLES.some((x) =>
    SAMPLES.some((y) => {
      compiled.evaluate(rect[0] + x * width, rect[1] + y * height);
      const { ux, uy, uz, vx, vy, vz } = compiled;
      return length(cross([ux, uy, uz], [vx, vy, vz])) * width * height > minArea;
    }),
  );
}
