import { rotation, scaling, translation, type Affine } from '@batten/core/math/affine';
import { ModelError } from '@batten/core/errors/model-error';
import { toDegrees, toRadians } from '@batten/core/math/angles';
import { closestApproach, intersectPlane, type Plane } from '@batten/core/math/plane';
import { addScaled, cross, dot, length, scale, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Pointer } from '../../commands/framework/step';
import type { Editor } from '../../editor/editor';
import { parsePoint } from '../../editor/input/coordinates';
import { evaluate, formatNumber } from '../../editor/input/expression';
import type { SelectionTransform } from '../../editor/transform/selection-transform';
import { screenDistance } from '../camera/projection';
import { snapLength, snapPoint, type Snap } from '../snapping/snap';

export type Axis = 0 | 1 | 2;

/** `slide` moves in the plane across its axis, `free` across the view, and `grow` scales evenly. */
export type Handle =
  | {
      type: 'move' | 'slide' | 'rotate' | 'scale';
      axis: Axis;
      /** Scales the two other axes instead. */ across?: boolean;
    }
  | { type: 'free' | 'grow' };

export interface Motion {
  map: Affine;
  /** The amount, to show beside the gizmo. */
  text: string;
  snap?: Snap;
}

/** Turns the mouse, or a typed value, into the transform that a handle stands for. */
export interface HandleDriver {
  name: string;
  prompt: string;
  follow: (pointer: Pointer) => Motion;
  read: (text: string) => Motion;
}

interface Grip {
  editor: Editor;
  frame: Plane;
  start: Pointer;
  moving: SelectionTransform['ids'];
}

const ANGLE_STEP = 15;

export const axesOf = ({ xAxis, yAxis, normal }: Plane): Vec3[] => [xAxis, yAxis, normal];

export function driverFor(handle: Handle, grip: Grip): HandleDriver {
  switch (handle.type) {
    case 'move':
      return alongAxis(grip, axesOf(grip.frame)[handle.axis]);
    case 'slide': {
      const [normal, xAxis, yAxis] = [0, 1, 2].map((k) => axesOf(grip.frame)[(handle.axis + k) % 3]);
      return inPlane(grip, { origin: grip.frame.origin, xAxis, yAxis, normal }, false);
    }
    case 'free':
      return inPlane(grip, { ...grip.start.projection.frame, origin: grip.frame.origin }, true);
    case 'rotate':
      return aboutAxis(grip, axesOf(grip.frame)[handle.axis]);
    case 'scale':
      return scaleBy(grip, handle.axis, handle.across);
    case 'grow':
      return scaleBy(grip, undefined);
  }
}

function alongAxis({ editor, frame, start }: Grip, direction: Vec3): HandleDriver {
  const { units } = editor.store.committed();
  const along = (pointer: Pointer): number =>
    closestApproach({ origin: frame.origin, direction }, pointer.projection.ray(pointer)) ?? 0;
  const motion = (value: number): Motion => ({
    map: translation(scale(direction, value)),
    text: `${formatNumber(value, 5)} ${units}`,
  });
  return {
    name: 'Move',
    prompt: 'Drag, or type a distance',
    follow: (pointer) => motion(snapLength(editor, pointer, along(pointer) - along(start))),
    read: (text) => motion(evaluate(text, units)),
  };
}

function inPlane({ editor, frame, start, moving }: Grip, plane: Plane, snaps: boolean): HandleDriver {
  const { units } = editor.store.committed();
  const at = (pointer: Pointer): Vec3 => intersectPlane(pointer.projection.ray(pointer), plane) ?? frame.origin;
  const motion = (offset: Vec3, snap?: Snap): Motion => ({
    map: translation(offset),
    text: `${formatNumber(length(offset), 5)} ${units}`,
    snap,
  });
  let towards = frame.origin;
  return {
    name: 'Move',
    prompt: 'Drag, or type coordinates such as @5,0',
    follow(pointer) {
      const snap = snaps ? snapPoint(editor, pointer, { ignore: moving }) : undefined;
      if (snap?.label && snap.label !== 'Grid') return motion(subtract(snap.position, frame.origin), snap);
      const travel = subtract(at(pointer), at(start));
      const [x, y] = [plane.xAxis, plane.yAxis].map((axis) => snapLength(editor, pointer, dot(travel, axis)));
      const offset = addScaled(scale(plane.xAxis, x), plane.yAxis, y);
      towards = addScaled(frame.origin, offset, 1);
      return motion(offset);
    },
    read(text) {
      const place = parsePoint(text, { units, plane: snaps ? start.view.plane() : plane, from: frame.origin, towards });
      return motion(subtract(place, frame.origin));
    },
  };
}

function aboutAxis({ frame, start }: Grip, axis: Vec3): HandleDriver {
  const { origin } = frame;
  const arm = (pointer: Pointer): Vec3 =>
    subtract(intersectPlane(pointer.projection.ray(pointer), { origin, normal: axis }) ?? origin, origin);
  const motion = (degrees: number): Motion => ({
    map: rotation(origin, axis, toRadians(degrees)),
    text: `${formatNumber(degrees, 4)}°`,
  });
  return {
    name: 'Rotate',
    prompt: `Drag, with Shift for steps of ${ANGLE_STEP}°, or type an angle`,
    follow(pointer) {
      const [from, to] = [arm(start), arm(pointer)];
      const degrees = toDegrees(Math.atan2(dot(cross(from, to), axis), dot(from, to)));
      return motion(pointer.shift ? Math.round(degrees / ANGLE_STEP) * ANGLE_STEP : degrees);
    },
    read: (text) => motion(evaluate(text, 'degrees')),
  };
}

function scaleBy({ frame, start }: Grip, axis: Axis | undefined, across = false): HandleDriver {
  const centre = start.projection.project(frame.origin);
  let even = axis === undefined;
  const motion = (factor: number): Motion => ({
    map: scaling([0, 1, 2].map((k) => (even || (k === axis) !== across ? factor : 1)) as Vec3, frame),
    text: `× ${formatNumber(factor, 4)}`,
  });
  return {
    name: 'Scale',
    prompt: axis === undefined ? 'Drag, or type a factor' : 'Drag, with Shift for all axes, or type a factor',
    follow(pointer) {
      even = axis === undefined || pointer.shift;
      const along = (pointer.x - centre.x) * (start.x - centre.x) + (pointer.y - centre.y) * (start.y - centre.y);
      return motion(Math.max(1e-3, along / screenDistance(start, centre) ** 2 || 1));
    },
    read(text) {
      const factor = evaluate(text);
      if (even && factor === 0) throw new ModelError('A scale of zero would leave a single point. Use another factor.');
      return motion(factor);
    },
  };
}
