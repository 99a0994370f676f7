import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { ModelError } from '../../errors/model-error';
import { jointName, originOf } from '../../shell/face-ids';
import { closestPointOnFaces } from '../../shell/locate';
import { nameFaces, neighboursOf, positionKey } from '../../shell/name-faces';
import type { Face, FaceName, Shell } from '../../shell/types';
import type { BrepEdge, BrepFace, BrepShape } from '../brep/types';
import { edgesOfFace, facesOfShape, simpleShapes } from '../brep/walk';
import { innerSample } from '../containment';
import { bodyFromBrep } from '../from-brep/bodies-from-brep';
import { faceFromBrep } from '../from-brep/face-from-brep';
import type { Session } from '../open-cascade/session';
import { inheritName, type Origin } from './inherit-name';

/** Faces that an operation makes rank after those of every operand. */
export const NEW_FACE_RANK = Number.MAX_SAFE_INTEGER;

/** A result of Open CASCADE, and what each of its faces came from. */
export class FaceHistory {
  readonly shape: BrepShape;
  private readonly twins: Map<BrepFace, TopoDS_Shape>;
  /** A wall between two solids is one face to Open CASCADE, and two here. */
  private readonly facesOfTwin: (twin: TopoDS_Shape) => BrepFace[];
  private readonly origins = new Map<BrepFace, Set<Origin>>();

  constructor(
    private readonly session: Session,
    built: TopoDS_Shape,
  ) {
    this.shape = session.receive(built);
    const faces = facesOfShape(this.shape);
    const all = session.partsOf(built, 'TopAbs_FACE');
    // A shell that lies inside a solid without bounding it is not received.
    const twins = all.length === faces.length ? all : all.filter(isOnBoundary);
    this.twins = new Map(twins.length === faces.length ? faces.map((face, i) => [face, twins[i]]) : []);
    this.facesOfTwin = session.lookUp([...this.twins].map(([face, twin]) => [twin, face]));
  }

  /** Those of the shapes that are faces of the result came from this origin. It is asked for only if there are any. */
  record(shapes: readonly TopoDS_Shape[], origin: () => Origin): void {
    const faces = shapes.flatMap(this.facesOfTwin);
    if (faces.length === 0) return;
    const origins = [origin()];
    for (const face of faces) this.add(face, origins);
  }

  /** The same for faces that were made anew, except those already known to lie on or parallel to an operand's face. */
  recordNew(shapes: readonly TopoDS_Shape[], name: () => FaceName): void {
    const isNew = (face: BrepFace): boolean =>
      [...(this.origins.get(face) ?? [])].every(({ name }) => !('surface' in name));
    const made = shapes.filter((shape) => this.facesOfTwin(shape).every(isNew));
    this.record(made, () => ({ name: name(), rank: NEW_FACE_RANK }));
  }

  /** The edges of the result's faces that are among these shapes. */
  edgesAmong(shapes: readonly TopoDS_Shape[]): BrepEdge[] {
    const find = this.session.lookUp(shapes.map((shape) => [shape, shape]));
    return [...this.twins].flatMap(([face, twin]) => {
      const edges = edgesOfFace(face);
      const twins = this.session.partsOf(twin, 'TopAbs_EDGE').filter(isOnBoundary);
      return twins.length === edges.length ? edges.filter((_, i) => find(twins[i]).length > 0) : [];
    });
  }

  /** For the same shape with some faces merged. That algorithm's history is not bound, so geometry decides. */
  afterMerging(merged: TopoDS_Shape): FaceHistory {
    const after = new FaceHistory(this.session, merged);
    const changed = [...this.twins].filter(([face, twin]) => {
      const same = after.facesOfTwin(twin);
      for (const each of same) after.add(each, this.origins.get(face));
      return same.length === 0;
    });
    const candidates = facesOfShape(after.shape).filter((face) => !after.origins.has(face));
    if (candidates.length === 0) return after;
    const converted = candidates.map((face) => faceFromBrep(face).face);
    for (const [face] of changed) {
      for (const { point } of convertible(face).map(innerSample))
        after.add(candidates[closestPointOnFaces(converted, point).face], this.origins.get(face));
    }
    return after;
  }

  /** Some faces of the result as one body, with their names. */
  body(faces: readonly BrepFace[] = facesOfShape(this.shape)): Shell {
    const body = bodyFromBrep(faces.map((face, index) => ({ ...face, id: String(index) })));
    const known = body.faces.map((face) => {
      const origins = this.origins.get(faces[Number(originOf(face.id ?? ''))]);
      return origins && inheritName(face, [...origins]);
    });
    // Open CASCADE does not account for every patch with which it closes a gap.
    const names = neighboursOf(body).map((others, face) => {
      const around = new Set([...others].flatMap((other) => known[other]?.name.id ?? []).map(originOf));
      return known[face] ?? { name: { id: jointName('corner', [...around]) }, rank: NEW_FACE_RANK };
    });
    return nameFaces(body, names);
  }

  /** One body for each group of faces, by default for each solid, in the order of their positions. */
  bodies(groups: readonly BrepFace[][] = simpleShapes(this.shape).map(facesOfShape)): Shell[] {
    const bodies = groups.filter(({ length }) => length > 0).map((faces) => this.body(faces));
    if (bodies.length < 2) return bodies;
    const placed = bodies.map((body) => ({ body, position: positionKey(body.faces) }));
    return placed.sort((a, b) => a.position - b.position).map(({ body }) => body);
  }

  private add(face: BrepFace, origins: Iterable<Origin> = []): void {
    for (const origin of origins) this.origins.set(face, (this.origins.get(face) ?? new Set<Origin>()).add(origin));
  }
}

const isOnBoundary = (part: TopoDS_Shape): boolean => part.Orientation() !== 'TopAbs_INTERNAL';

/** A sliver that merging has absorbed may have no area. */
function convertible(face: BrepFace): Face[] {
  try {
    return [faceFromBrep(face).face];
  } catch (error) {
    if (error instanceof ModelError) return [];
    throw error;
  }
}
