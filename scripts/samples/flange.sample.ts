import {
  addObject,
  applyStep,
  bake,
  createDocument,
  makeArc,
  makeCircle,
  makeCurve,
  makePlane,
  type Geometry,
  type Id,
  type Vec3,
} from '@batten/core';
import type { Sample } from './sample';

/** In millimetres. */
export const FLANGE = {
  radius: 60,
  thickness: 10,
  hub: 24,
  height: 36,
  bore: 16,
  fillet: 7,
  chamfer: 2,
  bolts: 6,
  boltCircle: 45,
  boltHole: 5.5,
};

const { radius, thickness, hub, height, bore, fillet, chamfer, bolts, boltCircle, boltHole } = FLANGE;

const line = (...corners: [radius: number, z: number][]): Geometry =>
  makeCurve(
    corners.map(([x, z]): Vec3 => [x, 0, z]),
    { degree: 1 },
  );
const circle = (size: number, z: number, [x, y] = [0, 0]): Geometry => makeCircle(makePlane([x, y, z]), size);

const boltPlaces = Array.from({ length: bolts }, (_, i): [number, number] => {
  const angle = (2 * Math.PI * i) / bolts;
  return [boltCircle * Math.cos(angle), boltCircle * Math.sin(angle)];
});
const boltHoles = (z: number): Geometry[] => boltPlaces.map((place) => circle(boltHole, z, place));

/** How far the middle of the fillet lies from each of the faces that it joins. */
const sag = fillet * (1 - Math.SQRT1_2);

const PROFILES = [
  line([radius, 0], [radius, thickness - chamfer], [radius - chamfer, thickness]),
  makeArc([hub + fillet, 0, thickness], [hub + sag, 0, thickness + sag], [hub, 0, thickness + fillet]),
  line([hub, thickness + fillet], [hub, height]),
  line([bore + chamfer, height], [bore, height - chamfer], [bore, 0]),
];

/** The outline and the holes of each flat face. */
const FLATS = [
  [circle(radius, 0), circle(bore, 0), ...boltHoles(0)],
  [circle(radius - chamfer, thickness), circle(hub + fillet, thickness), ...boltHoles(thickness)],
  [circle(hub, height), circle(bore + chamfer, height)],
];

export default {
  title: 'Flange',
  description: 'Trimmed NURBS, closed',
  order: 2,
  async build() {
    let document = createDocument();
    const surfaces: Id[] = [];
    const addSurface = async (
      step: 'revolve' | 'planar' | 'extrude',
      curves: Geometry[],
      options = {},
    ): Promise<void> => {
      const inputs = curves.map((curve) => addObject(document, curve, { name: 'Curve' }));
      const applied = await applyStep(document, step, inputs, options, { consumed: inputs });
      document = applied.document;
      surfaces.push(...applied.ids);
    };
    for (const curves of FLATS) await addSurface('planar', curves);
    for (const profile of PROFILES) await addSurface('revolve', [profile]);
    for (const hole of boltHoles(0)) await addSurface('extrude', [hole], { distance: thickness, cap: false });
    const joined = await applyStep(document, 'join', surfaces, {}, { name: 'Flange' });
    return bake(joined.document, joined.ids[0]);
  },
} satisfies Sample;
