import { addObject, createDocument } from '@batten/core/document/create';
import { addMaterial } from '@batten/core/document/organise/materials';
import { rotation, transformPoint } from '@batten/core/math/affine';
import { setPoint, unpackPoints, type Vec3 } from '@batten/core/math/vec3';
import { bridgeFaces } from '@batten/core/subdivision/edit/operations/bridge';
import { extrudeFaces } from '@batten/core/subdivision/edit/operations/extrude';
import { insetFaces } from '@batten/core/subdivision/edit/operations/inset';
import { setSharpness } from '@batten/core/subdivision/edit/operations/sharpness';
import { cylinderCage } from '@batten/core/subdivision/edit/primitives';
import { faceEdges, faceVertices } from '@batten/core/subdivision/edit/queries';
import { PERMANENT_SHARPNESS, type Cage } from '@batten/core/subdivision/types';
import type { Sample } from './sample';

const BLADES = 3;
const AROUND = 4 * BLADES;
const HUB_RADIUS = 22;
/** The heights of the hub's rings. The blades grow from between the middle two. */
const RINGS = [0, 9, 45, 54];
/** How far a blade's helix advances in one turn. */
const PITCH = 250;

const SECTIONS = [
  { radius: 31, chord: 48, thickness: 8, skew: 0 },
  { radius: 52, chord: 74, thickness: 6, skew: 0.02 },
  { radius: 80, chord: 112, thickness: 4.5, skew: 0.12 },
  { radius: 106, chord: 102, thickness: 3, skew: 0.28 },
  { radius: 120, chord: 44, thickness: 2, skew: 0.42 },
];

const turned = (point: Vec3, angle: number): Vec3 => transformPoint(rotation([0, 0, 0], [0, 0, 1], angle), point);

/** Twisted, so that each column of faces follows the helix of a blade. */
function hub(): Cage {
  const cage = cylinderCage({ radius: HUB_RADIUS, height: 3, around: AROUND, along: 3, caps: 'face' });
  const points = unpackPoints(cage.points).flatMap(([x, y, ring]) =>
    turned([x, y, RINGS[ring]], (2 * Math.PI * (RINGS[ring] - RINGS[3] / 2)) / PITCH),
  );
  return { ...cage, points };
}

function withBlade(cage: Cage, column: number): Cage {
  const face = AROUND + column;
  const bearing = (2 * Math.PI * (column + 0.5)) / AROUND;
  return SECTIONS.reduce((grown, { radius, chord, thickness, skew }) => {
    const next = extrudeFaces(grown, [face], { distance: 0 }).cage;
    const slope = Math.atan2(PITCH, 2 * Math.PI * radius);
    const points = next.points.slice();
    faceVertices(next, face).forEach((vertex, corner) => {
      const along = (corner < 2 ? -0.5 : 0.5) * chord - skew * radius;
      const across = (corner % 3 === 0 ? 0.5 : -0.5) * thickness;
      const height = RINGS[3] / 2 + along * Math.sin(slope) + across * Math.cos(slope);
      const round = along * Math.cos(slope) - across * Math.sin(slope);
      setPoint(points, vertex, turned([radius, 0, height], bearing + round / radius));
    });
    return { ...next, points };
  }, cage);
}

function propeller(): Cage {
  const ends = [3 * AROUND, 3 * AROUND + 1];
  const creaseEnds = (cage: Cage, sharpness: number): Cage =>
    setSharpness(cage, { edges: ends.flatMap((face) => faceEdges(cage, face)) }, sharpness);
  let cage = creaseEnds(hub(), 2);
  for (let blade = 0; blade < BLADES; blade++) cage = withBlade(cage, (blade * AROUND) / BLADES);
  cage = creaseEnds(insetFaces(cage, ends, { width: 6 }).cage, PERMANENT_SHARPNESS);
  cage = extrudeFaces(cage, ends, { distance: 4 }).cage;
  cage = creaseEnds(insetFaces(cage, ends, { width: 6 }).cage, PERMANENT_SHARPNESS);
  return bridgeFaces(cage, ends).cage;
}

export default {
  title: 'Propeller',
  description: 'Subdivision cage with creases',
  order: 3,
  build() {
    const document = createDocument();
    const material = addMaterial(document, { name: 'Bronze', color: '#d9a35b', roughness: 0.3, metalness: 0.8 });
    addObject(document, { kind: 'cage', ...propeller(), level: 2, display: 'limit' }, { name: 'Propeller', material });
    return document;
  },
} satisfies Sample;
