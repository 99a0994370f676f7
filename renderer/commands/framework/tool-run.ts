import { addObject } from '@batten/core/document/create';
import { createNamer } from '@batten/core/document/organise/names';
import type { Recipe } from '@batten/core/document/patches';
import type { Geometry, Id, ModelDocument, SceneObject } from '@batten/core/document/types';
import { messageOf, ModelError } from '@batten/core/errors/model-error';
import type { Plane } from '@batten/core/math/plane';
import type { Method, ParamsOf, ResultOf } from '@batten/core/service/protocol';
import type { SymmetricElements } from '@batten/core/subdivision/edit/types';
import { Cancelled } from '../../editor/core-client';
import type { Edit } from '../../editor/document-store';
import type { EditorParts } from '../../editor/editor-parts';
import { HeldObject } from '../../editor/held-object';
import type { Mark, MarkLayer } from '../../editor/marks';
import { createState, type State } from '../../editor/workspace';
import type { Options, OptionValues } from './options';
import type { Pointer, Step } from './step';

/** What a run needs of its editor. */
export interface ToolHost extends EditorParts {
  tools: { pointer?: Pointer; repeatMove(): void };
}

/** One run of an interactive command. Whatever it showed is cleared when it ends, in any way. */
export class ToolRun<E extends ToolHost, O extends Options = Options> {
  readonly currentStep = createState<Step | undefined>(undefined);
  /** A line in the options panel, for a measured deviation and the like. */
  readonly note = createState('');
  /** Why the present preview cannot be made. */
  readonly problem = createState('');
  /** For the picking steps' own guides, apart from the marks of `show`. */
  readonly guides: MarkLayer;
  committed = false;
  /**
   * Set by a tool that waits for the core only briefly. What the user does meanwhile then waits too: otherwise a
   * value typed ahead would be taken for shortcuts, and the next command would cancel an edit that was confirmed.
   */
  queuesInput = false;
  /** Only in a rehearsal (`selection-fit.ts`). A step that takes the selection says here whether it would do. */
  readonly reportFit?: (fits: boolean) => void;

  private readonly values: State<OptionValues<O>>;
  private readonly marks: MarkLayer;
  private readonly ending = new AbortController();
  private previewing?: Promise<void>;
  private nextPreview?: () => unknown;

  constructor(
    readonly editor: E,
    readonly title: string,
    readonly optionSpecs: O,
    values: OptionValues<O>,
  ) {
    this.values = createState(values);
    this.marks = editor.marks.addLayer();
    this.guides = editor.marks.addLayer();
  }

  get options(): OptionValues<O> {
    return this.values();
  }

  /** Between two questions, as while the core works. */
  working(): boolean {
    return this.currentStep() === undefined;
  }

  /** The core is still working on the preview. */
  isPreviewing(): boolean {
    return this.previewing !== undefined;
  }

  /** As committed: previews never show here. */
  get document(): ModelDocument {
    return this.editor.store.committed();
  }

  /** The construction plane of the view that the cursor was last in. */
  get plane(): Plane {
    return (this.editor.tools.pointer?.view ?? this.editor.views.active()).plane();
  }

  /** Aborted when the tool ends, for whatever reason. */
  get signal(): AbortSignal {
    return this.ending.signal;
  }

  /** Changes a value without asking the step to react, as `ToolRunner.setOption` does for the panel. */
  setOption<Key extends keyof O>(key: Key, value: OptionValues<O>[Key]): void {
    this.values.set({ ...this.options, [key]: value });
  }

  /** Asks one question; the functions in `steps/` are built on this. Rejects with `Cancelled` on Escape. */
  async step<T>(describe: (done: (answer: T) => void) => Step): Promise<T> {
    this.signal.throwIfAborted();
    const answer = await new Promise<T>((resolve, reject) => {
      const cancel = (): void => reject(new Cancelled());
      this.signal.addEventListener('abort', cancel);
      const step = describe((value) => {
        this.currentStep.set(undefined);
        this.nextPreview = undefined;
        this.signal.removeEventListener('abort', cancel);
        resolve(value);
      });
      this.currentStep.set(step);
      this.editor.tools.repeatMove();
    });
    await this.previewing;
    this.signal.throwIfAborted();
    this.guides.set([]);
    this.problem.set('');
    return answer;
  }

  /**
   * Runs code that updates the preview. If it is asynchronous, one runs at a time and only the newest
   * waits. What it throws becomes the `problem`.
   */
  refresh(update: () => unknown): void {
    if (this.previewing) {
      this.nextPreview = update;
      return;
    }
    const fail = (error: unknown): void => {
      if (this.signal.aborted || error instanceof Cancelled) return;
      this.problem.set(messageOf(error));
      this.editor.store.cancelPreview();
      this.show([
        { type: 'points', points: error instanceof ModelError ? error.places : [], color: 'error', onTop: true },
      ]);
    };
    const next = (): void => {
      const waiting = this.nextPreview;
      this.previewing = this.nextPreview = undefined;
      if (waiting && !this.signal.aborted) this.refresh(waiting);
    };
    try {
      if (this.problem()) this.show([]);
      this.problem.set('');
      const result = update();
      if (result instanceof Promise) this.previewing = result.catch(fail).then(next);
    } catch (error) {
      fail(error);
    }
  }

  show(marks: readonly Mark[]): void {
    this.marks.set(marks);
  }

  /** Shows the committed document with this edit. */
  preview(edit: Edit): void {
    if (!this.signal.aborted) this.editor.store.preview(edit);
  }

  previewNew(...geometries: Geometry[]): void {
    this.preview((draft) => geometries.forEach((geometry) => addObject(draft, geometry, { name: this.title })));
  }

  /** One undo step, named after the command unless told otherwise. */
  commit(edit: Edit, name = this.title): void {
    this.signal.throwIfAborted();
    this.editor.store.commit(name, edit);
    this.committed = true;
  }

  /** Commits new objects, named like "Circle 2", and selects them. `also` joins the same step. */
  create(geometries: Geometry | Geometry[], { name = this.title, also }: { name?: string; also?: Recipe } = {}): Id[] {
    const freeName = createNamer(this.document.objects);
    let ids: Id[] = [];
    this.commit((draft) => {
      ids = [geometries].flat().map((geometry) => addObject(draft, geometry, { name: freeName(name) }));
      also?.(draft);
    });
    this.editor.selection.setObjects(ids);
    return ids;
  }

  /**
   * Work in the core, with progress and Cancel. The core's mirror includes previews, so a request
   * made while one shows should carry its geometry, not ids.
   */
  call<M extends Method>(method: M, params: ParamsOf<M>): Promise<ResultOf<M>> {
    return this.editor.longWork.call(this.title, method, params, this.signal);
  }

  /** Has the core keep the object as it is now until the tool ends, to edit it there. */
  hold<Kept extends SceneObject>(object: Kept, elements?: Partial<SymmetricElements>): HeldObject<Kept> {
    this.queuesInput = true;
    return new HeldObject(this.editor.core, object, this.signal, elements);
  }

  end(): void {
    this.currentStep.set(undefined);
    this.ending.abort(new Cancelled());
    this.marks.remove();
    this.guides.remove();
    this.editor.store.cancelPreview();
  }
}
