import type { Geometry } from '../document/types';
import { ModelError } from '../math/model-error';
import { tessellatePolygons } from '../mesh/polygons/tessellate-polygons';
import type { MeshOptions, Tessellation } from '../mesh/types';

/** The triangles of an object of any kind; a curve has none. */
export function tessellateObject(geometry: Geometry, _options: MeshOptions): Tessellation {
  switch (geometry.kind) {
    case 'curve':
      return tessellatePolygons({ points: [], faceSizes: [], corners: [] });
    case 'mesh':
      return tessellatePolygons(geometry);
    case 'cage':
    case 'nurbs':
    case 'bezierSet':
      throw new ModelError(`Objects of kind ${geometry.kind} cannot be meshed.`);
  }
}
