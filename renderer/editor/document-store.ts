import { createDocument } from '@batten/core/document/create';
import { objectChange } from '@batten/core/document/object-change';
import { applyPatches, produceChange, touchedObjects, type Change, type Recipe } from '@batten/core/document/patches';
import type { Id, ModelDocument } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import type { Patch } from 'immer';
import { batch, createSignal } from 'solid-js';
import { Emitter } from './emitter';
import { subjectOf } from './step-subject';

export interface Step extends Change {
  name: string;
  /** The names of what it changed. */
  subject?: string;
}

const NO_CHANGE: Change = { patches: [], inverse: [] };

const inSequence = (first: Change, second: Change): Change => ({
  patches: first.patches.concat(second.patches),
  inverse: second.inverse.concat(first.inverse),
});

/** A recipe, or ready-made patches against the committed document where a draft would be too slow. */
export type Edit = Recipe | Change;

export interface DocumentEvent {
  before: ModelDocument;
  document: ModelDocument;
  /** Absent when another document was loaded. */
  patches?: Patch[];
  touched: Set<Id>;
}

/** Runs after each edit, in the same step, to keep dependent data right. It may throw to refuse the edit. */
export type EditRule = (draft: ModelDocument, edit: Required<DocumentEvent> & Step & { preview: boolean }) => void;

/** Owns the document and its history. A preview shows in `document()` but is never part of history. */
export class DocumentStore {
  /** Every change of what is shown, previews included: this keeps the core's mirror and the viewport current. */
  readonly shownChanged = new Emitter<DocumentEvent>();
  /** Steps, undo, redo and loading only: this feeds the recovery journal. */
  readonly committedChanged = new Emitter<DocumentEvent>();

  private readonly shown = createSignal(createDocument());
  private readonly settled = createSignal(this.shown[0]());
  private readonly history = createSignal<{ steps: Step[]; position: number }>({ steps: [], position: 0 });
  private readonly savedState = createSignal<object | undefined>();
  private readonly rules: EditRule[] = [];
  /** By point in history: what `amend` added there, which no later step builds on. */
  private readonly amendments = new Map<number, Change>();
  private origin: object | undefined;
  private previewInverse: Patch[] = [];

  readonly document = this.shown[0];
  readonly committed = this.settled[0];
  readonly steps = (): readonly Step[] => this.history[0]().steps;
  /** How many of the steps are applied. */
  readonly position = (): number => this.history[0]().position;
  readonly dirty = (): boolean => this.savedState[0]() !== this.state();

  /** Stands for the present point in history; take it before a save starts and hand it to `markSaved`. */
  state(): object | undefined {
    return this.steps()[this.position() - 1] ?? this.origin;
  }

  markSaved(state = this.state()): void {
    this.savedState[1](() => state);
  }

  addRule(rule: EditRule): void {
    this.rules.push(rule);
  }

  /** Starts a new history. `unsaved` is for work that no file holds, such as recovered work. */
  load(document: ModelDocument, { unsaved = false } = {}): void {
    const before = this.document();
    const touched = new Set([...Object.keys(before.objects), ...Object.keys(document.objects)]);
    this.origin = {};
    this.amendments.clear();
    this.previewInverse = [];
    batch(() => {
      this.history[1]({ steps: [], position: 0 });
      this.markSaved(unsaved ? {} : this.origin);
      this.shown[1](document);
      this.settled[1](document);
      this.shownChanged.emit({ before, document, touched });
      this.committedChanged.emit({ before, document, touched });
    });
  }

  /** Shows the committed document with this edit, in place of the previous preview. */
  preview(edit: Edit): void {
    const { document, patches, inverse } = this.produce('', edit, true);
    this.show(document, patches, inverse);
  }

  cancelPreview(): void {
    if (this.previewInverse.length > 0) this.show(this.committed(), [], []);
  }

  /** Makes one named step from the committed document, in place of any preview. An edit that throws changes nothing. */
  commit(name: string, edit: Edit): void {
    const { document, patches, inverse } = this.produce(name, edit, false);
    if (patches.length === 0) return this.cancelPreview();
    const position = this.position();
    // The new step builds on the amendments here, so they become part of the step before it.
    if (position > 0)
      Object.assign(this.steps()[position - 1], inSequence(this.steps()[position - 1], this.amendmentAt(position)));
    for (const at of this.amendments.keys()) if (at >= position) this.amendments.delete(at);
    const subject = subjectOf(patches, this.committed(), document);
    const steps = [...this.steps().slice(0, position), { name, subject, patches, inverse }];
    this.settle(document, patches, steps, steps.length);
  }

  /**
   * Adds what follows from the present state, such as a rebuilt result. It is mirrored and journalled, but is no step
   * and leaves a saved document saved. Undo takes it away, and redo brings it back. No preview may be showing.
   */
  amend(recipe: Recipe): void {
    const { document, ...change } = produceChange(this.committed(), recipe);
    const { steps, position } = this.history[0]();
    this.amendments.set(position, inSequence(this.amendmentAt(position), change));
    this.settle(document, change.patches, steps, position);
  }

  private amendmentAt(position: number): Change {
    return this.amendments.get(position) ?? NO_CHANGE;
  }

  undo(): void {
    this.jumpTo(this.position() - 1);
  }

  redo(): void {
    this.jumpTo(this.position() + 1);
  }

  jumpTo(position: number): void {
    const { steps, position: from } = this.history[0]();
    if (position < 0 || position > steps.length || position === from) return;
    const between =
      position > from
        ? steps.slice(from, position).flatMap((step) => step.patches)
        : steps
            .slice(position, from)
            .reverse()
            .flatMap((step) => step.inverse);
    const patches = [...this.amendmentAt(from).inverse, ...between, ...this.amendmentAt(position).patches];
    this.settle(applyPatches(this.committed(), patches), patches, steps, position);
  }

  private produce(name: string, edit: Edit, preview: boolean): Change & { document: ModelDocument } {
    const before = this.committed();
    let { document, patches, inverse } =
      typeof edit === 'function'
        ? produceChange(before, edit)
        : { ...edit, document: applyPatches(before, edit.patches) };
    for (const rule of this.rules) apply(rule);
    if (!patches.every((patch) => isFinite(patch.value))) {
      throw new ModelError('That would give a coordinate that is not a finite number, so nothing was changed.');
    }
    return { document, patches, inverse };

    function apply(rule: EditRule): void {
      const event = {
        name,
        before,
        document,
        patches,
        inverse,
        touched: touchedObjects(patches, before, document),
        preview,
      };
      const next = produceChange(document, (draft) => rule(draft, event));
      document = next.document;
      patches = patches.concat(next.patches);
      inverse = next.inverse.concat(inverse);
    }
  }

  private show(document: ModelDocument, forward: Patch[], inverse: Patch[]): void {
    const before = this.document();
    const patches = betweenPreviews(before, document, this.previewInverse, forward);
    this.previewInverse = inverse;
    batch(() => {
      this.shown[1](document);
      this.shownChanged.emit({ before, document, patches, touched: touchedObjects(patches, before, document) });
    });
  }

  private settle(document: ModelDocument, patches: Patch[], steps: Step[], position: number): void {
    const before = this.committed();
    batch(() => {
      this.history[1]({ steps, position });
      this.settled[1](document);
      this.show(document, patches, []);
      this.committedChanged.emit({ before, document, patches, touched: touchedObjects(patches, before, document) });
    });
  }
}

/**
 * The patches that take one preview back and make the next. For a cage whose topology is being edited these hold all
 * its arrays twice over, though the two previews differ in a few coordinates, so then only those are given.
 */
function betweenPreviews(before: ModelDocument, after: ModelDocument, back: Patch[], forward: Patch[]): Patch[] {
  const patches = back.concat(forward);
  const isInCage = ({ path }: Patch): boolean =>
    path.length > 2 &&
    path[0] === 'objects' &&
    [before, after].every(({ objects }) => objects[path[1]]?.kind === 'cage');
  if (!back.some(({ path }) => path.length === 3) || !patches.every(isInCage)) return patches;
  return [...touchedObjects(patches, before, after)].flatMap(
    (id) => objectChange(before.objects[id], after.objects[id]).patches,
  );
}

function isFinite(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return true;
  return (Array.isArray(value) ? value : Object.values(value)).every(isFinite);
}
