import type { Id } from '@batten/core/document/types';
import { boxDiagonal, unionOfBoxes, type Box } from '@batten/core/math/box';
import type { DisplayChunk } from '@batten/core/mesh/display/types';
import type { ObjectDisplayUpdate } from '@batten/core/service/display-cache';
import { batch, createSignal } from 'solid-js';
import { Emitter } from '../../editor/emitter';
import { BoxList } from '../picking/box-list';
import { ObjectDisplay } from './object-display';

/** The meshes that the window holds, for drawing and picking alike. They are derived and never stored. */
export class Displays {
  /** Without an update, the object's display is gone. */
  readonly changed = new Emitter<{ id: Id; update?: ObjectDisplayUpdate }>();
  readonly boxes = new BoxList<Id>();

  private readonly exact = new Map<Id, ObjectDisplay>();
  private readonly provisional = new Map<Id, ObjectDisplay>();
  private readonly triangles = createSignal(0);
  private readonly provisionalChanges = createSignal(0);
  private readonly changes = createSignal(0);
  private cachedSize?: number;

  readonly triangleCount = this.triangles[0];
  /** Read it to follow every change. */
  readonly revision = this.changes[0];

  get(id: Id): ObjectDisplay | undefined {
    return this.provisional.get(id) ?? this.exact.get(id);
  }

  ids(): Id[] {
    return [...new Set([...this.exact.keys(), ...this.provisional.keys()])];
  }

  /** Read it to follow which shapes are provisional, and not every change of them. */
  provisionalIds(): Id[] {
    this.provisionalChanges[0]();
    return [...this.provisional.keys()];
  }

  /** The diagonal of the box around all of them. */
  size(): number {
    return (this.cachedSize ??= boxDiagonal(this.boxes.union()));
  }

  boxOf(ids: Iterable<Id>): Box {
    return unionOfBoxes([...ids].flatMap((id) => this.get(id)?.box ?? []));
  }

  apply(id: Id, update: ObjectDisplayUpdate): void {
    if (!update.fresh && update.chunks.length + update.moves.length + update.removed.length === 0) return;
    const old = this.exact.get(id);
    const before = old?.triangleCount ?? 0;
    const display = old && !update.fresh ? old : new ObjectDisplay();
    display.apply(update);
    this.exact.set(id, display);
    if (this.provisional.has(id)) return;
    this.boxes.set(id, display.box);
    this.announce(display.triangleCount - before, { id, update });
  }

  /** Shows these chunks in place of the object's own. Without any, its own show again, as they are by now. */
  setProvisional(id: Id, chunks?: DisplayChunk[]): void {
    const was = this.provisional.has(id);
    if (!chunks && !was) return;
    const before = this.get(id)?.triangleCount ?? 0;
    this.provisional.delete(id);
    if (chunks) {
      const display = new ObjectDisplay(true);
      display.apply({ chunks, moves: [], removed: [] });
      this.provisional.set(id, display);
    }
    batch(() => {
      if (was !== Boolean(chunks)) this.provisionalChanges[1]((count) => count + 1);
      this.announceAnew(id, before);
    });
  }

  remove(id: Id): void {
    const display = this.get(id);
    if (!display) return;
    this.exact.delete(id);
    if (display.provisional) this.setProvisional(id);
    else this.announceAnew(id, display.triangleCount);
  }

  private announceAnew(id: Id, trianglesBefore: number): void {
    const display = this.get(id);
    if (!display) {
      this.boxes.delete(id);
      return this.announce(-trianglesBefore, { id });
    }
    this.boxes.set(id, display.box);
    const chunks = [...display.chunks.values()].map(({ data }) => data);
    const update = { fresh: true, chunks, moves: [], removed: [], warnings: [] };
    this.announce(display.triangleCount - trianglesBefore, { id, update });
  }

  private announce(moreTriangles: number, event: { id: Id; update?: ObjectDisplayUpdate }): void {
    this.cachedSize = undefined;
    batch(() => {
      this.triangles[1]((count) => count + moreTriangles);
      this.changes[1]((count) => count + 1);
      this.changed.emit(event);
    });
  }
}
