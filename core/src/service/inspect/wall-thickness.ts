import { isShell, shellFaces } from '../../document/shell-geometry';
import type { SceneObject } from '../../document/types';
import { boxDiagonal } from '../../math/box';
import { distance, scale, subtract, dot } from '../../math/vec3';
import { tessellatePolygons } from '../../mesh/polygons/tessellate-polygons';
import type { TriangleMesh } from '../../mesh/types';
import { mapThickness, type Crossing, type ThicknessMap } from '../../mesh/wall-thickness';
import { closestPointOnFaces, intersectFaces } from '../../shell/locate';
import type { Face } from '../../shell/types';
import type { Progress } from '../../solid/body';
import { frontNormal } from '../../solid/containment';
import { objectBounds } from '../object-bounds';
import { prepareObject } from '../prepare-object';
import { volumeOf } from './measures';

/** As a fraction of the diagonal. */
const TOLERANCE = 1e-4;
const ANGLE = 15;

export interface WallThickness extends ThicknessMap {
  /** How far the map's values may be out. */
  accuracy: number;
}

/** Refuses an object that is not closed. */
export function wallThicknessOf(object: SceneObject, progress: Progress = () => {}): WallThickness {
  volumeOf(object);
  const tolerance = TOLERANCE * boxDiagonal(objectBounds(object, 5e-3));
  const map = mapThickness(meshOf(object, tolerance), (fraction) => progress(fraction, 'Measuring walls'));
  const accuracy = 2 * tolerance;
  const exact = map.thinnest && isShell(object) ? onFaces(shellFaces(object), map.thinnest, accuracy) : undefined;
  return { ...map, thinnest: exact ?? map.thinnest, accuracy };
}

function meshOf(object: SceneObject, tolerance: number): TriangleMesh {
  if (object.kind !== 'mesh') return prepareObject(object, { tolerance, angle: ANGLE }).run().mesh;
  // A file's own normals may be smoothed across sharp edges, and rays along them would run aslant.
  const { normals, ...polygons } = object;
  return tessellatePolygons({ ...polygons, smoothingGroups: object.faceSizes.map(() => 0) }).mesh;
}

/** The same crossing on the true surfaces, unless it runs so close to an edge that it is lost. */
function onFaces(faces: readonly Face[], rough: Crossing, accuracy: number): Crossing | undefined {
  const { face, u, v, point: from } = closestPointOnFaces(faces, rough.from);
  const normal = frontNormal(faces[face], u, v);
  const direction = scale(normal, Math.sign(dot(normal, subtract(rough.to, rough.from))));
  const hit = intersectFaces(faces, { origin: from, direction }, rough.thickness / 2).at(0);
  if (!hit || Math.abs(hit.along - rough.thickness) > 2 * accuracy) return undefined;
  return { thickness: distance(from, hit.point), from, to: hit.point };
}
