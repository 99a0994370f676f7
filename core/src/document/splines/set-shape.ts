import { sameData } from '../../math/same-data';
import type { Face } from '../../shell/types';
import { nurbsDefinition } from '../../spline/forms/to-nurbs';
import { surfaceDomain } from '../../spline/surface/evaluate';
import type { CurveDefinition, NurbsCurve, NurbsSurface } from '../../spline/types';
import { addObject, propertiesOf } from '../create';
import { createNamer } from '../organise/names';
import type { CurveGeometry, Geometry, Id, ModelDocument, NurbsGeometry, ObjectOf, SceneObject } from '../types';

export function curveGeometry(curve: CurveDefinition | NurbsCurve): CurveGeometry {
  return { kind: 'curve', curve: 'form' in curve ? curve : nurbsDefinition(curve) };
}

export const nurbsGeometry = (faces: Face[]): NurbsGeometry => ({ kind: 'nurbs', faces });

export function setCurve(draft: ModelDocument, id: Id, curve: CurveDefinition | NurbsCurve): void {
  (draft.objects[id] as ObjectOf<'curve'>).curve = curveGeometry(curve).curve;
}

export function setSurface(draft: ModelDocument, id: Id, face: number, surface: NurbsSurface): void {
  const target = (draft.objects[id] as ObjectOf<'nurbs'>).faces[face];
  // The cells of sources are laid out in the old parameters.
  if (target.sources && !sameData(surfaceDomain(target.surface), surfaceDomain(surface)))
    target.sources = { columns: 1, cells: [[...new Set(target.sources.cells.flat())]] };
  target.surface = surface;
}

/** The first piece keeps the object's identity, so that what follows it still does. No pieces deletes it. */
export function replaceWithPieces(draft: ModelDocument, object: SceneObject, pieces: Geometry[]): Id[] {
  const properties = propertiesOf(object);
  const freeName = createNamer(draft.objects);
  if (pieces.length === 0) delete draft.objects[object.id];
  return pieces.map((piece, i) => {
    if (i > 0) return addObject(draft, piece, { ...properties, name: freeName(object.name) });
    draft.objects[object.id] = { ...piece, ...properties };
    return object.id;
  });
}
