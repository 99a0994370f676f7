import type { Plane, Ray } from '@batten/core/math/plane';
import { addScaled, dot, normalize, scale, type Vec3 } from '@batten/core/math/vec3';
import type { ViewSpec } from '@batten/core/mesh/display/types';
import { cameraFrame, eyeDistance, type Camera } from './camera';

/** In CSS pixels from the top left of the viewport. */
export interface Rect {
  left: number;
  top: number;
  width: number;
  height: number;
}

export type Size = Pick<Rect, 'width' | 'height'>;

export interface ScreenPoint {
  x: number;
  y: number;
}

export const screenDistance = (a: ScreenPoint, b: ScreenPoint): number => Math.hypot(a.x - b.x, a.y - b.y);

export function containsPoint({ left, top, width, height }: Rect, { x, y }: ScreenPoint): boolean {
  return x >= left && x <= left + width && y >= top && y <= top + height;
}

/** Maps between the model and the screen, in 64 bits. */
export class Projection {
  readonly frame: Plane;
  readonly eye: Vec3;
  readonly forward: Vec3;
  /** Nothing nearer is seen. A parallel view also sees what is behind its eye. */
  readonly nearest: number;

  constructor(
    readonly camera: Camera,
    readonly rect: Rect,
  ) {
    this.frame = cameraFrame(camera);
    this.eye = addScaled(camera.target, this.frame.normal, eyeDistance(camera));
    this.forward = scale(this.frame.normal, -1);
    this.nearest = camera.perspective ? eyeDistance(camera) / 200 : -Infinity;
  }

  /** The model size of one pixel at this depth. */
  pixelSize(depth: number): number {
    const atTarget = this.camera.height / this.rect.height;
    return this.camera.perspective ? (atTarget * depth) / eyeDistance(this.camera) : atTarget;
  }

  pixelSizeAt(point: Vec3): number {
    return this.pixelSize(Math.max(this.project(point).depth, this.nearest));
  }

  project(point: Vec3): ScreenPoint & { depth: number } {
    const { eye, rect, forward, frame } = this;
    const offset: Vec3 = [point[0] - eye[0], point[1] - eye[1], point[2] - eye[2]];
    const depth = dot(offset, forward);
    const size = this.pixelSize(Math.max(depth, this.nearest));
    return {
      x: rect.left + rect.width / 2 + dot(offset, frame.xAxis) / size,
      y: rect.top + rect.height / 2 - dot(offset, frame.yAxis) / size,
      depth,
    };
  }

  /** The ray's parameter is depth, so in perspective its direction is longer than 1. */
  ray({ x, y }: ScreenPoint): Ray {
    const { rect, frame } = this;
    const right = (x - rect.left - rect.width / 2) * this.pixelSize(1);
    const up = (rect.top + rect.height / 2 - y) * this.pixelSize(1);
    const shift = (from: Vec3): Vec3 => addScaled(addScaled(from, frame.xAxis, right), frame.yAxis, up);
    return this.camera.perspective
      ? { origin: this.eye, direction: shift(this.forward) }
      : { origin: shift(this.eye), direction: this.forward };
  }

  /** The point under the cursor at the depth of the camera's target. */
  unproject(point: ScreenPoint): Vec3 {
    const { origin, direction } = this.ray(point);
    return addScaled(origin, direction, eyeDistance(this.camera));
  }

  spec(pixelRatio: number): ViewSpec {
    const { camera, frame, rect, eye, forward } = this;
    const side = (axis: Vec3, pixels: number, sign: number): ViewSpec['sides'][number] => {
      const half = (pixels / 2) * this.pixelSize(1);
      const normal = normalize(addScaled(scale(axis, sign), forward, camera.perspective ? half : 0));
      return [...normal, (camera.perspective ? 0 : half) - dot(normal, eye)];
    };
    return {
      eye,
      forward,
      perspective: camera.perspective,
      pixelSize: this.pixelSize(1) / pixelRatio,
      sides: [1, -1].flatMap((sign) => [side(frame.xAxis, rect.width, sign), side(frame.yAxis, rect.height, sign)]),
    };
  }
}
