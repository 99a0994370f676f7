import { addObject, createDocument } from '@batten/core/document/create';
import { planeFromNormal, WORLD_XY, type Plane } from '@batten/core/math/plane';
import { splitIntoShells } from '@batten/core/shell/join/split-into-shells';
import type { Face } from '@batten/core/shell/types';
import { arcCurve, circleCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import { cylinderSurface, planeSurface } from '@batten/core/spline/surface/primitives';
import { surfaceOfRevolution } from '@batten/core/spline/surface/revolve';
import type { NurbsCurve } from '@batten/core/spline/types';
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

const at = (x: number, y: number, z = 0): Plane => ({ ...WORLD_XY, origin: [x, y, z] });
const boltPlaces = Array.from({ length: bolts }, (_, i) => (2 * Math.PI * i) / bolts).map((angle) => [
  boltCircle * Math.cos(angle),
  boltCircle * Math.sin(angle),
]);

const turned = (profile: NurbsCurve): Face => ({
  surface: surfaceOfRevolution(profile, { origin: [0, 0, 0], direction: [0, 0, 1] }),
  loops: [],
});
const cone = (fromRadius: number, fromZ: number, toRadius: number, toZ: number): Face =>
  turned(lineCurve([fromRadius, 0, fromZ], [toRadius, 0, toZ]));

/** A square trimmed to a ring, and drilled at the given places. */
function ring(z: number, outer: number, inner: number, drilled: number[][]): Face {
  const half = 1.05 * outer;
  const circle = (x: number, y: number, size: number): NurbsCurve[] => [
    circleCurve(at(0.5 + x / (2 * half), 0.5 + y / (2 * half)), size / (2 * half)),
  ];
  const holes = [circle(0, 0, inner), ...drilled.map(([x, y]) => circle(x, y, boltHole))];
  return {
    surface: planeSurface(at(0, 0, z), [-half, half], [-half, half]),
    loops: [{ hole: false, curves: circle(0, 0, outer) }, ...holes.map((curves) => ({ hole: true, curves }))],
  };
}

export default {
  title: 'Flange',
  description: 'Trimmed NURBS, closed',
  order: 2,
  build() {
    const filletPlane = planeFromNormal([hub + fillet, 0, thickness + fillet], [0, -1, 0], [1, 0, 0]);
    const [shell] = splitIntoShells({
      faces: [
        ring(0, radius, bore, boltPlaces),
        cone(radius, 0, radius, thickness - chamfer),
        cone(radius, thickness - chamfer, radius - chamfer, thickness),
        ring(thickness, radius - chamfer, hub + fillet, boltPlaces),
        turned(arcCurve(filletPlane, fillet, Math.PI, 1.5 * Math.PI)),
        cone(hub, thickness + fillet, hub, height),
        ring(height, hub, bore + chamfer, []),
        cone(bore + chamfer, height, bore, height - chamfer),
        cone(bore, height - chamfer, bore, 0),
        ...boltPlaces.map(([x, y]) => ({ surface: cylinderSurface(at(x, y), boltHole, thickness), loops: [] })),
      ],
    });
    const document = createDocument();
    addObject(document, { kind: 'nurbs', faces: shell.faces }, { name: 'Flange' });
    return document;
  },
} satisfies Sample;
