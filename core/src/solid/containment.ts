import { normalize, scale, type Vec3 } from '../math/vec3';
import { containsParameter, domainRect, faceLoops } from '../shell/face';
import type { Vec2 } from '../shell/region/arc';
import { interiorPoint } from '../shell/region/arc-queries';
import { fromUnitSquare, unitRegions } from '../shell/region/curve-arcs';
import type { Face } from '../shell/types';
import { surfacePoint } from '../spline/surface/evaluate';
import { surfaceNormal } from '../spline/surface/normal';
import { intersectRay } from '../spline/surface/ray-hit';

/** Along nothing that a model is likely to line up with. */
const RAYS: Vec3[] = [
  normalize([0.5377, 0.3188, 0.7811]),
  normalize([-0.8622, 0.4336, -0.2617]),
  normalize([0.1826, -0.9134, 0.3639]),
];

export const frontNormal = ({ surface, reversed }: Face, u: number, v: number): Vec3 =>
  scale(surfaceNormal(surface, u, v), reversed ? -1 : 1);

/** Whether closed faces enclose the point, whichever way they face. `ray` chooses one of three directions. */
export function contains(faces: readonly Face[], origin: Vec3, ray = 0): boolean {
  const hits = faces.flatMap((face) =>
    intersectRay(face.surface, { origin, direction: RAYS[ray] }).filter(({ u, v }) => containsParameter(face, u, v)),
  );
  return hits.length % 2 === 1;
}

export interface Sample {
  u: number;
  v: number;
  point: Vec3;
  normal: Vec3;
}

const sampleAt = (face: Face, [u, v]: Vec2): Sample => ({
  u,
  v,
  point: surfacePoint(face.surface, u, v),
  normal: frontNormal(face, u, v),
});

/** One point well inside a face, however thin that is. */
export function innerSample(face: Face): Sample {
  const domain = domainRect(face.surface);
  return sampleAt(face, fromUnitSquare(domain, interiorPoint(unitRegions(domain, faceLoops(face))[0].flat())));
}

/** About `count` points, spread evenly over the faces or over some of them. */
export function pointsOnFaces(faces: readonly Face[], count: number): Sample[] {
  const stride = Math.ceil(faces.length / count);
  return faces.flatMap((face, index) =>
    index % stride === 0 ? pointsOnFace(face, Math.ceil(count / faces.length)) : [],
  );
}

/** Up to `count` points spread over the inside of a face, by a low-discrepancy sequence. */
function pointsOnFace(face: Face, count: number): Sample[] {
  const found = [];
  for (let i = 1; found.length < count && i <= 50 + 10 * count; i++) {
    const [u, v] = fromUnitSquare(domainRect(face.surface), [(0.7548777 * i + 0.7) % 1, (0.5698403 * i) % 1]);
    if (containsParameter(face, u, v, 0)) found.push(sampleAt(face, [u, v]));
  }
  return found;
}
