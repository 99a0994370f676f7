import { asShell } from '../document/shell-geometry';
import type { Geometry, ObjectKind, SceneObject } from '../document/types';
import { printable } from '../formats/printable';
import type { Box } from '../math/box';
import { tessellatePolygons } from '../mesh/polygons/tessellate-polygons';
import { joinShell } from '../shell/join/join-faces';
import { measureShell } from '../shell/join/measure-shell';
import { isCurveClosed } from '../spline/curve/evaluate';
import { curveToNurbs } from '../spline/forms/to-nurbs';
import { measureLimit } from '../subdivision/limit/measure';
import { objectBounds } from './object-bounds';

export interface ObjectDescription {
  name: string;
  kind: ObjectKind;
  /** Faces, patches or polygons; for a cage, those of the cage itself. */
  faces: number;
  closed: boolean;
  openEdges: number;
  area: number;
  /** Null unless the object encloses one. */
  volume: number | null;
  bounds: Box;
}

type Measured = Pick<ObjectDescription, 'faces' | 'closed' | 'openEdges' | 'area' | 'volume'>;

function measure(geometry: Geometry): Measured {
  if (geometry.kind === 'curve') {
    return { faces: 0, closed: isCurveClosed(curveToNurbs(geometry.curve)), openEdges: 0, area: 0, volume: null };
  }
  if (geometry.kind === 'cage') return { faces: geometry.faceSizes.length, ...measureLimit(geometry) };
  if (geometry.kind === 'mesh') {
    const { check } = printable(tessellatePolygons(geometry).mesh);
    return { ...check, faces: geometry.faceSizes.length, openEdges: check.openEdges.length };
  }
  const shell = asShell(geometry);
  return { faces: shell.faces.length, ...measureShell(joinShell(shell)) };
}

export function describeObject(object: SceneObject): ObjectDescription {
  const { name, kind } = object;
  const { faces, closed, openEdges: open, area, volume } = measure(object);
  const bounds = objectBounds(object, kind === 'curve' ? 1e-7 : 2e-4);
  return { name, kind, faces, closed, openEdges: open, area, volume: closed ? volume : null, bounds };
}
