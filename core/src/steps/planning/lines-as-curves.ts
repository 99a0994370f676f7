import { addObject, propertiesOf } from '../../document/create';
import { detached } from '../../document/detached';
import { createNamer } from '../../document/organise/names';
import { curveGeometry } from '../../document/splines/set-shape';
import type { ModelDocument } from '../../document/types';
import { distance, pointAt } from '../../math/vec3';
import { controlPointCurve } from '../../spline/construct/shapes';
import { chainCurves, joinChain } from '../../spline/curve/join';

/** Polygon modelers write outlines as meshes of lines alone. This makes a curve of each chain of those lines. */
export function linesAsCurves(model: ModelDocument): ModelDocument {
  const document = detached(model);
  const freeName = createNamer(model.objects);
  for (const object of Object.values(model.objects)) {
    if (object.kind !== 'mesh' || object.faceSizes.length > 0 || object.construction || object.consumed) continue;
    const pieces = (object.lines ?? [])
      .map((line) => line.map((vertex) => pointAt(object.points, vertex)))
      .map((points) => points.filter((point, i) => i === 0 || distance(point, points[i - 1]) > 0))
      .flatMap((points) => (points.length > 1 ? controlPointCurve(points, 1) : []));
    const { id, ...properties } = propertiesOf(object);
    chainCurves(pieces, document.tolerance).forEach((chain, index) => {
      const curve = curveGeometry(joinChain(chain));
      if (index === 0) document.objects[id] = { ...curve, ...properties, id };
      else addObject(document, curve, { ...properties, name: freeName(object.name) });
    });
  }
  return document;
}
