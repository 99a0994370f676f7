import { controlPoints } from '@batten/core/document/control-net';
import { WORLD_XY } from '@batten/core/math/plane';
import { pointAt } from '@batten/core/math/vec3';
import type { Pointer } from '../../commands/framework/step';
import type { Editor } from '../../editor/editor';
import { objectItem } from '../../editor/selection/items';
import { selectSources } from '../../editor/selection/sources';
import { selectLoop } from '../../editor/selection/spread';
import { selectionFrame } from '../../editor/transform/selection-frame';
import { createState } from '../../editor/workspace';
import { screenDistance, type ScreenPoint } from '../camera/projection';
import { DRAG_PIXELS, dragHandle } from '../gizmo/drag-handle';
import { handleUnder } from '../gizmo/gizmo';
import type { SelectionBox } from '../picking/box-selection';
import { PICK_RADIUS } from '../picking/picker';
import { beginGesture, BUTTONS, gestureFor, turnWheel } from './navigation';
import { pointerOf } from './pointer';
import { applySelection, boxBetween, itemAt, selectAt, selectInBox } from './selecting';

const DOUBLE_CLICK_MILLISECONDS = 500;

type Activity =
  | { name: 'idle' }
  /** The left button is down to select; it becomes a box once the mouse travels. */
  | { name: 'selecting'; start: Pointer }
  /** A tool's step took the press. */
  | { name: 'tool'; start: Pointer }
  | {
      name: 'navigating';
      start: Pointer;
      last: Pointer;
      button: number;
      moved: boolean;
      travel?: (x: number, y: number) => void;
    };

/** Routes the mouse in the viewport to the camera, the running tool or the selection. */
export class PointerInput {
  readonly box = createState<SelectionBox | undefined>(undefined);
  /** Where the cursor is, while it is over the viewport. */
  readonly cursor = createState<ScreenPoint | undefined>(undefined);
  private activity: Activity = { name: 'idle' };

  private lastClick?: Pointer & { time: number };

  constructor(private readonly editor: Editor) {}

  press(event: PointerEvent): void {
    const { editor } = this;
    const start = pointerOf(editor, event);
    editor.views.activate(start.view);
    const gesture = gestureFor(editor.preferences.get('mouse'), event.button, start);
    if (gesture || event.button !== BUTTONS.left) {
      const travel = gesture && beginGesture(editor, gesture, start);
      this.activity = { name: 'navigating', start, last: start, button: event.button, moved: false, travel };
    } else if (editor.tools.active() && !editor.tools.step()?.selecting) {
      this.activity = { name: 'tool', start };
      editor.tools.pointer = start;
      const press = (): void => editor.tools.send((step) => step.onPress?.(start));
      if (!editor.tools.queue.defer(press)) press();
    } else if (!this.gripGizmo(event, start)) {
      this.activity = { name: 'selecting', start };
    }
  }

  move(event: PointerEvent): void {
    const { editor, activity } = this;
    const pointer = pointerOf(editor, event, activity.name === 'idle' ? undefined : activity.start.view);
    editor.tools.pointer = pointer;
    this.cursor.set(pointer);
    if (activity.name === 'navigating') {
      activity.moved ||= screenDistance(pointer, activity.start) >= DRAG_PIXELS;
      if (!activity.moved) return;
      activity.travel?.(pointer.x - activity.last.x, pointer.y - activity.last.y);
      activity.last = pointer;
    } else if (activity.name === 'selecting') {
      if (!this.box() && screenDistance(pointer, activity.start) < DRAG_PIXELS) return;
      if (this.box() || !this.grabPoint(activity.start)) this.box.set(boxBetween(activity.start, pointer));
      else editor.tools.send((step) => step.onMove?.(pointer));
    } else if (editor.tools.active() && !editor.tools.step()?.selecting) {
      editor.tools.repeatMove();
    } else {
      editor.selection.hover(
        handleUnder(event) && !pointer.shift && !pointer.ctrl ? undefined : itemAt(editor, pointer),
      );
    }
  }

  release(event: PointerEvent): void {
    const { editor, activity } = this;
    if (activity.name === 'idle') return;
    const pointer = pointerOf(editor, event, activity.start.view);
    const box = this.box();
    this.abandon();
    this.lastClick = activity.name === 'selecting' && !box ? { ...pointer, time: event.timeStamp } : undefined;
    if (activity.name === 'tool') editor.tools.send((step) => step.onRelease?.(pointer));
    else if (activity.name === 'selecting' && box) selectInBox(editor, box, pointer);
    else if (activity.name === 'selecting') selectAt(editor, pointer);
    else if (activity.button === BUTTONS.right && !activity.moved) this.rightClick(event, pointer);
  }

  /** Takes the loop through a cage's edge, or the row through a control point. On a result, it goes to the source. */
  doubleClick(event: MouseEvent): void {
    const { editor } = this;
    const pointer = pointerOf(editor, event);
    const item = editor.tools.active() && !editor.tools.step()?.selecting ? undefined : itemAt(editor, pointer);
    if (item && item.type !== 'object') applySelection(editor, selectLoop(editor, item, pointer), pointer);
    else if (item && !editor.tools.active() && !pointer.shift && !pointer.ctrl) selectSources(editor, item.id);
  }

  wheel(event: WheelEvent): void {
    event.preventDefault();
    turnWheel(this.editor, pointerOf(this.editor, event), event);
  }

  leave(): void {
    this.cursor.set(undefined);
    this.editor.selection.hover(undefined);
  }

  abandon(): void {
    this.activity = { name: 'idle' };
    this.box.set(undefined);
  }

  /** Shift, Ctrl and the second half of a double click reach through the gizmo, to select what is behind it. */
  private gripGizmo(event: PointerEvent, start: Pointer): boolean {
    const { editor, lastClick } = this;
    const doubles =
      lastClick &&
      event.timeStamp - lastClick.time < DOUBLE_CLICK_MILLISECONDS &&
      screenDistance(start, lastClick) < DRAG_PIXELS;
    const handle = doubles || start.shift || start.ctrl ? undefined : handleUnder(event);
    const frame = handle && selectionFrame(editor);
    if (!handle || !frame) return false;
    this.activity = { name: 'tool', start };
    dragHandle(editor, handle, frame, start);
    return true;
  }

  /** A drag that begins on a control point moves it, with no need to select it first. */
  private grabPoint(start: Pointer): boolean {
    const { editor } = this;
    const item = editor.tools.active() || start.shift || start.ctrl ? undefined : itemAt(editor, start);
    if (item?.type !== 'point') return false;
    const origin = pointAt(controlPoints(editor.store.committed().objects[item.id]), item.point);
    // A click also picks a cage's vertex where it lands on the surface, but a drag from there is meant as a box.
    if (screenDistance(start, start.projection.project(origin)) > PICK_RADIUS) return false;
    if (!editor.selection.has(item)) editor.selection.set([item]);
    this.activity = { name: 'tool', start };
    dragHandle(editor, { type: 'free' }, { ...WORLD_XY, origin }, start);
    return true;
  }

  /** In a tool it is Enter, as in Rhino. Otherwise it opens the context menu, for what is under the cursor. */
  private rightClick({ clientX, clientY }: PointerEvent, pointer: Pointer): void {
    const { editor } = this;
    if (editor.tools.active()) return editor.tools.enter();
    if (pointer.shift || pointer.ctrl || pointer.alt) return;
    const item = itemAt(editor, pointer);
    // The points of a selected object's net lie all over it, and the click is meant for the object.
    if (item && !editor.selection.has(item) && !editor.selection.has(objectItem(item.id))) selectAt(editor, pointer);
    editor.workspace.contextMenu.set({ x: clientX, y: clientY });
  }
}
