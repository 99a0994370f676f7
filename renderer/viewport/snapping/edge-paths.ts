import { trimmedFaces } from '@batten/core/document/shell-geometry';
import type { SceneObject } from '@batten/core/document/types';
import { memoize } from '@batten/core/math/memoize';
import { angleBetween, lerp, pointAt, type Vec3 } from '@batten/core/math/vec3';
import { boundaryCurves } from '@batten/core/shell/face';
import type { Face } from '@batten/core/shell/types';
import { curveDomain, curvePoint, curveTangent } from '@batten/core/spline/curve/evaluate';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import { KINK_ANGLE } from '@batten/core/spline/kink-angles';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import type { NurbsCurve } from '@batten/core/spline/types';
import type { Edge } from '../../editor/selection/items';

/** A smooth stretch of a curve or an edge, on the true shape, for t from 0 to 1. */
export interface Path {
  at: (t: number) => Vec3;
  /** How many even steps follow it closely enough to start a search. */
  steps: number;
}

export function pathsOfEdge(object: SceneObject, [first, second]: Edge): Path[] {
  if (object.kind === 'curve') return pathsOfObject(object);
  if (object.kind === 'cage' || object.kind === 'mesh') {
    // On a smooth cage the edge that shows is not the line between its vertices.
    if (object.kind === 'cage' && object.display !== 'cage') return [];
    return [{ at: (t) => lerp(pointAt(object.points, first), pointAt(object.points, second), t), steps: 1 }];
  }
  const face = trimmedFaces(object).at(first);
  return (face && pathsOfFace(face).at(second)) ?? [];
}

/** Of curves and trimmed faces; polygons have too many to list. */
export const pathsOfObject = memoize((object: SceneObject): Path[] =>
  object.kind === 'curve'
    ? splitAtKinks(curveToNurbs(object.curve), (point) => point)
    : trimmedFaces(object).flatMap(pathsOfFace).flat(),
);

const pathsOfFace = memoize((face: Face): Path[][] =>
  boundaryCurves(face).map((curve) => splitAtKinks(curve, ([u, v]) => surfacePoint(face.surface, u, v))),
);

function splitAtKinks(curve: NurbsCurve, place: (point: Vec3) => Vec3): Path[] {
  const { knots, degree } = curve;
  const [start, end] = curveDomain(curve);
  const nudge = (end - start) * 1e-9;
  const isKink = (t: number, i: number): boolean =>
    t > start &&
    t < end &&
    t !== knots[i - 1] &&
    t === knots[i + degree - 1] &&
    angleBetween(curveTangent(curve, t - nudge), curveTangent(curve, t + nudge)) > KINK_ANGLE;
  const cuts = [start, ...knots.filter(isKink), end];
  const steps = Math.min(256, 24 + 4 * Math.ceil(knots.length / cuts.length));
  return cuts.slice(1).map((to, i) => ({ at: (t) => place(curvePoint(curve, cuts[i] * (1 - t) + to * t)), steps }));
}
