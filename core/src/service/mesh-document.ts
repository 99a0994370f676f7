import { finishedObjects } from '../document/construction/extract';
import { warnIfOutdated } from '../document/construction/outdated';
import { faceMaterialsOf } from '../document/face-materials';
import type { ModelDocument, SceneObject } from '../document/types';
import { ModelError } from '../errors/model-error';
import { quote } from '../formats/report';
import type { MeshedObject, MeshedScene } from '../formats/types';
import type { WriteOptions } from '../formats/write-model';
import { boxDiagonal, unionOfBoxes, type Box } from '../math/box';
import { pointAt } from '../math/vec3';
import { curvePolyline } from '../mesh/curve-polyline';
import { MAX_TRIANGLES, tooManyTriangles } from '../mesh/limits';
import type { MeshingJob, MeshOptions } from '../mesh/types';
import { curveSize } from '../spline/curve/evaluate';
import { objectBounds } from './object-bounds';
import { prepareObject } from './prepare-object';

export const DEFAULT_ANGLE = 30;

export function documentBounds(document: ModelDocument): Box {
  return unionOfBoxes(finishedObjects(document).map((object) => naming(object, () => objectBounds(object, 5e-3))));
}

/** A thousandth of the diagonal. */
export const defaultTolerance = (document: ModelDocument): number => boxDiagonal(documentBounds(document)) / 1000 || 1;

function polylinesOf(object: SceneObject, tolerance: number): number[][] | undefined {
  if (object.kind === 'mesh')
    return object.lines?.map((line) => line.flatMap((point) => pointAt(object.points, point)));
  if (object.kind !== 'curve') return undefined;
  const finest = 1e-8 * curveSize(object.curve);
  return [curvePolyline(object.curve, () => Math.max(tolerance, finest))];
}

/** Puts the object's name before the message of a refusal. */
export function naming<T>({ name }: SceneObject, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`${quote(name)}: ${error.message}`, error.places) : error;
  }
}

/** Each mesher refuses an object that is too much by itself. This also refuses those that are too much together. */
function prepareAll(objects: SceneObject[], options: MeshOptions): MeshingJob[] {
  let expected = 0;
  return objects.map((object) => {
    const job = naming(object, () => prepareObject(object, options));
    if ((expected += job.expectedTriangles) > MAX_TRIANGLES) throw tooManyTriangles();
    return job;
  });
}

export function meshDocument(
  document: ModelDocument,
  options: MeshOptions,
  { warn, progress }: WriteOptions = {},
): MeshedScene {
  warnIfOutdated(document, warn);
  const finished = finishedObjects(document);
  const jobs = prepareAll(finished, options);
  let triangles = 0;
  const objects = finished.map((object, index, all): MeshedObject => {
    progress?.(index / all.length, 'Meshing');
    const { mesh, warnings } = naming(object, jobs[index].run);
    if (object.kind !== 'mesh' && (triangles += mesh.triangles.length / 3) > MAX_TRIANGLES) throw tooManyTriangles();
    for (const warning of warnings) warn?.(`${quote(object.name)}: ${warning}`);
    return {
      name: object.name,
      mesh,
      material: document.materials[object.material],
      faceMaterials: faceMaterialsOf(object)?.map((id) => document.materials[id ?? object.material]),
      colors: object.kind === 'mesh' ? object.colors : undefined,
      polylines: polylinesOf(object, options.tolerance),
    };
  });
  return {
    units: document.units,
    objects: objects.filter(({ mesh, polylines }) => mesh.triangles.length > 0 || polylines?.length),
  };
}
