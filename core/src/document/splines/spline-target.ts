import { curveToNurbs } from '../../spline/forms/to-nurbs';
import { curveToSpline, editSurface, splineToCurve, surfaceToSpline, type Spline } from '../../spline/knots/spline';
import type { Direction } from '../../spline/types';
import type { ModelDocument, ObjectOf } from '../types';
import { setCurve, setSurface } from './set-shape';

/** A curve, or one direction of one face: something with a knot vector to edit. */
export interface SplineTarget {
  spline: Spline;
  write: (draft: ModelDocument, spline: Spline) => void;
}

export function curveTarget({ id, curve }: ObjectOf<'curve'>): SplineTarget {
  return {
    spline: curveToSpline(curveToNurbs(curve)),
    write: (draft, spline) => setCurve(draft, id, splineToCurve(spline)),
  };
}

export function surfaceTarget({ id, faces }: ObjectOf<'nurbs'>, face: number, direction: Direction): SplineTarget {
  const { surface } = faces[face];
  return {
    spline: surfaceToSpline(surface, direction),
    write: (draft, spline) =>
      setSurface(
        draft,
        id,
        face,
        editSurface(surface, direction, () => spline),
      ),
  };
}
