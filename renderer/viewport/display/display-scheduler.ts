import { controlPoints } from '@batten/core/document/control-net';
import { isShown, sameGeometry } from '@batten/core/document/object-state';
import type { Id, ModelDocument, SceneObject } from '@batten/core/document/types';
import { messageOf } from '@batten/core/errors/model-error';
import type { DisplayRequest } from '@batten/core/mesh/display/types';
import { batch, createSignal } from 'solid-js';
import { Cancelled, type CoreClient } from '../../editor/core-client';
import type { DocumentEvent, DocumentStore } from '../../editor/document-store';
import { Emitter } from '../../editor/emitter';
import type { Displays } from './displays';

export type SceneRequest = Omit<DisplayRequest, 'dragging'>;

/** More would make an edit wait behind refinements for the view. */
const MAX_IN_FLIGHT = 6;
const REST_MILLISECONDS = 250;
const MIN_TRIANGLES = 500;

/**
 * Keeps the displays in step with the document and the views. One request per object is in flight,
 * and whatever changes meanwhile is folded into the next one.
 */
export class DisplayScheduler {
  readonly warned = new Emitter<string>();
  /** A request is over, whether or not it has changed a display. */
  readonly answered = new Emitter<Id>();

  private readonly edited = new Set<Id>();
  private readonly outdated = new Set<Id>();
  private readonly inFlight = new Map<Id, { stale: boolean; forEdit: boolean }>();
  /** Objects whose displayer in the core is known to match what the window holds. */
  private readonly inStep = new Set<Id>();
  private readonly coarse = new Set<Id>();
  private readonly warnings = new Map<Id, string>();
  private readonly working = createSignal(false);
  private readonly timing = createSignal(0);
  private restTimer?: ReturnType<typeof setTimeout>;
  private ghosts: ReadonlySet<Id> = new Set();
  private viewsChanged = false;
  private totalWeight = 0;
  private elapsed = 0;

  readonly busy = this.working[0];
  /** How long the core meshed in its last run of requests. */
  readonly milliseconds = this.timing[0];

  constructor(
    private readonly store: DocumentStore,
    private readonly core: CoreClient,
    private readonly displays: Displays,
    private readonly sceneRequest: () => SceneRequest,
  ) {
    store.shownChanged.on((event) => this.follow(event));
    core.restarted.on(() => {
      this.inStep.clear();
      this.refresh();
    });
  }

  /** Meshes everything again for the present views, once they have come to rest. */
  refresh(): void {
    this.viewsChanged = true;
    this.awaitRest();
    this.working[1](true);
  }

  /** Whether the object's display shows its latest edit. */
  isCurrent(id: Id): boolean {
    return !this.edited.has(id) && !this.inFlight.get(id)?.forEdit;
  }

  allCurrent(): boolean {
    return this.edited.size + this.inFlight.size === 0;
  }

  /** These are meshed too, though they are no part of the finished model. */
  setGhosts(ids: ReadonlySet<Id>): void {
    const document = this.store.document();
    const changed = [...this.ghosts, ...ids].filter((id) => this.ghosts.has(id) !== ids.has(id));
    this.ghosts = ids;
    for (const id of changed) {
      const object = document.objects[id] as SceneObject | undefined;
      if (!object || isShown(document, object)) continue;
      this.totalWeight += ids.has(id) ? weightOf(object) : -weightOf(object);
      if (ids.has(id)) this.edited.add(id);
      else this.forget(id);
    }
    this.working[1](true);
    queueMicrotask(() => this.pump());
  }

  private isDrawn(document: ModelDocument, object: SceneObject): boolean {
    return isShown(document, object) || this.ghosts.has(object.id);
  }

  private follow({ before, document, patches, touched }: DocumentEvent): void {
    const layersChanged = before.layers !== document.layers;
    for (const id of layersChanged ? new Set([...touched, ...Object.keys(document.objects)]) : touched) {
      const old = before.objects[id] as SceneObject | undefined;
      const object = document.objects[id] as SceneObject | undefined;
      const shown = object && this.isDrawn(document, object);
      const wasShown = old && this.isDrawn(before, old);
      this.totalWeight += (shown ? weightOf(object) : 0) - (wasShown ? weightOf(old) : 0);
      if (!shown || !patches) this.forget(id);
      if (shown && !(patches && wasShown && sameGeometry(old, object))) this.edited.add(id);
    }
    this.working[1](true);
    // The mirror's patch goes first, and whoever loaded a document may still frame it.
    queueMicrotask(() => this.pump());
  }

  private forget(id: Id): void {
    for (const record of [this.edited, this.outdated, this.inStep, this.coarse, this.warnings]) record.delete(id);
    const flight = this.inFlight.get(id);
    if (flight) flight.stale = true;
    this.displays.remove(id);
  }

  private awaitRest(): void {
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => {
      const document = this.store.document();
      const shown = (): Id[] =>
        Object.keys(document.objects).filter((id) => this.isDrawn(document, document.objects[id]));
      for (const id of this.viewsChanged ? shown() : this.coarse) this.outdated.add(id);
      this.coarse.clear();
      this.viewsChanged = false;
      this.restTimer = undefined;
      this.pump();
    }, REST_MILLISECONDS);
  }

  private pump(): void {
    for (const queue of [this.edited, this.outdated]) {
      for (const id of queue) {
        if (this.inFlight.size >= MAX_IN_FLIGHT) return;
        if (!this.inFlight.has(id)) void this.request(id);
      }
    }
    if (this.inFlight.size > 0) return;
    batch(() => {
      if (this.elapsed > 0) this.timing[1](this.elapsed);
      this.working[1](this.restTimer !== undefined);
    });
    this.elapsed = 0;
  }

  private async request(id: Id): Promise<void> {
    const object = this.store.document().objects[id];
    const dragging = this.edited.has(id) && object !== this.store.committed().objects[id];
    const scene = this.sceneRequest();
    const allowance = Math.ceil((scene.triangleBudget * weightOf(object)) / this.totalWeight);
    const request = { ...scene, dragging, triangleBudget: Math.max(MIN_TRIANGLES, allowance) };
    const flight = { stale: false, forEdit: this.edited.has(id) };
    this.edited.delete(id);
    this.outdated.delete(id);
    this.inFlight.set(id, flight);
    if (dragging) {
      this.coarse.add(id);
      this.awaitRest();
    }
    try {
      const update = await this.core.call('display', { id, request, fromScratch: !this.inStep.has(id) });
      this.inFlight.delete(id);
      if (update && !flight.stale) {
        this.inStep.add(id);
        if (update.chunks.length + update.moves.length > 0) this.elapsed += update.milliseconds;
        this.displays.apply(id, update);
        if (!dragging && update.warnings.length > 0) this.warn(object, update.warnings.join(' '));
      }
    } catch (error) {
      this.inFlight.delete(id);
      this.inStep.delete(id);
      if (!flight.stale && !(error instanceof Cancelled)) this.warn(object, messageOf(error));
    }
    this.pump();
    this.answered.emit(id);
  }

  private warn({ id, name }: SceneObject, text: string): void {
    if (this.warnings.get(id) !== text) this.warned.emit(`${name}: ${text}`);
    this.warnings.set(id, text);
  }
}

/** Objects share the triangle budget by this. Curves and plain meshes cost the same at any tolerance, or nothing. */
function weightOf(object: SceneObject): number {
  return object.kind === 'curve' || object.kind === 'mesh'
    ? 1
    : 100 + Math.round(10 * Math.sqrt(controlPoints(object).length));
}
