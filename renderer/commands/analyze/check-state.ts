import type { CheckResult, Fault } from '@batten/core/check/types';
import { replaceGeometry } from '@batten/core/document/create';
import { isShown } from '@batten/core/document/object-state';
import type { Id, SceneObject } from '@batten/core/document/types';
import { messageOf } from '@batten/core/errors/model-error';
import { memoize } from '@batten/core/math/memoize';
import { createEffect, createMemo, on } from 'solid-js';
import { Cancelled } from '../../editor/core-client';
import type { Editor } from '../../editor/editor';
import { createState } from '../../editor/workspace';

export interface ListedFault {
  object: SceneObject;
  fault: Fault;
  /** Counts from 1 through all objects, and stands on its mark. */
  number: number;
}

export interface CheckedObject {
  object: SceneObject;
  faults: ListedFault[];
  omitted: number;
}

/** What Analyze > Check shows. Results are kept by the identity of objects, so an edit checks only what it changed. */
export class CheckState {
  /** Undefined while the card is closed. */
  readonly scope = createState<Id[] | 'all' | undefined>(undefined);
  readonly current = createState<Fault | undefined>(undefined);
  readonly busy = createState<'Checking…' | 'Repairing…' | undefined>(undefined);
  /** Why the last check gave no result. */
  readonly problem = createState<string | undefined>(undefined);
  /** What the last repair did. */
  readonly outcome = createState<string | undefined>(undefined);
  readonly subjects: () => SceneObject[];
  /** Those of the subjects that have a result. */
  readonly checked: () => CheckedObject[];
  readonly faults: () => ListedFault[];
  private readonly revision = createState(0);
  private results = new WeakMap<SceneObject, CheckResult>();
  private work = new AbortController();

  constructor(private readonly editor: Editor) {
    const { store } = editor;
    const tolerance = createMemo(() => store.committed().tolerance);
    this.subjects = createMemo(() => this.objectsInScope(), [], {
      equals: (a, b) => a.length === b.length && a.every((object, i) => object === b[i]),
    });
    this.checked = createMemo(() => {
      this.revision();
      let number = 0;
      return this.subjects().flatMap((object) => {
        const result = this.results.get(object);
        const faults = result?.faults.map((fault) => ({ object, fault, number: ++number })) ?? [];
        return result ? { object, faults, omitted: result.omitted } : [];
      });
    });
    this.faults = createMemo(() => this.checked().flatMap(({ faults }) => faults));
    store.committedChanged.on(({ patches }) => (patches ? this.outcome.set(undefined) : this.close()));
    createEffect(
      on([this.subjects, tolerance], ([, now], before) => {
        if (now !== before?.[1]) this.remember(new WeakMap());
        void this.refresh();
      }),
    );
  }

  open(scope: Id[] | 'all'): void {
    this.outcome.set(undefined);
    this.current.set(undefined);
    this.scope.set(scope);
    void this.refresh();
  }

  close(): void {
    this.scope.set(undefined);
    this.cancel();
  }

  cancel(): void {
    this.work.abort();
  }

  /** Checks whatever lacks a result, until nothing does. */
  async refresh(): Promise<void> {
    if (this.busy()) return;
    this.problem.set(undefined);
    try {
      for (let objects = this.unchecked(); objects.length > 0; objects = this.unchecked()) {
        const { results } = this;
        const found = await this.editor.longWork.call('Checking', 'checkObjects', { objects }, this.begin('Checking…'));
        objects.forEach((object, i) => results.set(object, found[i]));
        this.remember(this.results);
      }
    } catch (error) {
      this.problem.set(error instanceof Cancelled ? 'The check was cancelled.' : messageOf(error));
    }
    this.busy.set(undefined);
  }

  /** One fault, or all that have a repair, as one undo step. */
  async repair(one?: ListedFault): Promise<void> {
    const { store, longWork, notices, tools } = this.editor;
    if (this.busy()) return;
    tools.cancel();
    const objects = [
      ...new Set((one ? [one] : this.faults().filter(({ fault }) => fault.repair)).map(({ object }) => object)),
    ];
    try {
      const params = { objects, fault: one?.fault };
      const repaired = await longWork.call('Repairing', 'repairObjects', params, this.begin('Repairing…'));
      if (objects.some((object) => store.committed().objects[object.id] !== object)) {
        this.outcome.set('The model changed meanwhile, so nothing was repaired.');
      } else if (repaired.some(Boolean)) {
        store.commit('Repair', (draft) =>
          repaired.forEach((geometry, i) => geometry && replaceGeometry(draft, objects[i].id, geometry)),
        );
        this.outcome.set(one ? 'Repaired.' : 'Repaired all that could be.');
      } else this.outcome.set('The repair did not help, so nothing was changed.');
    } catch (error) {
      notices.fail(error);
    }
    this.busy.set(undefined);
    await this.refresh();
  }

  private begin(label: 'Checking…' | 'Repairing…'): AbortSignal {
    this.busy.set(label);
    this.work = new AbortController();
    return this.work.signal;
  }

  private remember(results: WeakMap<SceneObject, CheckResult>): void {
    this.results = results;
    this.revision.set(this.revision() + 1);
  }

  private unchecked(): SceneObject[] {
    return this.subjects().filter((object) => !this.results.has(object));
  }

  private objectsInScope(): SceneObject[] {
    const scope = this.scope();
    if (!scope) return [];
    const document = this.editor.store.committed();
    if (scope === 'all') return Object.values(document.objects).filter((object) => isShown(document, object));
    return scope.flatMap((id) => (id in document.objects ? document.objects[id] : []));
  }
}

/** First call it inside a reactive root. */
export const checkStateOf = memoize((editor: Editor) => new CheckState(editor));
