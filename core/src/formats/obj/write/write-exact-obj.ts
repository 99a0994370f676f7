import { faceMaterialsOf, materialsUsedBy } from '../../../document/face-materials';
import { asShell, shellFaces } from '../../../document/shell-geometry';
import type { Material, ModelDocument } from '../../../document/types';
import { quote } from '../../../errors/quote';
import { boxOfOutlines, defaultJoinTolerance, joinShell } from '../../../shell/join/join-faces';
import type { Shell } from '../../../shell/types';
import { curveToNurbs } from '../../../spline/forms/to-nurbs';
import type { WriteContext, Written } from '../../types';
import { ObjOutput } from './obj-output';
import { FreeFormWriter } from './write-free-form';
import { writePolygons, writeTags } from './write-polygons';

/** Comments that begin with "batten:" carry what OBJ has no statement for. */
export function writeExactObj(document: ModelDocument, { stem, progress, warn }: WriteContext): Written {
  const objects = Object.values(document.objects);
  const used = new Set(objects.flatMap(materialsUsedBy));
  const output = new ObjOutput(
    stem,
    document.units,
    [...used].map((id) => document.materials[id]),
  );
  const freeForm = new FreeFormWriter(output);
  let faceCount = 0;
  objects.forEach((object, index) => {
    progress(index / objects.length, 'Writing');
    const faceMaterials = faceMaterialsOf(object);
    const materialOf = (face: number): Material => document.materials[faceMaterials?.[face] ?? object.material];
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
      if (object.creaseMethod === 'rhino') output.line('# batten: creases rhino');
      if (object.creases.some(([, , , taper]) => taper))
        warn(`Sharpness that varies along an edge of ${quote(object.name)} was evened out: OBJ cannot hold it.`);
      if (object.midpointWeights) output.line('# batten: weights midpoint');
      writeTags(output, object, writePolygons(output, object, materialOf) - 1, faceCount);
      faceCount += object.faceSizes.length;
    } else {
      output.line('# batten: faces');
      const distance = mergeDistance(asShell(object));
      if (distance) output.line(`mg ${index + 1} ${distance}`);
      shellFaces(object).forEach((face, at) => {
        output.useMaterial(materialOf(at));
        freeForm.face(face, object.kind === 'nurbs' ? 'bspline' : 'bezier');
      });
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
