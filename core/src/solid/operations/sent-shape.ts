import type { NCollection_List_TopoDS_Shape, TopoDS_Shape } from 'replicad-opencascadejs';
import { EDGE_FRACTIONS, nameJoint } from '../../shell/derived-names';
import type { Face } from '../../shell/types';
import { parameterAt } from '../../spline/basis';
import { curvePoint } from '../../spline/curve/evaluate';
import type { BrepEdge, BrepFace, BrepShape, BrepVertex } from '../brep/types';
import { edgesOfFace, facesByEdge, facesOfShape } from '../brep/walk';
import { curveToSpline } from '../from-brep/curve-to-spline';
import type { Session } from '../open-cascade/session';
import type { FaceHistory } from './face-history';

/** What every algorithm of Open CASCADE tells of a part of its input. */
export interface Builder {
  Modified(part: TopoDS_Shape): NCollection_List_TopoDS_Shape;
  Generated(part: TopoDS_Shape): NCollection_List_TopoDS_Shape;
}

export interface NamedShape {
  shape: BrepShape;
  /** The face that a face of the shape is, or is a smooth part of. */
  faceOf: (face: BrepFace) => Face;
}

/** A shape in Open CASCADE whose faces have names, which it passes on to what an algorithm makes of them. */
export class SentShape {
  readonly twin: TopoDS_Shape;
  /** Each face with its twins: one for each smooth part. */
  readonly faces = new Map<Face, TopoDS_Shape[]>();

  constructor(
    private readonly session: Session,
    private readonly source: NamedShape,
  ) {
    this.twin = session.send(source.shape);
    const twins = session.partsOf(this.twin, 'TopAbs_FACE');
    facesOfShape(source.shape).forEach((part, index) => {
      const face = source.faceOf(part);
      this.faces.set(face, [...(this.faces.get(face) ?? []), twins[index]]);
    });
  }

  edges(): Map<BrepEdge, TopoDS_Shape> {
    const twins = this.session.partsOf(this.twin, 'TopAbs_EDGE');
    const edges = facesOfShape(this.source.shape).flatMap(edgesOfFace);
    return new Map(edges.map((edge, index) => [edge, twins[index]]));
  }

  /** What is left of each face keeps its name. `rank` is the operand's position. */
  nameRemains(history: FaceHistory, builder: Builder, rank = 0): void {
    for (const [face, twins] of this.faces) {
      const modified = twins.flatMap((twin) => this.session.items(builder.Modified(twin)));
      history.record([...twins, ...modified], () => ({ name: face, rank }));
    }
  }

  /** Names what was made along an edge `kind(a,b)` after its two faces, and what was made at a vertex `corner(a,b,c)`. */
  nameJoints(history: FaceHistory, builder: Builder, kind: string): void {
    const users = facesByEdge(facesOfShape(this.source.shape));
    const vertices = new Map<BrepVertex, { twin: TopoDS_Shape; faces: Set<Face> }>();
    for (const [edge, twin] of this.edges()) {
      const { curve, range, start, end } = edge;
      if (!curve) continue;
      const faces = (users.get(edge) ?? []).map(this.source.faceOf);
      history.recordNew(this.generated(builder, [twin]), () => {
        const { spline } = curveToSpline(curve, range);
        const points = EDGE_FRACTIONS.map((fraction) => curvePoint(spline, parameterAt(range, fraction)));
        return nameJoint(kind, faces, points);
      });
      const ends = this.session.partsOf(twin, 'TopAbs_VERTEX');
      [start, end].forEach((vertex, side) => {
        vertices.set(vertex, { twin: ends[side], faces: new Set([...(vertices.get(vertex)?.faces ?? []), ...faces]) });
      });
    }
    for (const [{ point }, { twin, faces }] of vertices)
      history.recordNew(this.generated(builder, [twin]), () => nameJoint('corner', [...faces], [point]));
  }

  private generated(builder: Builder, twins: TopoDS_Shape[]): TopoDS_Shape[] {
    return twins.flatMap((twin) => this.session.items(builder.Generated(twin)));
  }
}
