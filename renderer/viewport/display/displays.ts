import type { Id } from '@batten/core/document/types';
import { unionOfBoxes, type Box } from '@batten/core/math/box';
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

  private readonly byId = new Map<Id, ObjectDisplay>();
  private readonly triangles = createSignal(0);
  private readonly changes = createSignal(0);

  readonly triangleCount = this.triangles[0];
  /** Read it to follow every change. */
  readonly revision = this.changes[0];

  get(id: Id): ObjectDisplay | undefined {
    return this.byId.get(id);
  }

  boxOf(ids: Iterable<Id>): Box {
    return unionOfBoxes([...ids].flatMap((id) => this.byId.get(id)?.box ?? []));
  }

  apply(id: Id, update: ObjectDisplayUpdate): void {
    if (!update.fresh && update.chunks.length + update.moves.length + update.removed.length === 0) return;
    const old = this.byId.get(id);
    const before = old?.triangleCount ?? 0;
    const display = old && !update.fresh ? old : new ObjectDisplay();
    display.apply(update);
    this.byId.set(id, display);
    this.boxes.set(id, display.box);
    this.announce(display.triangleCount - before, { id, update });
  }

  remove(id: Id): void {
    const display = this.byId.get(id);
    if (!display) return;
    this.byId.delete(id);
    this.boxes.delete(id);
    this.announce(-display.triangleCount, { id });
  }

  private announce(moreTriangles: number, event: { id: Id; update?: ObjectDisplayUpdate }): void {
    batch(() => {
      this.triangles[1]((count) => count + moreTriangles);
      this.changes[1]((count) => count + 1);
      this.changed.emit(event);
    });
  }
}
