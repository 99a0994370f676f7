import type {
  NCollection_List_TopoDS_Shape,
  OpenCascadeInstance,
  TopAbs_ShapeEnum,
  TopoDS_Shape,
} from 'replicad-opencascadejs';
import { readBrep } from '../brep/read-brep';
import type { BrepShape } from '../brep/types';
import { writeBrep } from '../brep/write-brep';

const MAX_HASH = 2 ** 31 - 1;

interface Owned {
  delete(): void;
}

/** One piece of work in Open CASCADE. It owns every object made for that work. */
export class Session {
  private readonly owned: Owned[] = [];

  constructor(readonly oc: OpenCascadeInstance) {}

  own<T extends Owned>(object: T): T {
    this.owned.push(object);
    return object;
  }

  /** Gives nothing if Open CASCADE throws. Its exceptions are no `Error`s. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof Error) throw error;
      return undefined;
    }
  }

  send(shape: BrepShape): TopoDS_Shape {
    return this.own(this.oc.BRepToolsWrapper.Read(writeBrep(shape)));
  }

  receive(shape: TopoDS_Shape): BrepShape {
    return readBrep(this.oc.BRepToolsWrapper.Write(shape));
  }

  list(shapes: readonly TopoDS_Shape[]): NCollection_List_TopoDS_Shape {
    const list = this.own(new this.oc.NCollection_List_TopoDS_Shape());
    for (const shape of shapes) this.own(list.Append(shape));
    return list;
  }

  /** Takes over a list that Open CASCADE has returned. */
  items(list: NCollection_List_TopoDS_Shape): TopoDS_Shape[] {
    const items: TopoDS_Shape[] = [];
    for (this.own(list); list.Extent() > 0; list.RemoveFirst()) items.push(this.own(list.First()));
    return items;
  }

  /** Finds the values that are listed with a shape, whichever way it is turned. */
  lookUp<T>(entries: readonly (readonly [TopoDS_Shape, T])[]): (shape: TopoDS_Shape) => T[] {
    // Open CASCADE's own maps cannot be constructed in this build.
    const hashOf = (shape: TopoDS_Shape): number => this.oc.ReplicadShapeHasher.HashCode(shape, MAX_HASH);
    const buckets = new Map<number, (readonly [TopoDS_Shape, T])[]>();
    for (const entry of entries) {
      const hash = hashOf(entry[0]);
      buckets.set(hash, [...(buckets.get(hash) ?? []), entry]);
    }
    return (shape) => (buckets.get(hashOf(shape)) ?? []).filter(([key]) => key.IsSame(shape)).map(([, value]) => value);
  }

  /** Once for each use, in the order in which they were sent. */
  partsOf(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum): TopoDS_Shape[] {
    const parts: TopoDS_Shape[] = [];
    const explorer = this.own(new this.oc.TopExp_Explorer(shape, kind));
    for (; explorer.More(); explorer.Next()) parts.push(this.own(explorer.Current()));
    return parts;
  }

  /** In this build `delete` runs no destructor for most classes, so the bulky ones are emptied first. */
  close(): void {
    for (const object of this.owned.reverse()) {
      if (object instanceof this.oc.TopoDS_Shape) object.Nullify();
      else if (object instanceof this.oc.BRepAlgoAPI_Algo) object.Clear();
      object.delete();
    }
  }
}
