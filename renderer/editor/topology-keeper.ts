import { applyPatches, type Change } from '@batten/core/document/patches';
import { asShell, isShell } from '@batten/core/document/shell-geometry';
import { topologyAfterEdit } from '@batten/core/document/topology-state';
import type { Id, ObjectOf, SceneObject } from '@batten/core/document/types';
import { hasWholeTopology } from '@batten/core/shell/topology';
import type { CoreClient } from './core-client';
import type { DocumentStore } from './document-store';
import { Emitter } from './emitter';

interface Incomplete {
  shell: ObjectOf<'nurbs' | 'bezierSet'>;
  retrimmed: boolean;
  answer?: Change['patches'];
}

/**
 * Tools get the topology of their faces from the core. If an edit leaves a shell without it all the same, this has
 * the core join the faces, and amends the document. Until then the core joins them whenever it draws or saves them.
 */
export class TopologyKeeper {
  /** Some shells are no longer pending, whether or not the document has changed by that. */
  readonly completed = new Emitter();

  private readonly incomplete = new Map<Id, Incomplete>();
  private asking = false;
  private amending = false;

  constructor(
    private readonly store: DocumentStore,
    private readonly core: Pick<CoreClient, 'call'>,
  ) {
    store.committedChanged.on(({ before, document, patches, touched }) => {
      // A document that is loaded comes from the core, complete.
      if (!patches) this.incomplete.clear();
      else if (!this.amending) for (const id of touched) this.inspect(id, document.objects[id], before.objects[id]);
    });
    store.shownChanged.on(() => queueMicrotask(() => this.advance()));
  }

  isIdle(): boolean {
    return this.incomplete.size === 0;
  }

  isPending(id: Id): boolean {
    return this.incomplete.has(id);
  }

  private inspect(id: Id, shell?: SceneObject, before?: SceneObject): void {
    const earlier = this.incomplete.get(id);
    this.incomplete.delete(id);
    if (!isShell(shell)) return;
    const state = topologyAfterEdit(shell, before);
    // A step's result comes from the core complete, and going through its trims would hold up the window.
    if (state === 'replaced' && shell.construction) return;
    const isComplete =
      state === 'replaced'
        ? shell.joinTolerance === undefined && hasWholeTopology(asShell(shell))
        : state === 'kept' && !earlier;
    const retrimmed = state === 'outdated' || (state === 'kept' && earlier?.retrimmed === true);
    if (!isComplete) this.incomplete.set(id, { shell, retrimmed });
  }

  private advance(): void {
    const { store, incomplete } = this;
    const answered = [...incomplete.values()].filter(({ answer }) => answer);
    // A preview's patches are against the committed document, which must not change under them.
    if (answered.length > 0 && store.document() === store.committed()) {
      this.accept(answered);
      this.completed.emit();
    }
    const waiting = [...incomplete.values()].filter(({ answer }) => !answer);
    if (waiting.length > 0 && !this.asking) void this.ask(waiting);
  }

  private async ask(shells: Incomplete[]): Promise<void> {
    this.asking = true;
    // Faces that cannot be joined stay loose. Asking again would only stop the core again.
    const answers = await this.core.call('completeShells', { shells }).catch(() => []);
    shells.forEach((each, i) => (each.answer = answers[i] ?? []));
    this.asking = false;
    this.advance();
  }

  private accept(answered: Incomplete[]): void {
    for (const { shell } of answered) this.incomplete.delete(shell.id);
    const patches = answered.flatMap(({ answer }) => answer ?? []);
    if (patches.length === 0) return;
    const { objects } = applyPatches(this.store.committed(), patches);
    this.amending = true;
    try {
      this.store.amend((draft) => answered.forEach(({ shell: { id } }) => (draft.objects[id] = objects[id])));
    } finally {
      this.amending = false;
    }
  }
}
