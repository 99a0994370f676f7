import { isShell, shellFaces } from '../document/shell-geometry';
import type { Geometry } from '../document/types';
import { boxDiagonal, boxOfPoints, type Box } from '../math/box';
import { curvePolyline } from '../mesh/curve-polyline';
import { faceBounds } from '../shell/bounds';
import { tessellateCage } from '../mesh/limit/tessellate-cage';

/** The box around the shape itself, not its control points. For curves and cages it may fall short by `fraction` of its size. */
export function objectBounds(geometry: Geometry, fraction: number): Box {
  if (isShell(geometry)) return faceBounds(shellFaces(geometry));
  const controlBox = boxOfPoints(geometry.kind === 'curve' ? geometry.curve.points : geometry.points);
  const tolerance = fraction * boxDiagonal(controlBox);
  if (geometry.kind === 'mesh' || tolerance === 0) return controlBox;
  if (geometry.kind === 'curve') return boxOfPoints(curvePolyline(geometry.curve, () => tolerance));
  return boxOfPoints(tessellateCage(geometry, { tolerance, angle: 180 }).mesh.positions);
}
