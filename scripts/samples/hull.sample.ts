import {
  addLayer,
  addMaterial,
  addObject,
  applyStep,
  createDocument,
  curvePoint,
  makeCurve,
  setProperties,
  type Applied,
  type Id,
  type ModelDocument,
  type Vec3,
} from '@batten/core';
import type { Sample } from './sample';

/** The control points of the port chine, from the transom to the stem, in millimetres. */
const CHINE: Vec3[] = [
  [0, 400, 150],
  [480, 520, 95],
  [1130, 540, 80],
  [1690, 290, 130],
  [1980, 0, 200],
];

/** The bottom rises by this much for each unit outwards, all along. That makes it part of a cylinder. */
const DEADRISE = 0.18;
const keelUnder = ([x, y, z]: Vec3): Vec3 => [x, 0, z - DEADRISE * y];

/** The side is part of a cone whose apex is this far below the transom. It reaches `FLARE` times as far as the chine. */
const APEX_DEPTH = 2600;
const FLARE = 1.13;
const upTheSide = ([x, y, z]: Vec3, factor: number): Vec3 => [
  x * factor,
  y * factor,
  (z + APEX_DEPTH) * factor - APEX_DEPTH,
];
const sheerOver = (point: Vec3): Vec3 => upTheSide(point, FLARE);

const SEAT_HEIGHT = 350;
const seatOver = (point: Vec3): Vec3 => upTheSide(point, (SEAT_HEIGHT + APEX_DEPTH) / (point[2] + APEX_DEPTH));

const toStarboard = ([x, y, z]: Vec3): Vec3 => [x, -y, z];

function chineAt(t: number): Vec3 {
  const { curve } = makeCurve(CHINE);
  if (curve.form !== 'nurbs') throw new Error('The chine is a NURBS curve.');
  return curvePoint(curve, t);
}

/** From sheer to sheer, by way of the keel. */
function frameAt(t: number): Vec3[] {
  const chine = chineAt(t);
  return [sheerOver(chine), chine, keelUnder(chine), toStarboard(chine), toStarboard(sheerOver(chine))];
}

function seatBetween(aft: number, forward: number): Vec3[] {
  const port = [0, 1, 2, 3].map((i) => seatOver(chineAt(aft + ((forward - aft) * i) / 3)));
  return [...port, ...port.map(toStarboard).reverse()];
}

async function buildHull(): Promise<ModelDocument> {
  let document = createDocument();
  const [paint, bottomPaint, wood] = Object.entries({
    Paint: '#dfe6ee',
    'Bottom paint': '#b5443c',
    Varnish: '#b9793f',
  }).map(([name, color]) => addMaterial(document, { name, color, roughness: 0.3, metalness: 0 }));
  const outlines = addLayer(document, { name: 'Transom and seat outlines', hidden: true });
  const keep = ({ ids: [id], ...applied }: Applied, name: string, material: Id): Id => {
    document = setProperties(applied.document, id, { name, material });
    return id;
  };
  const [keel, chine, sheer] = Object.entries({
    Keel: CHINE.map(keelUnder),
    Chine: CHINE,
    Sheer: CHINE.map(sheerOver),
  }).map(([name, points]) => addObject(document, makeCurve(points), { name }));

  async function planks(name: string, curves: Id[], material: Id): Promise<Id[]> {
    const port = keep(await applyStep(document, 'developable', curves), `Port ${name}`, material);
    return [
      port,
      keep(await applyStep(document, 'mirror', [port], { normal: [0, 1, 0] }), `Starboard ${name}`, material),
    ];
  }
  async function board(name: string, corners: Vec3[]): Promise<Id> {
    const outline = makeCurve(corners, { degree: 1, closed: true });
    const id = addObject(document, outline, { name: `${name} outline`, layer: outlines });
    return keep(await applyStep(document, 'planar', [id]), name, wood);
  }

  const objects = [
    ...(await planks('bottom', [keel, chine], bottomPaint)),
    ...(await planks('side', [chine, sheer], paint)),
    await board('Transom', frameAt(0)),
  ];
  await board('Stern seat', seatBetween(0.02, 0.11));
  await board('Thwart', seatBetween(0.38, 0.48));
  await board('Bow seat', seatBetween(0.68, 0.79));
  [0.11, 0.43, 0.68].forEach((t, i) =>
    addObject(document, makeCurve(frameAt(t), { degree: 1 }), { name: `Frame ${i + 1}` }),
  );
  return {
    ...document,
    hydrostatics: { objects, half: false, waterline: 160, mass: 130, density: 1025, gravityHeight: 450 },
  };
}

export default {
  title: 'Boat hull',
  description: 'A plywood dinghy to float and unroll',
  order: 5,
  build: buildHull,
} satisfies Sample;
