import { boxCenter, boxDiagonal, boxOfPoints } from '@batten/core/math/box';
import { planeToWorld, worldToPlane, type Plane } from '@batten/core/math/plane';
import { addScaled, cross, lerp, subtract, type Vec3 } from '@batten/core/math/vec3';

/** A turntable camera about the world's Z axis. */
export interface Camera {
  target: Vec3;
  /** Where the eye is, seen from the target, in radians. */
  yaw: number;
  pitch: number;
  /** How much of the model the view shows from top to bottom, at the target. */
  height: number;
  perspective: boolean;
}

/** The view's height at unit depth, for a lens of 30 degrees. */
export const LENS_HEIGHT = 2 * Math.tan(Math.PI / 12);

const QUARTER = Math.PI / 2;
const FRAME_MARGIN = 1.35;

export const STANDARD_VIEWS = {
  Top: { yaw: -QUARTER, pitch: QUARTER },
  Bottom: { yaw: -QUARTER, pitch: -QUARTER },
  Front: { yaw: -QUARTER, pitch: 0 },
  Back: { yaw: QUARTER, pitch: 0 },
  Right: { yaw: 0, pitch: 0 },
  Left: { yaw: Math.PI, pitch: 0 },
};
export type StandardView = keyof typeof STANDARD_VIEWS;

export const HOME_CAMERA: Camera = { target: [0, 0, 0], yaw: -1, pitch: 0.48, height: 200, perspective: true };

export const eyeDistance = (camera: Camera): number => camera.height / LENS_HEIGHT;

/** At the target: x to the right, y up, the normal towards the eye. */
export function cameraFrame({ target, yaw, pitch }: Camera): Plane {
  const exact = (value: number): number => (Math.abs(value) < 1e-12 ? 0 : value);
  const [cosYaw, sinYaw, cos, sin] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)].map(exact);
  const normal: Vec3 = [cos * cosYaw, cos * sinYaw, sin];
  const xAxis: Vec3 = [-sinYaw, cosYaw, 0];
  return { origin: target, xAxis, yAxis: cross(normal, xAxis), normal };
}

export function standardViewOf(camera: Camera): StandardView | undefined {
  const same = (a: number, b: number): boolean => Math.abs(Math.sin((a - b) / 2)) < 1e-9;
  const names = Object.keys(STANDARD_VIEWS) as StandardView[];
  return names.find(
    (name) => same(STANDARD_VIEWS[name].yaw, camera.yaw) && same(STANDARD_VIEWS[name].pitch, camera.pitch),
  );
}

/** Looks at the target from this direction. */
export function lookFrom(camera: Camera, [x, y, z]: Vec3): Camera {
  const level = Math.hypot(x, y);
  return { ...camera, yaw: level > 1e-9 ? Math.atan2(y, x) : -QUARTER, pitch: Math.atan2(z, level) };
}

/** The pivot keeps its place on screen. */
export function orbit(camera: Camera, pivot: Vec3, yawBy: number, pitchBy: number): Camera {
  const pitch = Math.max(-QUARTER, Math.min(QUARTER, camera.pitch + pitchBy));
  const turned = { ...camera, yaw: camera.yaw + yawBy, pitch };
  const local = worldToPlane({ ...cameraFrame(camera), origin: pivot }, camera.target);
  return { ...turned, target: planeToWorld({ ...cameraFrame(turned), origin: pivot }, local) };
}

export function pan(camera: Camera, right: number, up: number): Camera {
  return { ...camera, target: planeToWorld(cameraFrame(camera), [right, up, 0]) };
}

/** The anchor keeps its place on screen. A factor below 1 comes closer. */
export function zoom(camera: Camera, anchor: Vec3, factor: number): Camera {
  const height = Math.max(1e-9, Math.min(1e12, camera.height * factor));
  return { ...camera, height, target: lerp(anchor, camera.target, height / camera.height) };
}

/** The same picture, with the target at the depth of the point, so that panning and clipping suit what is there. */
export function focusOn(camera: Camera, point: Vec3): Camera {
  const frame = cameraFrame(camera);
  const nearer = worldToPlane(frame, point)[2];
  const height = camera.perspective ? camera.height - nearer * LENS_HEIGHT : camera.height;
  return height > 0 ? { ...camera, height, target: addScaled(camera.target, frame.normal, nearer) } : camera;
}

/** Centres the points on screen and comes as near as shows them all. */
export function framePoints(camera: Camera, points: Vec3[], aspect: number): Camera {
  if (points.length === 0) return { ...camera, target: HOME_CAMERA.target, height: HOME_CAMERA.height };
  const frame = { ...cameraFrame(camera), origin: points[0] };
  const inView = points.map((point) => worldToPlane(frame, point));
  const box = boxOfPoints(inView.flat());
  const target = planeToWorld(frame, boxCenter(box));
  if (boxDiagonal(box) === 0) return { ...camera, target };
  const heightFor = (point: Vec3): number => {
    const [x, y, nearer] = subtract(point, boxCenter(box));
    return (
      2 * FRAME_MARGIN * Math.max(Math.abs(x) / aspect, Math.abs(y)) + (camera.perspective ? nearer * LENS_HEIGHT : 0)
    );
  };
  return {
    ...camera,
    target,
    height: inView.reduce((most, point) => Math.max(most, heightFor(point)), boxDiagonal(box) / 100),
  };
}
