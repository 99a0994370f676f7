import { describeStep } from '@batten/core/document/construction/catalogue';
import { isResult, usersOf, withUsers } from '@batten/core/document/construction/graph';
import { resultsIn } from '@batten/core/document/construction/state';
import { isShown } from '@batten/core/document/object-state';
import type { Id } from '@batten/core/document/types';
import type { Carrying } from '@batten/core/service/handlers/previews';
import { batch, createEffect, createSignal, on } from 'solid-js';
import { Cancelled, type CoreClient } from '../../editor/core-client';
import type { DocumentStore } from '../../editor/document-store';
import type { Workspace } from '../../editor/workspace';
import type { DisplayScheduler, SceneRequest } from './display-scheduler';
import type { Displays } from './displays';

/** After a frame that took longer, the core is left to other work for as long again. */
const SLOW_FRAME_MS = 150;
const MAX_PAUSE_MS = 1000;
const MIN_TRIANGLES = 500;

interface Surroundings {
  store: DocumentStore;
  core: CoreClient;
  displays: Displays;
  scheduler: DisplayScheduler;
  workspace: Workspace;
}

/**
 * Shows provisional shapes for the results of inputs that are being dragged, until their exact meshes have arrived.
 * One request is in flight, and whatever changes meanwhile is folded into the next.
 */
export class StepPreviews {
  /** The signatures of the shapes on show. */
  private readonly held = new Map<Id, string>();
  /** Those that wait only for their exact meshes. */
  private readonly outlived = new Set<Id>();
  private readonly working = createSignal(false);
  /** The objects that the document's preview has changed. */
  private readonly previewed = new Set<Id>();
  /** The shown results that may be out of date. Only the core hashes what is being dragged. */
  private affected = new Set<Id>();
  private isOutdated = false;
  /** A preview has stopped the core, so there are none until everything is current again. */
  private hasFailed = false;
  private documentCount = 0;

  readonly busy = this.working[0];

  /** Call it inside a reactive root, and after the scheduler is made: the dragged object's own request goes first. */
  constructor(
    private readonly editor: Surroundings,
    private readonly sceneRequest: () => SceneRequest,
  ) {
    const { store, displays, scheduler, workspace } = editor;
    store.shownChanged.on(({ document, patches, touched }) => {
      if (!patches) this.documentCount++;
      for (const id of touched) this.previewed.add(id);
      for (const id of this.previewed)
        if (document.objects[id] === store.committed().objects[id]) this.previewed.delete(id);
      queueMicrotask(() => this.follow());
    });
    createEffect(on(workspace.carried, () => queueMicrotask(() => this.follow()), { defer: true }));
    scheduler.answered.on((id) => this.outlived.has(id) && this.release([id]));
    displays.changed.on(({ id, update }) => update ?? [this.held, this.outlived].forEach((ids) => ids.delete(id)));
  }

  private follow(): void {
    const { store } = this.editor;
    const document = store.document();
    const { objects } = document;
    const stale = resultsIn(store.committed(), 'stale');
    const carried = this.carriedIds();
    // A result that is moved together with its inputs has the right shape already.
    const followers = [...this.previewed, ...carried]
      .flatMap((id) => usersOf(objects, id))
      .filter(({ id }) => !carried.has(id));
    const changedCalls = [...this.previewed].filter((id) => isResult(objects[id]) && id in store.committed().objects);
    const dragged = withUsers(objects, [...followers.map(({ id }) => id), ...changedCalls]);
    const outOfDate = [...dragged, ...stale.map(({ id }) => id)];
    this.affected = new Set(outOfDate.filter((id) => id in objects && isShown(document, objects[id])));
    this.release([...this.held.keys()].filter((id) => !this.affected.has(id)));
    if (this.affected.size === 0) this.hasFailed = false;
    // At rest, quick steps are rebuilt as soon as they would be previewed.
    const waits = dragged.size > 0 || stale.some(({ construction }) => describeStep(construction.tool)?.slow);
    this.isOutdated = this.affected.size > 0 && waits && !this.hasFailed;
    if (this.isOutdated && !this.busy()) void this.run();
  }

  private carriedIds(): Set<Id> {
    return new Set([...this.editor.workspace.carried()].flatMap(([id, { committed }]) => (committed ? [] : id)));
  }

  private carrying(): Carrying | undefined {
    const { store, workspace } = this.editor;
    const { objects } = store.committed();
    const ids = [...this.carriedIds()].filter((id) => id in objects);
    const map = workspace.carried().get(ids[0]);
    return map && { ids, map, originals: [...this.previewed].flatMap((id) => objects[id] ?? []) };
  }

  private async run(): Promise<void> {
    this.working[1](true);
    while (this.isOutdated) {
      this.isOutdated = false;
      const start = performance.now();
      try {
        await this.showFrame();
      } catch (error) {
        if (error instanceof Cancelled) this.follow();
        else [this.hasFailed, this.isOutdated] = [true, false];
      }
      const elapsed = performance.now() - start;
      if (elapsed > SLOW_FRAME_MS && this.isOutdated && this.held.size > 0)
        await new Promise((resolve) => setTimeout(resolve, Math.min(elapsed, MAX_PAUSE_MS)));
    }
    this.working[1](false);
  }

  private async showFrame(): Promise<void> {
    const { documentCount, editor } = this;
    const scene = this.sceneRequest();
    const triangleBudget = Math.max(MIN_TRIANGLES, Math.ceil(scene.triangleBudget / (4 * this.affected.size)));
    const frame = await editor.core.call('previewSteps', {
      request: { ...scene, triangleBudget, dragging: true },
      held: Object.fromEntries(this.held),
      carrying: this.carrying(),
    });
    if (documentCount !== this.documentCount) return;
    const stale = new Set(frame.map(({ id }) => id));
    batch(() => {
      for (const { id, signature, chunks } of frame) {
        if (!this.affected.has(id)) continue;
        this.outlived.delete(id);
        if (!chunks) continue;
        this.held.set(id, signature);
        editor.displays.setProvisional(id, chunks);
      }
      this.release([...this.held.keys()].filter((id) => !stale.has(id)));
    });
  }

  /** The old exact shape would flash if it came back before the new one has been meshed. */
  private release(ids: Id[]): void {
    const { displays, scheduler } = this.editor;
    for (const id of ids) {
      this.outlived.add(id);
      if (!scheduler.isCurrent(id)) continue;
      this.outlived.delete(id);
      this.held.delete(id);
      displays.setProvisional(id);
    }
  }
}
