import type { Trims } from '../shell/types';
import type { Geometry, Id, SceneObject } from './types';

/** Each face's own material, by the face's index. Nothing if no face has one. */
export function faceMaterialsOf(geometry: Geometry): (Id | undefined)[] | undefined {
  if (geometry.kind === 'mesh') return geometry.faceMaterials;
  const faces = geometry.kind === 'nurbs' ? geometry.faces : geometry.kind === 'bezierSet' ? geometry.patches : [];
  return faces.some(({ material }) => material) ? faces.map(({ material }) => material) : undefined;
}

/** The object's own material, then those of its faces. */
export function materialsUsedBy(object: SceneObject): Id[] {
  return [...new Set([object.material, ...new Set(faceMaterialsOf(object))])].filter((id) => id !== undefined);
}

export function withMaterial<T extends Trims>(face: T, material: Id | undefined): T {
  if (material === face.material) return face;
  const { material: old, ...plain } = face;
  return { ...plain, ...(material && { material }) } as T;
}

/** The object with other materials on its faces. `undefined` stands for the object's own. */
export function mapFaceMaterials<O extends SceneObject>(
  object: O,
  change: (material: Id | undefined, face: number) => Id | undefined,
): O {
  const paint = <T extends Trims>(faces: T[]): T[] => {
    const painted = faces.map((face, index) => withMaterial(face, change(face.material, index)));
    return painted.every((face, index) => face === faces[index]) ? faces : painted;
  };
  if (object.kind === 'nurbs') return { ...object, faces: paint(object.faces) };
  if (object.kind === 'bezierSet') return { ...object, patches: paint(object.patches) };
  if (object.kind !== 'mesh') return object;
  const { faceMaterials: before, ...plain } = object;
  const faceMaterials = object.faceSizes.map((_, face) => change(before?.[face], face) ?? object.material);
  return { ...plain, ...(faceMaterials.some((id) => id !== object.material) && { faceMaterials }) } as unknown as O;
}
