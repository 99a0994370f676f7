import {
  addMaterial,
  addObject,
  applyStep,
  createDocument,
  makeCage,
  setProperties,
  type Geometry,
  type Id,
  type Vec3,
} from '@batten/core';
import type { Sample } from './sample';

/** In millimetres. The nose points along x. */
const MOUSE = {
  wall: 1.5,
  seam: 9,
  fillet: 0.6,
  gap: 0.8,
  wheel: { x: 30, z: 24, radius: 10, width: 6 },
  clearance: 1.5,
};

/** Half of each cross section from tail to nose, as [x, y, z]: the base's edge, the flank, the shoulder and the ridge. */
// prettier-ignore
const SECTIONS: Vec3[][] = [
  [[-52, 18, 0], [-57, 22, 11], [-48, 18, 27], [-52, 0, 30]],
  [[-28, 33, 0], [-29, 37, 16], [-26, 28, 39], [-26, 0, 45]],
  [[2, 27, 0], [2, 28, 16], [2, 28, 37], [2, 0, 42]],
  [[31, 29, 0], [31, 32, 13], [29, 28, 30], [29, 0, 33]],
  [[56, 20, 0], [60, 24, 9], [53, 20, 21], [57, 0, 23]],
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
  description: 'Live steps; double-click to reshape',
  order: 0,
  async build() {
    const { wall, seam, fillet, gap, wheel, clearance } = MOUSE;
    const drawn = createDocument();
    const pearl = addMaterial(drawn, { name: 'Pearl', color: '#e6e9ee', roughness: 0.3 });
    const slate = addMaterial(drawn, { name: 'Slate', color: '#6f8fb8', roughness: 0.55 });
    const rubber = addMaterial(drawn, { name: 'Rubber', color: '#e8763a', roughness: 0.7 });
    const cage = addObject(drawn, body(), { name: 'Body', material: pearl });

    const hollowed = await applyStep(drawn, 'hollow', [cage], { thickness: wall }, { name: 'Shell' });
    const plane = { origin: [0, 0, seam] as Vec3, normal: [0, 0, -1] as Vec3 };
    const halves = await applyStep(hollowed.document, 'splitByPlane', hollowed.ids, plane);
    const [top, bottom] = halves.ids;
    let document = setProperties(halves.document, bottom, { name: 'Bottom shell', material: slate });
    document = setProperties(document, top, { name: 'Top shell' });

    const [length, width] = [2 * (wheel.radius + clearance), wheel.width + 2 * clearance];
    const cutters: Id[] = [];
    for (const [name, size] of Object.entries({
      Slot: { width: length, depth: width, height: 30, origin: [wheel.x, 0, 16] as Vec3 },
      'Button gap': { width: 70, depth: gap, height: 50, origin: [37, 0, 0] as Vec3 },
    })) {
      const box = await applyStep(document, 'box', [], { ...size, anchor: 'centre' }, { name });
      document = box.document;
      cutters.push(...box.ids);
    }
    const slotted = await applyStep(document, 'difference', [top, ...cutters]);
    // From above, so that the outer edges of the slot are the nearest. The gap divides each of its ends in two.
    const at = [-1, 1].flatMap((side): Vec3[] => [
      [wheel.x, (side * width) / 2, 33],
      [wheel.x - length / 2, (side * width) / 4, 37],
      [wheel.x + length / 2, (side * width) / 4, 29],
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
