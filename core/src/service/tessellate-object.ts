import type { Geometry } from '../document/types';

import { tessellateFaces } from '../mesh/faces/tessellate-faces';
import { tessellateCage } from '../mesh/limit/tessellate-cage';
import { tessellatePolygons } from '../mesh/polygons/tessellate-polygons';
import type { MeshOptions, Tessellation } from '../mesh/types';
import { bezierSetFaces } from '../shell/bezier-set';

/** The triangles of an object of any kind; a curve has none. */
export function tessellateObject(geometry: Geometry, options: MeshOptions): Tessellation {
  switch (geometry.kind) {
    case 'curve':
      return tessellatePolygons({ points: [], faceSizes: [], corners: [] });
    case 'mesh':
      return tessellatePolygons(geometry);
    case 'nurbs':
      return tessellateFaces(geometry.faces, options, geometry.joinTolerance);
    case 'bezierSet':
      return tessellateFaces(bezierSetFaces(geometry), options, geometry.joinTolerance);
    case 'cage':
      return tessellateCage(geometry, options);
  }
}
