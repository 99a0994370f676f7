// Which edges a fillet or a chamfer works on.

import { ModelError } from '../../errors/model-error';
import { cross, dot, normalize, subtract, type Vec3 } from '../../math/vec3';
import { closestPointOnFace } from '../../shell/locate';
import { parameterAt } from '../../spline/basis';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curvePoint } from '../../spline/curve/evaluate';
import { CORNER_ANGLE } from '../../spline/kink-angles';
import type { BrepEdge } from '../brep/types';
import { facesByEdge, facesOfShape } from '../brep/walk';
import { frontNormal } from '../containment';
import { curveToSpline } from '../from-brep/curve-to-spline';
import { named, placesOf } from './checks';
import type { Operand } from './workspace';

/** In the workspace's units, which are about millimetres. */
const ON_EDGE = 1e-3;

function nearestEdges(edges: BrepEdge[], points: readonly Vec3[]): { edge: BrepEdge; distance: number }[] {
  const splines = edges.flatMap((edge) => (edge.curve ? { edge, ...curveToSpline(edge.curve, edge.range) } : []));
  return points.map((point) =>
    splines
      .map(({ edge, spline }) => ({ edge, distance: closestPointOnCurve(spline, point).distance }))
      .reduce((best, next) => (next.distance < best.distance ? next : best)),
  );
}

/** The edge nearest to each point, or without points all of them, as far as they lie between two faces. */
export function chooseEdges(operand: Operand, near?: Vec3[]): BrepEdge[] {
  const users = facesByEdge(facesOfShape(operand.shape));
  const isBetweenTwo = (edge: BrepEdge): boolean => new Set(users.get(edge)).size === 2;
  const all = [...users.keys()];
  const picked = near ? [...new Set(nearestEdges(all, near).map(({ edge }) => edge))] : all;
  if (picked.some(isBetweenTwo)) return picked.filter(isBetweenTwo);
  throw new ModelError(
    `These edges of ${named(operand)} do not lie between two faces. Join its faces first.`,
    placesOf(picked),
  );
}

export function edgesThrough({ shape }: Operand, points: readonly Vec3[]): BrepEdge[] {
  const found = nearestEdges([...facesByEdge(facesOfShape(shape)).keys()], points);
  return [...new Set(found.flatMap(({ edge, distance }) => (distance <= ON_EDGE + edge.tolerance ? edge : [])))];
}

export interface Bends {
  convex: BrepEdge[];
  concave: BrepEdge[];
}

/** Smooth edges are in neither list. */
export function sortByBend({ shape, faceOf }: Operand, edges: BrepEdge[]): Bends {
  const users = facesByEdge(facesOfShape(shape));
  const bends = edges.map((edge) => {
    const faces = users.get(edge);
    if (!faces || !edge.curve) return 0;
    const { spline } = curveToSpline(edge.curve, edge.range);
    const [point, ahead] = [0.48, 0.481].map((fraction) => curvePoint(spline, parameterAt(edge.range, fraction)));
    const [left, right] = faces.map(faceOf).map((face) => {
      const { u, v } = closestPointOnFace(face, point);
      return frontNormal(face, u, v);
    });
    const isBackwards = faces[0].wires.flat().some((use) => use.edge === edge && use.reversed) !== faces[0].reversed;
    return dot(cross(left, right), normalize(subtract(ahead, point))) * (isBackwards ? -1 : 1);
  });
  return {
    convex: edges.filter((_, i) => bends[i] > CORNER_ANGLE),
    concave: edges.filter((_, i) => bends[i] < -CORNER_ANGLE),
  };
}
