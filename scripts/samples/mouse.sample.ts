import {
  addMaterial,
  addObject,
  applyStep,
  createDocument,
  makeCage,
  setProperties,
  type Geometry,
  type Vec3,
} from '@batten/core';
import type { Sample } from './sample';

/** In millimetres. The nose points along x. */
export const MOUSE = { wall: 2, seam: 9, fillet: 0.6, wheel: { x: 30, z: 23, radius: 10, width: 6 }, clearance: 1.5 };

/** Half of each cross section from tail to nose, as [x, y, z]: the base's edge, the flank, the shoulder and the ridge. */
// prettier-ignore
const SECTIONS: Vec3[][] = [
  [[-52, 20, 0], [-57, 23, 12], [-50, 19, 28], [-52, 0, 31]],
  [[-28, 33, 0], [-29, 37, 16], [-26, 28, 39], [-26, 0, 45]],
  [[2, 27, 0], [2, 28, 16], [2, 28, 37], [2, 0, 42]],
  [[32, 29, 0], [33, 32, 13], [31, 28, 29], [31, 0, 32]],
  [[54, 22, 0], [59, 25, 9], [56, 22, 17], [58, 0, 19]],
];
/** How far the middle of the nose and of the tail stand out beyond their corners. */
const BULGE = 6;

/** A box of 4 by 2 by 2 cells, with a flat base whose edge is creased. */
function body(): Geometry {
  const last = SECTIONS.length - 1;
  const points: Vec3[] = [];
  const add = (point: Vec3): number => points.push(point) - 1;
  const mirrored = ([x, y, z]: Vec3): Vec3 => [x, -y, z];
  const middle = ([x, , z]: Vec3, i: number): Vec3 => [x + BULGE * (Number(i === last) - Number(i === 0)), 0, z];
  const rings = SECTIONS.map(([edge, flank, shoulder, ridge], i) =>
    [middle(edge, i), edge, flank, shoulder, ridge, ...[shoulder, flank, edge].map(mirrored)].map(add),
  );
  const faces = rings
    .slice(1)
    .flatMap((ring, i) => ring.map((_, k) => [rings[i][k], rings[i][(k + 1) % 8], ring[(k + 1) % 8], ring[k]]));
  const creases = rings.slice(1).flatMap((ring, i) => [1, 7].map((k) => [rings[i][k], ring[k]] as const));
  for (const i of [0, last]) {
    const [ring, centre] = [rings[i], add(middle(SECTIONS[i][1], i))];
    const quads = [0, 2, 4, 6].map((k) => [centre, ring[k], ring[k + 1], ring[(k + 2) % 8]]);
    faces.push(...quads.map((quad) => (i === 0 ? quad.toReversed() : quad)));
    creases.push([ring[7], ring[0]], [ring[0], ring[1]]);
  }
  return makeCage(points, faces, { creases });
}

export default {
  title: 'Mouse',
  description: 'Live steps; drag its cage to reshape it',
  order: 0,
  async build() {
    const { wall, seam, fillet, wheel, clearance } = MOUSE;
    const drawn = createDocument();
    const pearl = addMaterial(drawn, { name: 'Pearl', color: '#e6e9ee', roughness: 0.3 });
    const graphite = addMaterial(drawn, { name: 'Graphite', color: '#4a515c', roughness: 0.55 });
    const rubber = addMaterial(drawn, { name: 'Rubber', color: '#e8763a', roughness: 0.7 });
    const cage = addObject(drawn, body(), { name: 'Body', material: pearl });

    const hollowed = await applyStep(drawn, 'hollow', [cage], { thickness: wall }, { name: 'Shell' });
    const halves = await applyStep(hollowed.document, 'splitByPlane', hollowed.ids, { origin: [0, 0, seam] });
    const [bottom, top] = halves.ids;
    let document = setProperties(halves.document, bottom, { name: 'Bottom shell', material: graphite });
    document = setProperties(document, top, { name: 'Top shell' });

    const [length, width] = [2 * (wheel.radius + clearance), wheel.width + 2 * clearance];
    const slot = await applyStep(
      document,
      'box',
      [],
      { width: length, depth: width, height: 30, anchor: 'centre', origin: [wheel.x, 0, 16] },
      { name: 'Slot' },
    );
    const slotted = await applyStep(slot.document, 'difference', [top, ...slot.ids]);
    // From above, so that the outer edges of the slot are the nearest.
    const at: Vec3[] = [-1, 1].flatMap((side): Vec3[] => [
      [wheel.x, (side * width) / 2, 32],
      [wheel.x + (side * length) / 2, 0, 32 - 4 * side],
    ]);
    const rounded = await applyStep(slotted.document, 'fillet', slotted.ids, { radius: fillet }, { at });

    const disc = await applyStep(
      rounded.document,
      'cylinder',
      [],
      { radius: wheel.radius, height: wheel.width, origin: [wheel.x, -wheel.width / 2, wheel.z], normal: [0, 1, 0] },
      { name: 'Wheel' },
    );
    const tyre = await applyStep(disc.document, 'fillet', disc.ids, { radius: 2 });
    return setProperties(tyre.document, tyre.ids[0], { material: rubber });
  },
} satisfies Sample;
