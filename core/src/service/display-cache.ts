import type { Geometry, Id, ModelDocument, ObjectKind, SceneObject } from '../document/types';
import type { Displayer, DisplayRequest, DisplayUpdate } from '../mesh/display/types';

export interface ObjectDisplayUpdate extends DisplayUpdate {
  /** The window drops every chunk that it holds for the object before it applies the update. */
  fresh: boolean;
}

/** One displayer per object, kept between requests so that an edit sends only what it changed. */
export class DisplayCache {
  private readonly entries = new Map<Id, { kind: ObjectKind; displayer: Displayer<Geometry> }>();

  constructor(private readonly createDisplayer: (kind: ObjectKind) => Displayer<Geometry>) {}

  update(object: SceneObject, request: DisplayRequest, fromScratch: boolean): ObjectDisplayUpdate {
    const known = this.entries.get(object.id);
    const fresh = fromScratch || known?.kind !== object.kind;
    const displayer = fresh ? this.createDisplayer(object.kind) : known.displayer;
    // A displayer that throws may be half updated, so it is kept only once it has answered.
    this.entries.delete(object.id);
    const update = displayer.update(object, request);
    this.entries.set(object.id, { kind: object.kind, displayer });
    return { ...update, fresh };
  }

  forgetMissing(document: ModelDocument, ids: Iterable<Id> = this.entries.keys()): void {
    for (const id of ids) if (!(id in document.objects)) this.entries.delete(id);
  }
}
