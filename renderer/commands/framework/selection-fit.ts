// Whether a command suits the selection is read off the command itself. A tool's first act is to say what it picks, so
// its beginning is rehearsed on a copy of the selection, with everything else in the editor out of reach.

import type { ObjectKind, ObjectOf } from '@batten/core/document/types';
import { untrack } from 'solid-js';
import { Cancelled } from '../../editor/core-client';
import type { DocumentEvent } from '../../editor/document-store';
import type { Editor } from '../../editor/editor';
import { Emitter } from '../../editor/emitter';
import type { Item } from '../../editor/selection/items';
import { Selection, type SelectionState } from '../../editor/selection/selection';
import type { Command } from './command';
import type { Tool } from './tool';

/** It works on what is selected; it needs something else; or it has no use for a selection, as when it draws. */
export type Fit = 'takes' | 'needsOther' | 'ignores';

/** Enough items for any command's least and greatest count, so that a vast selection costs no more. */
const MAX_ITEMS = 24;
const NOTHING: SelectionState = { mode: 'object', items: new Map(), focus: [] };
const OUT_OF_REACH = new Cancelled();

function sampleOf({ mode, items, focus }: SelectionState): SelectionState {
  const sample = new Map<string, Item>();
  for (const [key, item] of items) if (sample.set(key, item).size === MAX_ITEMS) break;
  return { mode, items: sample, focus: focus.slice(0, MAX_ITEMS) };
}

/** A copy of the selection that notes whether a command finds the kinds of object that it asks for. */
class WatchedSelection extends Selection {
  foundKinds = false;

  constructor({ store }: Editor, state: SelectionState) {
    super({ committed: store.committed, committedChanged: new Emitter<DocumentEvent>() });
    this.restore(state);
  }

  override objects<Kind extends ObjectKind>(...kinds: Kind[]): ObjectOf<Kind>[] {
    const found = super.objects(...kinds);
    this.foundKinds ||= found.length > 0 && kinds.length > 0;
    return found;
  }
}

/** Only these parts can be read, and only while `isOpen`. Any other ends the rehearsal. */
function sealed<T extends object>(parts: Partial<T>, isOpen: () => boolean): T {
  return new Proxy(parts, {
    get(target, key) {
      if (!isOpen() || !(key in target)) throw OUT_OF_REACH;
      return Reflect.get(target, key) as unknown;
    },
  }) as T;
}

const HOLLOW = sealed({}, () => false);

function rehearse(editor: Editor, command: Extract<Command, { run: unknown }>, state: SelectionState): Fit {
  const selection = new WatchedSelection(editor, state);
  let verdict: Fit | undefined;
  const isOpen = (): boolean => verdict === undefined;
  const store = sealed<Editor['store']>({ committed: editor.store.committed }, isOpen);
  // A tool may take the editor apart before it picks, so its other parts exist, though nothing in them does.
  const parts = new Proxy(
    { store, selection },
    { get: (known, key) => (Reflect.get(known, key) as unknown) ?? HOLLOW },
  );
  const tool = sealed<Tool>(
    {
      editor: parts as unknown as Editor,
      title: command.title,
      document: editor.store.committed(),
      plane: editor.views.active().plane(),
      optionSpecs: command.options ?? {},
      options: editor.tools.initialOptions(command),
      reportFit(fits) {
        verdict = fits || selection.foundKinds ? 'takes' : 'needsOther';
        throw OUT_OF_REACH;
      },
    },
    isOpen,
  );
  // An async function runs up to its first wait at once, and that is all that is watched.
  const begin = async (): Promise<void> => void (await command.run(tool));
  begin().catch(() => undefined);
  verdict ??= 'ignores';
  return verdict;
}

/** Gives the function that judges commands by the selection as it is now. */
export function judgeBySelection(editor: Editor): (command: Command) => Fit {
  const state = sampleOf(editor.selection.state());
  const sampled = { ...editor, selection: new WatchedSelection(editor, state) };
  const emptied = { ...editor, selection: new WatchedSelection(editor, NOTHING) };
  return (command) =>
    untrack(() => {
      if (command.unavailable?.(sampled)) return 'needsOther';
      if (command.fits) return command.fits(sampled) ? 'takes' : 'needsOther';
      const fitTo = (selected: SelectionState): Fit =>
        'run' in command ? rehearse(editor, command, selected) : 'ignores';
      const fit = fitTo(state);
      if (fit !== 'ignores') return fit;
      // It goes ahead now. If it would not with nothing selected, it works on the selection.
      return command.unavailable?.(emptied) || fitTo(NOTHING) === 'needsOther' ? 'takes' : 'ignores';
    });
}
