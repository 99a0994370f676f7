import type { ModelDocument, SceneObject } from '../document/types';
import { quote } from '../formats/report';
import type { MeshedObject, MeshedScene } from '../formats/types';
import type { WriteOptions } from '../formats/write-model';
import { boxDiagonal, boxOfPoints, unionOfBoxes } from '../math/box';
import { ModelError } from '../math/model-error';
import { pointAt } from '../math/vec3';
import type { MeshOptions } from '../mesh/types';
import { tessellateObject } from './tessellate-object';

export const DEFAULT_ANGLE = 30;

export function defaultTolerance({ objects }: ModelDocument): number {
  const boxes = Object.values(objects)
    .flatMap((o) =>
      o.kind === 'nurbs' ? o.faces.map((f) => f.surface.points) : [o.kind === 'curve' ? o.curve.points : o.points],
    )
    .map(boxOfPoints);
  return boxDiagonal(unionOfBoxes(boxes)) / 1000 || 1;
}

function polylinesOf(object: SceneObject): number[][] | undefined {
  if (object.kind !== 'mesh') return undefined;
  return object.lines?.map((line) => line.flatMap((point) => pointAt(object.points, point)));
}

/** Puts the object's name before the message of a refusal. */
export function naming<T>({ name }: SceneObject, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`${quote(name)}: ${error.message}`, error.places) : error;
  }
}

export function meshDocument(
  document: ModelDocument,
  options: MeshOptions,
  { warn, progress }: WriteOptions = {},
): MeshedScene {
  const objects = Object.values(document.objects).map((object, index, all): MeshedObject => {
    progress?.(index / all.length, 'Meshing');
    const { mesh, warnings } = naming(object, () => tessellateObject(object, options));
    for (const warning of warnings) warn?.(`${quote(object.name)}: ${warning}`);
    const { colors, faceMaterials } = object.kind === 'mesh' ? object : { colors: undefined, faceMaterials: undefined };
    return {
      name: object.name,
      mesh,
      material: document.materials[object.material],
      faceMaterials: faceMaterials?.map((id) => document.materials[id]),
      colors,
      polylines: polylinesOf(object),
    };
  });
  return {
    units: document.units,
    objects: objects.filter(({ mesh, polylines }) => mesh.triangles.length > 0 || polylines?.length),
  };
}
