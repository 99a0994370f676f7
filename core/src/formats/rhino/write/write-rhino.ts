import { faceMaterialsOf } from '../../../document/face-materials';
import type { SceneObject } from '../../../document/types';
import { ModelError } from '../../../errors/model-error';
import { pointAt } from '../../../math/vec3';
import { polylineCurve } from '../../../spline/curve/primitives';
import { clampCurve } from '../../../spline/curve/split';
import { curveToNurbs } from '../../../spline/forms/to-nurbs';
import type { NurbsCurve } from '../../../spline/types';
import { bodyOf } from '../../../steps/body-of';
import { PERMANENT_SHARPNESS } from '../../../subdivision/types';
import { listNames, quote } from '../../report';
import type { ExactWriter, WriteContext } from '../../types';
import { consume, type Rhino, type RhinoGeometry } from '../api';
import { decodeObject } from '../encoding';
import { UNIT_SYSTEMS } from '../units';
import { withRhino } from '../with-rhino';
import { AttributeWriter } from './attributes';
import { ChunkWriter } from './chunks';
import { writeBreps } from './write-brep';
import { writeCage } from './write-cage';
import { writeMesh } from './write-mesh';
import { writeCurve } from './write-splines';

/** A file of Rhino 7, which more programs open, unless a cage has sharpness that only Rhino 8 can hold. */
export const writeRhino: ExactWriter = async (document, context) => {
  const objects = Object.values(document.objects);
  if (objects.length === 0) throw new ModelError('There is nothing to write.');
  const painted = objects.filter((object) => faceMaterialsOf(object)?.some((id) => id !== object.material));
  if (painted.length > 0) context.warn(`The faces of ${listNames(painted)} take the material of their object.`);
  let bytes: Uint8Array = new Uint8Array();
  await withRhino((rhino) => {
    bytes = consume(new rhino.File3dm(), (file) => {
      file.applicationName = 'Batten';
      const settings = file.settings();
      settings.modelUnitSystem = rhino.UnitSystem[UNIT_SYSTEMS[document.units]];
      settings.modelAbsoluteTolerance = document.tolerance;
      const attributes = new AttributeWriter(rhino, file, document);
      objects.forEach((object, index) => {
        context.progress(index / objects.length, 'Writing Rhino');
        for (const geometry of geometriesOf(rhino, object, context)) {
          consume(attributes.attributesOf(object), (own) => file.objects().add(geometry, own));
          geometry.delete();
        }
      });
      const options = new rhino.File3dmWriteOptions();
      options.version = objects.some(hasSharpEdges) ? 8 : 7;
      return file.toByteArrayOptions(options);
    });
    return bytes.length;
  }, 'The model is too large for the library that writes Rhino files.');
  return { bytes };
};

const hasSharpEdges = (object: SceneObject): boolean =>
  object.kind === 'cage' && object.creases.some(([, , sharpness]) => sharpness > 0 && sharpness < PERMANENT_SHARPNESS);

function geometriesOf(rhino: Rhino, object: SceneObject, context: WriteContext): RhinoGeometry[] {
  function curves(curve: NurbsCurve): RhinoGeometry[] {
    // A periodic curve stays so. Another may have knots that Rhino accepts only once it is clamped.
    for (const form of [curve, clampCurve(curve)]) {
      const geometry = decodeObject(rhino, writeCurve(new ChunkWriter(), form, 3).bytes);
      if (geometry.isValidWithLog[0]) return [geometry];
    }
    context.warn(`The curve ${quote(object.name)} was left out: it has no length, or its pieces do not meet.`);
    return [];
  }
  switch (object.kind) {
    case 'curve':
      return curves(curveToNurbs(object.curve));
    case 'cage':
      return writeCage(rhino, object, context);
    case 'mesh':
      return [
        ...(object.faceSizes.length > 0 ? [writeMesh(rhino, object)] : []),
        ...(object.lines ?? []).flatMap((line) =>
          curves(polylineCurve(line.map((point) => pointAt(object.points, point)))),
        ),
      ];
    default:
      return writeBreps(rhino, bodyOf(object));
  }
}
