import { isSelectable } from '@batten/core/document/object-state';
import type { Editor } from '../../editor/editor';
import { isTextField } from '../../editor/input/focus';
import { groupByObject, itemKey, objectItem, type Item, type ItemType } from '../../editor/selection/items';
import { allElements, grown, selectLoop, selectRing } from '../../editor/selection/spread';
import { defineCommand, type Command } from '../framework/command';
import type { Icon } from '../framework/command-definition';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';

const CUBE = 'M12 3 20 7.5v9L12 21l-8-4.5v-9Z';

function modeCommand(mode: ItemType, title: string, shortcut: string, description: string, icon: Icon): Command {
  return defineCommand({
    id: `select.${mode}s`,
    title,
    description,
    shortcut,
    icon,
    menu: 'Select',
    section: 'Mode',
    endsTool: true,
    checked: ({ selection }) => selection.mode() === mode,
    action: ({ selection }) => selection.setMode(mode),
  });
}

/** Everything of the type being selected: within the objects in focus, if it is a part of an object. */
function everything(editor: Editor): Item[] {
  const { selection, store, tools } = editor;
  const document = store.committed();
  const asked = tools.step()?.selecting;
  const type = asked?.type ?? selection.items().at(0)?.type ?? selection.mode();
  const all = Object.values(document.objects).filter(
    (object) =>
      (isSelectable(document, object) || (type !== 'object' && editor.ghosts().has(object.id))) &&
      (asked?.accept?.(object) ?? true),
  );
  if (type === 'object') return all.map(({ id }) => objectItem(id));
  const focused = all.filter(({ id }) => selection.focus().includes(id));
  return (focused.length > 0 ? focused : all).flatMap((object) => allElements(editor, object, type));
}

function grow(editor: Editor, items: Item[]): Item[] {
  return [...groupByObject(items)].flatMap(([id, own]) => grown(editor, editor.store.committed().objects[id], own));
}

function complement(editor: Editor, items: Item[]): Item[] {
  const keys = new Set(items.map(itemKey));
  return everything(editor).filter((item) => !keys.has(itemKey(item)));
}

const needsElements = ({ selection }: Editor): string | undefined =>
  selection.isEmpty() || selection.objects().length > 0 ? 'Select points, edges or faces first.' : undefined;

interface Rule extends Pick<Command, 'id' | 'title' | 'description' | 'shortcut' | 'keywords' | 'unavailable'> {
  select: (editor: Editor, items: Item[]) => Item[];
}

/** These also work while a tool asks for a selection. */
function selecting({ select, ...description }: Rule): Command {
  return defineCommand({
    ...description,
    menu: 'Select',
    action(editor) {
      // The system's menu sends Select All here even from a text field.
      if (description.id === 'select.all' && isTextField(document.activeElement))
        return (document.activeElement as HTMLInputElement).select();
      if (!editor.tools.step()?.selecting) editor.tools.cancel();
      editor.selection.set(select(editor, editor.selection.items()));
    },
  });
}

export default defineFeature({
  order: 10,
  commands: [
    selecting({
      id: 'select.all',
      title: 'Select All',
      description: 'Selects all objects, or all points, edges or faces of those being edited.',
      shortcut: 'Mod+A',
      select: everything,
    }),
    selecting({
      id: 'select.none',
      title: 'Select None',
      description: 'Clears the selection, as Escape does.',
      shortcut: 'Alt+A',
      keywords: 'deselect',
      select: () => [],
    }),
    selecting({
      id: 'select.invert',
      title: 'Invert Selection',
      description: 'Selects what was not selected.',
      shortcut: 'Alt+I',
      select: complement,
    }),
    selecting({
      id: 'select.grow',
      title: 'Grow Selection',
      description: 'Adds the neighbours of the selected points, edges or faces.',
      shortcut: ']',
      unavailable: needsElements,
      select: grow,
    }),
    selecting({
      id: 'select.shrink',
      title: 'Shrink Selection',
      description: 'Lets go of the points, edges or faces at the border of the selection.',
      shortcut: '[',
      unavailable: needsElements,
      select: (editor, items) => complement(editor, grow(editor, complement(editor, items))),
    }),
    selecting({
      id: 'select.loop',
      title: 'Select Loop or Row',
      description:
        'Extends the selection along the loops of a cage or the rows of a control net. A double click does the same.',
      shortcut: 'Alt+L',
      unavailable: needsElements,
      select: (editor, items) => items.flatMap((item) => selectLoop(editor, item)),
    }),
    selecting({
      id: 'select.ring',
      title: 'Select Ring or Column',
      description: 'Extends the selection across the rings of a cage or the columns of a control net.',
      shortcut: 'Alt+R',
      unavailable: needsElements,
      select: (editor, items) => items.flatMap((item) => selectRing(editor, item)),
    }),
    modeCommand(
      'point',
      'Point Mode',
      '1',
      'Clicks and boxes select control points.',
      drawnIcon('M10 12a2 2 0 1 0 4 0a2 2 0 1 0-4 0M11.5 12h1', 'M12 3v4M12 17v4M3 12h4M17 12h4'),
    ),
    modeCommand(
      'edge',
      'Edge Mode',
      '2',
      'Clicks and boxes select edges.',
      drawnIcon('M6.5 17.5 17.5 6.5', 'M3 19a2 2 0 1 0 4 0a2 2 0 1 0-4 0M17 5a2 2 0 1 0 4 0a2 2 0 1 0-4 0'),
    ),
    modeCommand(
      'face',
      'Face Mode',
      '3',
      'Clicks and boxes select faces.',
      drawnIcon('M8 5h13l-5 14H3Z', 'M9.5 15l4-6'),
    ),
    modeCommand(
      'object',
      'Object Mode',
      '4',
      'Clicks and boxes select whole objects.',
      drawnIcon(CUBE, 'M4 7.5 12 12l8-4.5M12 12v9'),
    ),
  ],
});
