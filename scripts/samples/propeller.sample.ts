import { addMaterial, addObject, createDocument, makeCage, type Geometry, type Vec3 } from '@batten/core';
import type { Sample } from './sample';

const BLADES = 3;
const AROUND = 4 * BLADES;
const HUB_HEIGHT = 54;
/** How far a blade's helix advances in one turn. */
const PITCH = 250;

const SECTIONS = [
  { radius: 31, chord: 48, thickness: 8, skew: 0 },
  { radius: 52, chord: 74, thickness: 6, skew: 0.02 },
  { radius: 80, chord: 112, thickness: 4.5, skew: 0.12 },
  { radius: 106, chord: 102, thickness: 3, skew: 0.28 },
  { radius: 120, chord: 44, thickness: 2, skew: 0.42 },
];

const STEP = (2 * Math.PI) / AROUND;
/** A cage must be this much wider than the hub's 22 mm, because the smooth surface lies inside it. */
const OUTER = (22 * 3) / (2 + Math.cos(STEP));
const [COLLAR, BORE] = [6, 12].map((inset) => OUTER - inset / Math.cos(STEP / 2));

/** The hub's rings: up the outside, over the top, and from the bottom of the bore outwards again. */
const RINGS = [
  { radius: OUTER, z: 0, sharpness: 2 },
  { radius: OUTER, z: 9 },
  { radius: OUTER, z: 45 },
  { radius: OUTER, z: HUB_HEIGHT, sharpness: 2 },
  { radius: COLLAR, z: HUB_HEIGHT, sharpness: 10 },
  { radius: COLLAR, z: HUB_HEIGHT + 4, sharpness: 10 },
  { radius: BORE, z: HUB_HEIGHT + 4, sharpness: 10 },
  { radius: BORE, z: -4, sharpness: 10 },
  { radius: COLLAR, z: -4, sharpness: 10 },
  { radius: COLLAR, z: 0, sharpness: 10 },
];
/** The blades grow from the faces above this ring. */
const BLADE_RING = 1;
const BORE_RING = 6;

const polar = (radius: number, angle: number, z: number): Vec3 => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
  z,
];

/** The hub is twisted, so that each column of faces follows the helix of a blade. */
const twistAt = (z: number): number => (2 * Math.PI * (Math.min(Math.max(z, 0), HUB_HEIGHT) - HUB_HEIGHT / 2)) / PITCH;

function bladeSection({ radius, chord, thickness, skew }: (typeof SECTIONS)[number], bearing: number): Vec3[] {
  const slope = Math.atan2(PITCH, 2 * Math.PI * radius);
  return [0, 1, 2, 3].map((corner) => {
    const along = (corner < 2 ? -0.5 : 0.5) * chord - skew * radius;
    const across = (corner % 3 === 0 ? 0.5 : -0.5) * thickness;
    const round = along * Math.cos(slope) - across * Math.sin(slope);
    return polar(radius, bearing + round / radius, HUB_HEIGHT / 2 + along * Math.sin(slope) + across * Math.cos(slope));
  });
}

/** The quads between two loops of as many points. */
const band = (from: number[], to: number[]): number[][] =>
  from.map((_, i) => [from[i], from[(i + 1) % from.length], to[(i + 1) % to.length], to[i]]);

function propeller(): Geometry {
  const points: Vec3[] = [];
  const add = (point: Vec3): number => points.push(point) - 1;
  const rings = RINGS.map(({ radius, z }) =>
    Array.from({ length: AROUND }, (_, column) => add(polar(radius, column * STEP + twistAt(z), z))),
  );
  // The bore undoes the hub's twist, as nearly as whole columns can.
  const shift = Math.round((twistAt(HUB_HEIGHT) - twistAt(0)) / STEP);
  const faces = rings.flatMap((ring, i) => {
    const next = rings[(i + 1) % rings.length];
    const quads = band(ring, i === BORE_RING ? [...next.slice(shift), ...next.slice(0, shift)] : next);
    return quads.flatMap((quad, column) => {
      if (i !== BLADE_RING || column % (AROUND / BLADES) !== 0) return [quad];
      const loops = [quad, ...SECTIONS.map((section) => bladeSection(section, (column + 0.5) * STEP).map(add))];
      return [...SECTIONS.flatMap((_, k) => band(loops[k], loops[k + 1])), loops[SECTIONS.length]];
    });
  });
  const creases = RINGS.flatMap(({ sharpness }, i) =>
    sharpness ? rings[i].map((from, column) => [from, rings[i][(column + 1) % AROUND], sharpness] as const) : [],
  );
  return makeCage(points, faces, { creases });
}

export default {
  title: 'Propeller',
  description: 'Subdivision cage with creases',
  order: 3,
  build() {
    const document = createDocument();
    const material = addMaterial(document, { name: 'Bronze', color: '#d9a35b', roughness: 0.3, metalness: 0.8 });
    addObject(document, propeller(), { name: 'Propeller', material });
    return document;
  },
} satisfies Sample;
