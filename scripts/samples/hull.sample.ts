import {
  addLayer,
  addMaterial,
  addObject,
  applyStep,
  createDocument,
  makeCircle,
  makeCurve,
  makePlane,
  setProperties,
  surfacePoint,
  type Applied,
  type Geometry,
  type Id,
  type ModelDocument,
  type Vec3,
} from '@batten/core';
import type { Sample } from './sample';

/** Half sections from keel to sheer, from the transom to the stem. The last lies in the centre plane. */
// prettier-ignore
const STATIONS: Vec3[][] = [
  [[-150, 0, 52], [-150, 18, 53], [-150, 32, 58], [-150, 34, 76]],
  [[-80, 0, 40], [-80, 28, 42], [-80, 47, 50], [-80, 47, 74]],
  [[0, 0, 35], [0, 28, 38], [0, 49, 48], [0, 49, 76]],
  [[80, 0, 39], [80, 15, 43], [80, 30, 57], [80, 33, 82]],
  [[122, 0, 46], [136, 0, 50], [144, 0, 66], [150, 0, 90]],
];

/** The level section of a fin. */
function foil(nose: number, chord: number, height: number): Geometry {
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
  return makeCurve(outline.map(([x, y]): Vec3 => [nose + x * chord, y * chord, height]));
}

/** A circle square to the sheer, where that leaves the transom. */
function railSection(side: Geometry): Geometry {
  if (side.kind !== 'nurbs') throw new Error('A loft is a NURBS surface.');
  const [start, next] = [0, 1e-7].map((v) => surfacePoint(side.faces[0].surface, 1, v));
  return makeCircle(makePlane(start, [next[0] - start[0], next[1] - start[1], next[2] - start[2]]), 1.6);
}

async function buildHull(): Promise<ModelDocument> {
  let document = createDocument();
  const [paint, teak, lead] = Object.entries({ Paint: '#dfe6ee', Teak: '#a4693a', Antifouling: '#b5443c' }).map(
    ([name, color]) => addMaterial(document, { name, color, roughness: 0.3, metalness: 0 }),
  );
  const guides = addLayer(document, { name: 'Rail and fin curves', hidden: true });
  const addGuide = (curve: Geometry, name: string): Id => addObject(document, curve, { name, layer: guides });
  const keep = ({ ids: [id], ...applied }: Applied, name: string, material: Id): Id => {
    document = setProperties(applied.document, id, { name, material });
    return id;
  };
  const mirrored = (id: Id): Promise<Applied> => applyStep(document, 'mirror', [id], { normal: [0, 1, 0] });

  const stations = STATIONS.map((points, i) => addObject(document, makeCurve(points), { name: `Station ${i + 1}` }));
  const port = keep(await applyStep(document, 'loft', stations), 'Port side', paint);
  const starboard = keep(await mirrored(port), 'Starboard side', paint);

  const section = addGuide(railSection(document.objects[port]), 'Rail section');
  const rail = await applyStep(document, 'sweep', [port, section], { cap: true }, { at: [STATIONS[2][3]] });
  keep(await mirrored(keep(rail, 'Port rail', teak)), 'Starboard rail', teak);
  keep(await applyStep(document, 'cap', [port, starboard]), 'Hull', paint);

  for (const [name, sections] of Object.entries({
    Keel: [foil(38, 62, 40), foil(12, 36, 0)],
    Rudder: [foil(-112, 26, 50), foil(-124, 15, 14)],
  })) {
    const inputs = sections.map((curve, i) => addGuide(curve, `${name} ${i === 0 ? 'root' : 'tip'}`));
    keep(await applyStep(document, 'loft', inputs, { cap: true }), name, lead);
  }
  return document;
}

export default {
  title: 'Boat hull',
  description: 'Lofted, mirrored and capped',
  order: 5,
  build: buildHull,
} satisfies Sample;
