import { isSelectable } from '@batten/core/document/object-state';
import type { Pointer } from '../../commands/framework/step';
import type { Editor } from '../../editor/editor';
import { objectItem, type Item } from '../../editor/selection/items';
import { withMirrorImages } from '../../editor/selection/mirrored';
import { itemsInBox, type SelectionBox } from '../picking/box-selection';

type Modifiers = Pick<Pointer, 'shift' | 'ctrl'>;

/** In object mode, a point of a net that shows comes before the object. */
export function itemAt({ picker, selection, tools }: Editor, pointer: Pointer): Item | undefined {
  const asked = tools.step()?.selecting;
  if (asked) {
    const { type, accept, orEdgesOf } = asked;
    return (picker.item(pointer, type, accept) ?? (orEdgesOf && picker.item(pointer, 'edge', orEdgesOf)))?.item;
  }
  const mode = selection.mode();
  if (mode === 'edge' || mode === 'face') return picker.item(pointer, mode)?.item;
  return (picker.item(pointer, 'point') ?? (mode === 'object' ? picker.item(pointer, 'object') : undefined))?.item;
}

export function selectAt(editor: Editor, pointer: Pointer): void {
  const { selection, picker } = editor;
  const item = itemAt(editor, pointer);
  const other =
    !item &&
    selection.mode() === 'point' &&
    picker.item(pointer, 'object', editor.tools.step()?.selecting?.accept)?.item.id;
  if (other && !editor.netsShown().includes(other)) {
    // In point mode a click on another object brings up its net.
    const { items, focus } = selection.state();
    return selection.restore({
      mode: 'point',
      items: pointer.shift ? items : new Map(),
      focus: pointer.shift ? [...focus, other] : [other],
    });
  }
  if (!item && !other && !editor.tools.active() && !pointer.shift && !pointer.ctrl && editor.ghosts().size > 0) {
    // A click on nothing ends the editing of an input. In the modes for parts, it lets go of those first.
    if (selection.isEmpty() && !picker.surface(pointer)) return selection.reset();
  }
  applySelection(editor, item ? withGroups(editor, [item], pointer) : [], pointer, item && selection.has(item));
}

/** Dragging to the left takes whatever the box touches. */
export function boxBetween(start: Pointer, end: Pointer): SelectionBox {
  const [left, top] = [Math.min(start.x, end.x), Math.min(start.y, end.y)];
  return {
    projection: start.projection,
    rect: { left, top, width: Math.abs(end.x - start.x), height: Math.abs(end.y - start.y) },
    crossing: end.x < start.x,
  };
}

export function selectInBox(editor: Editor, box: SelectionBox, pointer: Pointer): void {
  const { selection } = editor;
  const asked = editor.tools.step()?.selecting;
  const type = asked?.type ?? (selection.points().length > 0 ? 'point' : selection.mode());
  applySelection(editor, withGroups(editor, itemsInBox(editor, box, type, asked?.accept), pointer), pointer);
}

/** Shift adds and Ctrl subtracts. While a tool asks, picks add up. `toggles` lets a second pick take the first back. */
export function applySelection(editor: Editor, picked: Item[], { shift, ctrl }: Modifiers, toggles = false): void {
  const { selection, tools } = editor;
  const asked = tools.step()?.selecting;
  const items = asked ? picked : withMirrorImages(editor, picked);
  const adds = shift || Boolean(asked);
  if (ctrl || (adds && toggles)) selection.subtract(items);
  else if (asked?.orEdgesOf) selection.set([...selection.items(), ...items]);
  else if (adds) selection.add(items);
  else selection.set(items);
  if (asked) tools.send(() => asked.onChange());
}

/** A group is picked as one, unless Alt is held or a tool asks for particular objects. */
function withGroups({ store, tools }: Editor, items: Item[], { alt }: Pointer): Item[] {
  const document = store.committed();
  const groups = new Set(
    items.flatMap(({ type, id }) =>
      type === 'object' && !document.objects[id].consumed ? (document.objects[id].group ?? []) : [],
    ),
  );
  if (groups.size === 0 || alt || tools.active()) return items;
  const members = Object.values(document.objects).filter(
    (object) => object.group && groups.has(object.group) && isSelectable(document, object),
  );
  return [...items, ...members.map(({ id }) => objectItem(id))];
}
