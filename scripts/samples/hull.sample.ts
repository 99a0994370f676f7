import { addObject, createDocument } from '@batten/core/document/create';
import { addLayer, flagLayer } from '@batten/core/document/organise/layers';
import { addMaterial } from '@batten/core/document/organise/materials';
import { trimmedFaces } from '@batten/core/document/shell-geometry';
import { curveGeometry, nurbsGeometry } from '@batten/core/document/splines/set-shape';
import { transformGeometry } from '@batten/core/document/transform';
import type { Id, ModelDocument } from '@batten/core/document/types';
import { reflection } from '@batten/core/math/affine';
import { planeFromNormal } from '@batten/core/math/plane';
import { unpackPoints, type Vec3 } from '@batten/core/math/vec3';
import { capOpenings } from '@batten/core/shell/fill/cap';
import { splitIntoShells } from '@batten/core/shell/join/split-into-shells';
import { controlPointCurve } from '@batten/core/spline/construct/shapes';
import { curveStart, curveTangent } from '@batten/core/spline/curve/evaluate';
import { circleCurve } from '@batten/core/spline/curve/primitives';
import { mapCurvePoints } from '@batten/core/spline/curve/shape';
import { isocurve } from '@batten/core/spline/surface/split';
import type { NurbsCurve } from '@batten/core/spline/types';
import { applyStep } from '@batten/core/steps/evaluate';
import type { Sample } from './sample';

/** Half sections from keel to sheer, from the transom to the stem. The last lies in the centre plane. */
const STATIONS = [
  [-150, 0, 52, -150, 18, 53, -150, 32, 58, -150, 34, 76],
  [-80, 0, 40, -80, 28, 42, -80, 47, 50, -80, 47, 74],
  [0, 0, 35, 0, 28, 38, 0, 49, 48, 0, 49, 76],
  [80, 0, 39, 80, 15, 43, 80, 30, 57, 80, 33, 82],
  [122, 0, 46, 136, 0, 50, 144, 0, 66, 150, 0, 90],
];

/** The level section of a fin. */
function foil(nose: number, chord: number, height: number): NurbsCurve {
  const outline = [
    [-1, 0],
    [-0.6, 0.05],
    [-0.2, 0.09],
    [0.01, 0.05],
    [0.01, -0.05],
    [-0.2, -0.09],
    [-0.6, -0.05],
    [-1, 0],
  ];
  return controlPointCurve(
    outline.map(([x, y]): Vec3 => [nose + x * chord, y * chord, height]),
    3,
  );
}

async function buildHull(): Promise<ModelDocument> {
  let document = createDocument();
  const material = (name: string, color: string): Id =>
    addMaterial(document, { name, color, roughness: 0.3, metalness: 0 });
  const [paint, teak, lead] = [
    material('Paint', '#dfe6ee'),
    material('Teak', '#a4693a'),
    material('Antifouling', '#b5443c'),
  ];
  const guides = addLayer(document, 'Rail and fin curves');
  flagLayer(document, guides, 'hidden', true);
  const addCurve = (curve: NurbsCurve, name: string, layer = guides): Id =>
    addObject(document, curveGeometry(curve), { name, layer });
  const addLinked = async (step: 'sweep' | 'loft', inputs: Id[], name: string, finish: Id): Promise<void> => {
    const applied = await applyStep(document, step, inputs, { cap: true }, { name });
    document = applied.document;
    document.objects[applied.ids[0]].material = finish;
  };

  const stations = STATIONS.map((points, i) =>
    addCurve(controlPointCurve(unpackPoints(points), 3), `Station ${i + 1}`, document.currentLayer),
  );
  const lofted = await applyStep(document, 'loft', stations);
  const port = nurbsGeometry(trimmedFaces(lofted.document.objects[lofted.ids[0]]));
  const sides = [...port.faces, ...transformGeometry(port, reflection([0, 0, 0], [0, 1, 0])).faces];
  const [{ faces }] = splitIntoShells({ faces: [...sides, ...capOpenings({ faces: sides }).faces] });
  addObject(document, nurbsGeometry(faces), { name: 'Hull', material: paint });

  const sheer = isocurve(port.faces[0].surface, 'u', 1);
  for (const [name, side] of Object.entries({ Port: 1, Starboard: -1 })) {
    const rail = mapCurvePoints(sheer, ([x, y, z]) => [x, side * y + 0, z]);
    const profile = circleCurve(planeFromNormal(curveStart(rail), curveTangent(rail, 0)), 1.6);
    const inputs = [addCurve(rail, `${name} sheer`), addCurve(profile, `${name} rail section`)];
    await addLinked('sweep', inputs, `${name} rail`, teak);
  }

  for (const [name, sections] of Object.entries({
    Keel: [foil(38, 62, 40), foil(12, 36, 0)],
    Rudder: [foil(-112, 26, 50), foil(-124, 15, 14)],
  })) {
    const inputs = sections.map((section, i) => addCurve(section, `${name} ${i === 0 ? 'root' : 'tip'}`));
    await addLinked('loft', inputs, name, lead);
  }
  return document;
}

export default {
  title: 'Boat hull',
  description: 'Lofted, mirrored and capped',
  order: 5,
  build: buildHull,
} satisfies Sample;
