import { ModelError } from '../../errors/model-error';
import { DEFAULT_MATERIAL, takeId } from '../create';
import { faceMaterialsOf, mapFaceMaterials } from '../face-materials';
import { isShell, shellFaces } from '../shell-geometry';
import type { Id, Material, ModelDocument, SceneObject } from '../types';
import { freeName } from './names';

export function addMaterial(draft: ModelDocument, material: Material): Id {
  const id = takeId(draft);
  draft.materials[id] = { ...material, name: freeName(draft.materials, material.name) };
  return id;
}

export function changeMaterial(draft: ModelDocument, id: Id, change: Partial<Omit<Material, 'name'>>): void {
  const { color, roughness, metalness, density } = { ...draft.materials[id], ...change };
  if (!/^#[\da-f]{6}$/i.test(color)) throw new ModelError('Write the colour as #rrggbb.');
  if (![roughness, metalness].every((value) => value >= 0 && value <= 1)) {
    throw new ModelError('Roughness and metal go from 0 to 1.');
  }
  if (density !== undefined && !(density > 0 && density < Infinity))
    throw new ModelError('The density must be above 0.');
  Object.assign(draft.materials[id], change);
  if (density === undefined) delete draft.materials[id].density;
}

/** Covers the whole of each object, also where its faces had materials of their own. */
export function assignMaterial(draft: ModelDocument, ids: Iterable<Id>, material: Id): void {
  for (const id of ids) {
    const object = draft.objects[id];
    object.material = material;
    if (object.kind === 'mesh') delete object.faceMaterials;
    if (!isShell(object)) continue;
    delete object.construction?.painted;
    for (const face of object.kind === 'nurbs' ? object.faces : object.patches) delete face.material;
  }
}

/** Gives a material to some faces of an object. A cage has only one, and gets it as a whole. */
export function assignFaceMaterial(
  draft: ModelDocument,
  object: SceneObject,
  faces: readonly number[],
  material: Id,
): void {
  if (object.kind === 'cage') return assignMaterial(draft, [object.id], material);
  const chosen = new Set(faces);
  // A result's face would otherwise get its input's material back when it is rebuilt.
  const own = material === object.material && !object.construction ? undefined : material;
  repaint(draft, object, (before, face) => (chosen.has(face) ? own : before));
  const { construction } = draft.objects[object.id];
  if (!construction || !isShell(object)) return;
  const ids = shellFaces(object).flatMap(({ id }, face) => (id !== undefined && chosen.has(face) ? id : []));
  construction.painted = [...new Set([...(object.construction?.painted ?? []), ...ids])];
}

/** Writes only the materials, so that the shape is not sent or journalled again. */
function repaint(draft: ModelDocument, object: SceneObject, change: Parameters<typeof mapFaceMaterials>[1]): void {
  const target = draft.objects[object.id];
  const [before, after] = [object, mapFaceMaterials(object, change)].map(faceMaterialsOf);
  if (target.kind === 'mesh') {
    if (after) target.faceMaterials = after as Id[];
    else delete target.faceMaterials;
  } else if (isShell(target)) {
    const faces = target.kind === 'nurbs' ? target.faces : target.patches;
    for (let face = 0; face < faces.length; face++) {
      if (after?.[face] === before?.[face]) continue;
      if (after?.[face]) faces[face].material = after[face];
      else delete faces[face].material;
    }
  }
}

/** An object that used it gets the default material, and so does a mesh's face. Other faces get their object's. */
export function removeMaterial(draft: ModelDocument, document: ModelDocument, id: Id): void {
  if (id === DEFAULT_MATERIAL) throw new ModelError('The first material cannot be deleted.');
  for (const object of Object.values(document.objects)) {
    if (object.material === id) draft.objects[object.id].material = DEFAULT_MATERIAL;
    if (!faceMaterialsOf(object)?.includes(id)) continue;
    const replacement = object.kind === 'mesh' ? DEFAULT_MATERIAL : undefined;
    repaint(draft, object, (each) => (each === id ? replacement : each));
  }
  delete draft.materials[id];
}
