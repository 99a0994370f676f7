import type {
  NCollection_List_TopoDS_Shape,
  OpenCascadeInstance,
  TopAbs_ShapeEnum,
  TopoDS_Shape,
} from 'replicad-opencascadejs';
import { readBrep } from '../brep/read-brep';
import type { BrepShape } from '../brep/types';
import { writeBrep } from '../brep/write-brep';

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
