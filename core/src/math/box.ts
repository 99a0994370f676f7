import { distance, lerp, type Vec3 } from './vec3';

export interface Box {
  min: Vec3;
  max: Vec3;
}

export function emptyBox(): Box {
  return { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
}

export const isEmptyBox = (box: Box): boolean => box.min[0] > box.max[0];
export const boxCenter = (box: Box): Vec3 => lerp(box.min, box.max, 0.5);
export const boxDiagonal = (box: Box): number => (isEmptyBox(box) ? 0 : distance(box.min, box.max));

/** The box around packed xyz points. */
export function boxOfPoints(packed: ArrayLike<number>): Box {
  const box = emptyBox();
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = axis; i < packed.length; i += 3) {
      if (packed[i] < low) low = packed[i];
      if (packed[i] > high) high = packed[i];
    }
    box.min[axis] = low;
    box.max[axis] = high;
  }
  return box;
}

export function unionOfBoxes(boxes: Iterable<Box>): Box {
  const union = emptyBox();
  for (const box of boxes) {
    for (let axis = 0; axis < 3; axis++) {
      union.min[axis] = Math.min(union.min[axis], box.min[axis]);
      union.max[axis] = Math.max(union.max[axis], box.max[axis]);
    }
  }
  return union;
}

/** Whether the boxes overlap, or come within `margin` of that along every axis. */
export function boxesMeet(a: Box, b: Box, margin = 0): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (!(a.min[axis] <= b.max[axis] + margin && b.min[axis] <= a.max[axis] + margin)) return false;
  }
  return true;
}

export function boxCorners({ min, max }: Box): Vec3[] {
  return Array.from({ length: 8 }, (_, i) => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]]);
}
