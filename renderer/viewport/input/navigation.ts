import { boxCenter, isEmptyBox } from '@batten/core/math/box';
import type { Vec3 } from '@batten/core/math/vec3';
import type { Pointer } from '../../commands/framework/step';
import type { Editor } from '../../editor/editor';
import type { PreferenceValues } from '../../editor/preferences';
import { selectionBox } from '../../editor/transform/selection-box';
import { focusOn, orbit, pan, zoom } from '../camera/camera';

export type Gesture = 'orbit' | 'pan' | 'zoom';
type Preset = PreferenceValues['mouse'];

export const BUTTONS = { left: 0, middle: 1, right: 2 };

export const MOUSE_PRESETS: Record<Preset, { title: string; help: string }> = {
  rhino: {
    title: 'Rhino',
    help: 'Right button orbits, and pans in plan views or with Shift. Middle button pans. Wheel zooms.',
  },
  blender: { title: 'Blender', help: 'Middle button orbits, pans with Shift and zooms with Ctrl. Wheel zooms.' },
  maya: { title: 'Maya', help: 'With Alt: left button orbits, middle pans, right zooms. Wheel zooms.' },
  trackpad: {
    title: 'Trackpad',
    help: 'Two fingers orbit, and pan in plan views or with Shift. Pinch zooms. Alt and drag orbits.',
  },
};

const RADIANS_PER_PIXEL = 0.007;
const ZOOM_PER_PIXEL = 0.006;
const ZOOM_PER_WHEEL_PIXEL = 0.0016;
const ZOOM_PER_PINCH_PIXEL = 0.01;
const PIXELS_PER_LINE = 33;

export function gestureFor(preset: Preset, button: number, { shift, ctrl, alt, view }: Pointer): Gesture | undefined {
  const modified = (plain: Gesture): Gesture => (ctrl ? 'zoom' : shift ? 'pan' : plain);
  if (preset === 'maya') return alt ? (['orbit', 'pan', 'zoom'] as const)[button] : undefined;
  if (preset === 'blender') return button === BUTTONS.middle ? modified('orbit') : undefined;
  if (button === BUTTONS.middle) return 'pan';
  if (button === BUTTONS.right) return modified(view.isPlan() ? 'pan' : 'orbit');
  return preset === 'trackpad' && alt ? modified('orbit') : undefined;
}

/** Gives the function that moves the camera as the mouse travels by so many pixels. */
export function beginGesture(editor: Editor, gesture: Gesture, start: Pointer): (x: number, y: number) => void {
  const { view } = start;
  const under = editor.picker.surface(start)?.position;
  const pivot =
    gesture === 'orbit'
      ? (orbitPivot(editor, under) ?? view.camera().target)
      : (under ?? start.projection.unproject(start));
  const pixel = start.projection.pixelSizeAt(pivot);
  return (x, y) => {
    const camera = view.camera();
    if (gesture === 'orbit') view.setCamera(orbit(camera, pivot, -x * RADIANS_PER_PIXEL, y * RADIANS_PER_PIXEL));
    else if (gesture === 'pan') view.setCamera(pan(camera, -x * pixel, y * pixel));
    else view.setCamera(zoom(focusOn(camera, pivot), pivot, Math.exp((y - x) * ZOOM_PER_PIXEL)));
  };
}

function orbitPivot(editor: Editor, under: Vec3 | undefined): Vec3 | undefined {
  if (under && editor.preferences.get('orbitAbout') === 'cursor') return under;
  const box = selectionBox(editor);
  return isEmptyBox(box) ? undefined : boxCenter(box);
}

/** A pinch arrives as a wheel event with Ctrl. */
export function turnWheel(editor: Editor, pointer: Pointer, event: WheelEvent): void {
  const { view } = pointer;
  const unit = event.deltaMode === 0 ? 1 : PIXELS_PER_LINE;
  const trackpad = editor.preferences.get('mouse') === 'trackpad';
  if (trackpad && !pointer.ctrl) {
    const gesture = pointer.shift || view.isPlan() ? 'pan' : 'orbit';
    // Fingers have no press to fix a pivot by, so the view turns about its own centre or the selection.
    if (gesture === 'orbit')
      view.setCamera(
        orbit(
          view.camera(),
          orbitPivot(editor, undefined) ?? view.camera().target,
          event.deltaX * unit * RADIANS_PER_PIXEL,
          -event.deltaY * unit * RADIANS_PER_PIXEL,
        ),
      );
    else beginGesture(editor, gesture, pointer)(-event.deltaX * unit, -event.deltaY * unit);
    return;
  }
  const rate = event.ctrlKey && Math.abs(event.deltaY) < 50 ? ZOOM_PER_PINCH_PIXEL : ZOOM_PER_WHEEL_PIXEL;
  const anchor = editor.picker.surface(pointer)?.position ?? pointer.projection.unproject(pointer);
  view.setCamera(zoom(focusOn(view.camera(), anchor), anchor, Math.exp(event.deltaY * unit * rate)));
}
