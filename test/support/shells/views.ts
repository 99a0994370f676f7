import type { DisplayRequest, ViewSpec } from '@batten/core/mesh/display/types';

/** Looking down the z axis without perspective, at everything or at a square of `radius` around (x, y). */
export function topView(pixelSize: number, [x, y, radius] = [0, 0, 1e9]): DisplayRequest {
  const sides: ViewSpec['sides'] = [
    [1, 0, 0, radius - x],
    [-1, 0, 0, radius + x],
    [0, 1, 0, radius - y],
    [0, -1, 0, radius + y],
  ];
  const view: ViewSpec = { eye: [x, y, 100], forward: [0, 0, -1], perspective: false, pixelSize, sides };
  return { views: [view], pixelTolerance: 0.5, triangleBudget: 1e6, dragging: false, curvature: false };
}
