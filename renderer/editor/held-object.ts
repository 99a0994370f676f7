import { applyPatches } from '@batten/core/document/patches';
import type { ModelDocument, SceneObject } from '@batten/core/document/types';
import type { EditRequest } from '@batten/core/service/handlers/edits';
import type { EditedObject } from '@batten/core/service/held-objects';
import type { SymmetricElements } from '@batten/core/subdivision/edit/types';
import type { CoreClient } from './core-client';

/** The core itself, for a preview, or a tool, for work with progress and Cancel. */
export type Caller = Pick<CoreClient, 'call'>;

/** An object that the core keeps until `signal` aborts, and edits afresh on each request. Only differences travel. */
export class HeldObject<O extends SceneObject> {
  readonly key: number;
  private last?: EditedObject<O> & { serial: number };
  private nextSerial = 1;

  constructor(
    private readonly core: CoreClient,
    readonly object: O,
    signal: AbortSignal,
    elements?: Partial<SymmetricElements>,
  ) {
    this.key = core.hold({ object, elements }, signal);
  }

  /** What is the same as in the last answer keeps its identity. */
  async edit(edit: EditRequest, caller: Caller = this.core): Promise<EditedObject<O>> {
    const { key, last } = this;
    const serial = this.nextSerial++;
    const answer = await caller.call('editHeld', { key, edit, serial, since: last?.serial });
    const base = answer.followsLast && last ? last.object : this.object;
    const alone = { objects: { [base.id]: base } } as unknown as ModelDocument;
    const object = applyPatches(alone, answer.patches).objects[base.id] as O;
    const selection = answer.selection === 'same' ? last?.selection : answer.selection;
    this.last = { object, selection, serial };
    return { object, selection };
  }
}
