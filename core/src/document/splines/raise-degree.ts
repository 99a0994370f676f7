import { ModelError } from '../../errors/model-error';
import { bezierSetFaces, facesToBezierSet } from '../../shell/bezier-set';
import { findSeams } from '../../shell/seams/find-seams';
import type { Face } from '../../shell/types';
import { raiseSurfaceDegree } from '../../spline/surface/knots';
import type { ShellGeometry } from '../shell-geometry';

/** The same shape and trims, with every face of at least these degrees. */
export function raiseShellDegree(geometry: ShellGeometry, degreeU: number, degreeV: number): ShellGeometry {
  const raise = (face: Face): Face => ({
    ...face,
    surface: raiseSurfaceDegree(raiseSurfaceDegree(face.surface, 'u', degreeU), 'v', degreeV),
  });
  if (geometry.kind === 'nurbs') return { ...geometry, faces: geometry.faces.map(raise) };
  const { points, patches } = facesToBezierSet(bezierSetFaces(geometry).map(raise));
  if (findSeams(patches).length < findSeams(geometry.patches).length) {
    throw new ModelError(
      'Some patches meet with u against v, and would stop sharing points. Give both the same degree.',
    );
  }
  return { ...geometry, points, patches };
}
