import { asShell } from '../../../document/shell-geometry';
import type { Material, ModelDocument, SceneObject } from '../../../document/types';
import { bezierSetFaces } from '../../../shell/bezier-set';
import { boxOfOutlines, defaultJoinTolerance, joinShell } from '../../../shell/join/join-faces';
import type { Shell } from '../../../shell/types';
import { curveToNurbs } from '../../../spline/forms/to-nurbs';
import type { WriteContext, Written } from '../../types';
import { ObjOutput } from './obj-output';
import { FreeFormWriter } from './write-free-form';
import { writePolygons, writeTags } from './write-polygons';

/** Comments that begin with "batten:" carry what OBJ has no statement for. */
export function writeExactObj(document: ModelDocument, { stem, progress }: WriteContext): Written {
  const objects = Object.values(document.objects);
  const faceMaterials = (object: SceneObject): string[] => (object.kind === 'mesh' && object.faceMaterials) || [];
  const used = new Set(objects.flatMap((object) => [object.material, ...new Set(faceMaterials(object))]));
  const output = new ObjOutput(
    stem,
    document.units,
    [...used].map((id) => document.materials[id]),
  );
  const freeForm = new FreeFormWriter(output);
  let faceCount = 0;
  objects.forEach((object, index) => {
    progress(index / objects.length, 'Writing');
    const materialOf = (face: number): Material => document.materials[faceMaterials(object)[face] ?? object.material];
    output.beginObject(object.name);
    output.useMaterial(materialOf(0));
    if (object.kind === 'curve') {
      freeForm.curve(curveToNurbs(object.curve));
    } else if (object.kind === 'mesh') {
      output.line('# batten: mesh');
      writePolygons(output, object, materialOf);
      faceCount += object.faceSizes.length;
    } else if (object.kind === 'cage') {
      output.line(`# batten: cage ${object.scheme}`);
      if (object.midpointWeights) output.line('# batten: weights midpoint');
      writeTags(output, object, writePolygons(output, object, materialOf) - 1, faceCount);
      faceCount += object.faceSizes.length;
    } else {
      output.line('# batten: faces');
      const distance = mergeDistance(asShell(object));
      if (distance) output.line(`mg ${index + 1} ${distance}`);
      if (object.kind === 'nurbs') for (const face of object.faces) freeForm.face(face, 'bspline');
      else for (const face of bezierSetFaces(object)) freeForm.face(face, 'bezier');
      if (distance) output.line('mg 0');
    }
  });
  return output.finish();
}

/** A reader joins faces by distance. This is the distance that it needs, if its default would not do. */
function mergeDistance(shell: Shell): number | undefined {
  const { outlines, edges, tolerance } = joinShell(shell);
  const safe = 0.6 * defaultJoinTolerance(boxOfOutlines(outlines));
  return shell.joinTolerance ?? (edges.some(({ gap, collapsed }) => !collapsed && gap > safe) ? tolerance : undefined);
}
