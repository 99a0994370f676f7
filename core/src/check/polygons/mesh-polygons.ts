import { addScaled, cross, length, normalize, pointAt, subtract } from '../../math/vec3';
import { checkMesh } from '../../mesh/check';
import { triangulateFace } from '../../mesh/polygons/triangulate-face';
import { PointWelder } from '../../mesh/weld';
import type { Vec2 } from '../../shell/region/arc';
import type { Polygons } from '../../subdivision/types';
import { cornersOf, type ExactSurface, type SurfaceMesh } from '../surface-mesh';
import { DEPTH_PER_SIZE, type MeshedPolygons } from './mesh-limit';

const CORNER_PARAMETERS: Vec2[] = [
  [0, 0],
  [1, 0],
  [0, 1],
];

/** Also gives the polygons as a slicer reads them: unless they are closed as they are, equal points are one. */
export function meshPolygons(
  given: Polygons,
  diagonal: number,
  tolerance: number,
): MeshedPolygons & { polygons: Polygons } {
  const { points, faceSizes, corners } = given;
  const [used, triangleFaces]: number[][] = [[], []];
  for (let face = 0, start = 0; face < faceSizes.length; start += faceSizes[face++]) {
    triangulateFace(given, start, start + faceSizes[face], used);
    while (3 * triangleFaces.length < used.length) triangleFaces.push(face);
  }
  const positions = new Float64Array(points);
  const triangles = new Uint32Array(used).map((corner) => corners[corner]);
  const welded = checkMesh({ positions, triangles }).closed
    ? new Int32Array(points.length / 3).map((_, i) => i)
    : firstOfEqual(points);
  const mesh: SurfaceMesh = {
    positions,
    triangles,
    welded,
    triangleFaces,
    groups: new Int32Array(triangleFaces),
    parametersAt: (corner) => CORNER_PARAMETERS[corner % 3],
    surfaceOf(triangle) {
      const [origin, second, third] = cornersOf(mesh, triangle);
      const [du, dv] = [subtract(second, origin), subtract(third, origin)];
      const normal = normalize(cross(du, dv));
      const width = length(cross(du, dv)) / Math.max(length(du), length(dv));
      const surface: ExactSurface = {
        face: String(triangleFaces[triangle]),
        // Files of single precision round to about a ten-millionth of the size.
        tolerance: Math.min(tolerance, Math.max(DEPTH_PER_SIZE * width || 0, 1e-5 * diagonal)),
        contains: (u, v) => u >= -1e-9 && v >= -1e-9 && u + v <= 1 + 1e-9,
        evaluate: (u, v) => ({ surface, u, v, point: addScaled(addScaled(origin, du, u), dv, v), du, dv, normal }),
      };
      return surface;
    },
  };
  return {
    mesh,
    polygons: { points, faceSizes, corners: corners.map((vertex) => welded[vertex]) },
    edgeLine: (from, to) => [pointAt(points, from), pointAt(points, to)],
  };
}

/** For each point, the first that has the same coordinates. */
export function firstOfEqual(points: number[]): Int32Array {
  const welder = new PointWelder();
  const firsts: number[] = [];
  return new Int32Array(points.length / 3).map(
    (_, i) => (firsts[welder.add(points[3 * i], points[3 * i + 1], points[3 * i + 2])] ??= i),
  );
}
