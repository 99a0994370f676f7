import { objectChange } from '@batten/core/document/object-change';
import type { ModelDocument, ObjectOf } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import type { EditRequest } from '@batten/core/service/handlers/edits';
import type { Editor } from '../../../editor/editor';
import { HeldObject, type Caller } from '../../../editor/held-object';

export type ShellObject = ObjectOf<'nurbs' | 'bezierSet'>;

/** Runs the panel's edits in the core. The panel is no tool, so this does for it what a tool's run would. */
export class FaceEdits {
  private holding?: { held: HeldObject<ShellObject>; ending: AbortController };
  private nextPreview?: { object: ShellObject; edit: EditRequest };
  private previewing = false;
  private shown?: ModelDocument;
  /** Counts the drags, so that an answer to one that has ended is not shown. */
  private drag = 0;

  constructor(private readonly editor: Editor) {}

  /** One runs at a time, and only the newest waits. */
  async preview(object: ShellObject, edit: EditRequest): Promise<void> {
    this.nextPreview = { object, edit };
    if (this.previewing) return;
    this.previewing = true;
    try {
      while (this.nextPreview) await this.show(this.nextPreview);
    } finally {
      this.previewing = false;
    }
  }

  /** What shows now stays, until `commit` or `cancel`. */
  stopPreviews(): void {
    this.drag++;
    this.nextPreview = undefined;
  }

  cancel(): void {
    this.stopPreviews();
    this.release();
    this.hidePreview();
  }

  /** One undo step. Gives false, and does nothing, if the object was changed meanwhile. */
  async commit(name: string, object: ShellObject, edit: EditRequest): Promise<boolean> {
    const { store, tools, longWork } = this.editor;
    tools.cancel();
    const caller: Caller = { call: (method, params) => longWork.call(name, method, params) };
    try {
      const edited = await this.hold(object).edit(edit, caller);
      if (!this.isCurrent(object)) return false;
      store.commit(name, objectChange(object, edited.object));
      return true;
    } finally {
      this.release();
      this.hidePreview();
    }
  }

  private async show({ object, edit }: { object: ShellObject; edit: EditRequest }): Promise<void> {
    const { store } = this.editor;
    const { drag } = this;
    this.nextPreview = undefined;
    const edited = await this.hold(object)
      .edit(edit)
      .catch((error) => {
        // The loops may pass through places that leave no face.
        if (!(error instanceof ModelError)) throw error;
      });
    if (drag !== this.drag || !this.isCurrent(object)) return;
    if (!edited) return this.hidePreview();
    store.preview(objectChange(object, edited.object));
    this.shown = store.document();
  }

  /** Only its own: a tool or a question may show another by now. */
  private hidePreview(): void {
    const { store } = this.editor;
    if (store.document() === this.shown) store.cancelPreview();
    this.shown = undefined;
  }

  private isCurrent(object: ShellObject): boolean {
    return this.editor.store.committed().objects[object.id] === object;
  }

  private hold(object: ShellObject): HeldObject<ShellObject> {
    if (this.holding?.held.object !== object) {
      this.release();
      const ending = new AbortController();
      this.holding = { held: new HeldObject(this.editor.core, object, ending.signal), ending };
    }
    return this.holding.held;
  }

  private release(): void {
    this.holding?.ending.abort();
    this.holding = undefined;
  }
}
