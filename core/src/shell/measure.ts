import { boxCenter, boxDiagonal, boxOfPoints } from '../math/box';
import { integratePair, type Pair } from '../math/kronrod';
import { distance, type Vec3 } from '../math/vec3';
import { CompiledSurface } from '../spline/compiled/compiled-surface';
import { interiorKnots } from '../spline/knots/knot-vector';
import { boundaryCurves, boxOfNets, domainRect, faceLoops } from './face';
import { arcJet, arcRect, unionOfRects, type Arc } from './region/arc';
import { signedArea } from './region/arc-queries';
import { closedChain, curveArcs } from './region/curve-arcs';
import { splitAtKnotLines } from './region/split-at-knots';
import type { Face } from './types';

export interface Measures {
  area: number;
  /** Means something only for a closed shell; negative when its faces point inwards. */
  volume: number;
}

/** What the lower of the two quadrature rules must reach, relative to the face's size. */
const ACCURACY = 1e-9;

export function measureFaces(faces: Face[]): Measures {
  const centre = boxCenter(boxOfNets(faces));
  const total = { area: 0, volume: 0 };
  for (const face of faces) {
    const { area, volume } = measureFace(face, centre);
    total.area += area;
    total.volume += volume;
  }
  return total;
}

export const faceArea = (face: Face): number => measureFaces([face]).area;

/**
 * The volume is that of the cone from `apex` over the face. By Green's theorem, the integral over the trimmed
 * region is that of R(u, v) dv along its loops, where R integrates over u from the region's left to (u, v).
 */
export function measureFace(face: Face, apex: Vec3): Measures {
  return integrateFace(face, apex, () => 1);
}

/** Of the area of faces, or of the volume that they enclose. */
export function centroidOfFaces(faces: readonly Face[], of: keyof Measures): Vec3 {
  const box = boxOfNets(faces);
  const [apex, size] = [boxCenter(box), boxDiagonal(box)];
  const total = (weight: Weight): number => faces.reduce((sum, face) => sum + integrateFace(face, apex, weight)[of], 0);
  // The centroid of a thin cone lies three quarters of the way from its apex to its base.
  const factor = ((of === 'volume' ? 3 / 4 : 1) * size) / total(() => 1);
  return (['x', 'y', 'z'] as const).map(
    (axis, k) => apex[k] + factor * total((point) => (point[axis] - apex[k]) / size),
  ) as Vec3;
}

/** No larger than about 1, or the accuracy would not hold. */
type Weight = (point: Pick<CompiledSurface, 'x' | 'y' | 'z'>) => number;

function integrateFace(face: Face, apex: Vec3, weight: Weight): Measures {
  const { surface } = face;
  const compiled = new CompiledSurface(surface);
  const box = boxOfPoints(surface.points);
  const size = boxDiagonal(box);
  const allowed: Pair = [ACCURACY * size ** 2, ACCURACY * size ** 2 * (size + distance(apex, boxCenter(box)))];
  const [left] = unionOfRects(boundaryCurves(face).flatMap((curve) => curveArcs(curve).map(({ arc }) => arcRect(arc))));
  const knots = [...new Set(interiorKnots(surface.degreeU, surface.knotsU))].filter((knot) => knot > left);
  const [, bottom, , top] = domainRect(surface);
  const allowedInRow: Pair = [allowed[0] / (top - bottom), allowed[1] / (top - bottom)];

  const alongArc = (arc: Arc): Pair => {
    const integrand = (t: number): Pair => {
      const [u, v, , dv] = arcJet(arc, t);
      const sum: Pair = [0, 0];
      for (let i = 0, from = left; from < u; from = knots[i++] ?? u) {
        const part = integratePair(
          (x) => elements(compiled, x, v, apex, weight),
          from,
          Math.min(u, knots[i] ?? u),
          allowedInRow,
        );
        sum[0] += part[0] * dv;
        sum[1] += part[1] * dv;
      }
      return sum;
    };
    return integratePair(integrand, 0, 1, allowed);
  };

  const total = { area: 0, volume: 0 };
  for (const { hole, curves } of faceLoops(face)) {
    const chain = closedChain(curves);
    const sign = Math.sign(signedArea(chain)) * (hole ? -1 : 1);
    const rising = chain.filter((arc) => arcRect(arc)[1] < arcRect(arc)[3]);
    for (const { arc } of rising.flatMap((whole) => splitAtKnotLines(surface, whole))) {
      const [area, volume] = alongArc(arc);
      total.area += sign * area;
      total.volume += (face.reversed ? -sign : sign) * volume;
    }
  }
  return total;
}

/** The area element and the volume element. */
function elements(surface: CompiledSurface, u: number, v: number, apex: Vec3, weight: Weight): Pair {
  surface.evaluate(u, v);
  const { x, y, z, ux, uy, uz, vx, vy, vz, nx, ny, nz } = surface;
  const area = weight(surface) * (nx * (uy * vz - uz * vy) + ny * (uz * vx - ux * vz) + nz * (ux * vy - uy * vx));
  return [area, (area * ((x - apex[0]) * nx + (y - apex[1]) * ny + (z - apex[2]) * nz)) / 3];
}
