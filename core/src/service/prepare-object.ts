import { asShell, isShell } from '../document/shell-geometry';
import type { Geometry } from '../document/types';
import { prepareShell } from '../mesh/faces/tessellate-faces';
import { prepareCage } from '../mesh/limit/tessellate-cage';
import { tessellatePolygons } from '../mesh/polygons/tessellate-polygons';
import type { MeshingJob, MeshOptions } from '../mesh/types';

/** For an object of any kind; a curve has no triangles. */
export function prepareObject(geometry: Geometry, options: MeshOptions): MeshingJob {
  if (isShell(geometry)) return prepareShell(asShell(geometry), options);
  if (geometry.kind === 'cage') return prepareCage(geometry, options);
  const polygons = geometry.kind === 'mesh' ? geometry : { points: [], faceSizes: [], corners: [] };
  return { expectedTriangles: 0, run: () => tessellatePolygons(polygons) };
}
