import { asShell, isShell } from '../../document/shell-geometry';
import type { SceneObject } from '../../document/types';
import { ModelError, unlessRefused } from '../../errors/model-error';
import { boxCenter, boxDiagonal } from '../../math/box';
import { integrate } from '../../math/quadrature';
import { add, addScaled, cross, dot, length, mean, pointAt, scale, subtract, type Vec3 } from '../../math/vec3';
import type { TriangleMesh } from '../../mesh/types';
import { joinShell } from '../../shell/join/join-faces';
import { agreeingFaces } from '../../shell/join/measure-shell';
import { centroidOfFaces } from '../../shell/measure';
import { curveDerivatives } from '../../spline/curve/evaluate';
import { curveLength } from '../../spline/curve/length';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import { spanIntervals } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';
import { objectBounds } from '../object-bounds';
import { prepareObject } from '../prepare-object';
import { areaOf, volumeOf } from './measures';

/** For the mesh of a cage, as a fraction of its size. Errors on opposite sides cancel, so the centroid is far closer. */
const TOLERANCE = 1e-4;

export interface Centroid {
  /** What is spread evenly: the volume of a closed object, the area of an open one, or the length of a curve. */
  of: 'volume' | 'area' | 'length';
  amount: number;
  point: Vec3;
}

export function centroidOf(object: SceneObject, mustBeClosed = false): Centroid {
  if (object.kind === 'curve') return centroidOfCurve(curveToNurbs(object.curve));
  const volume = mustBeClosed ? volumeOf(object) : unlessRefused(() => volumeOf(object));
  const [of, amount] = volume === undefined ? (['area', areaOf(object)] as const) : (['volume', volume] as const);
  if (!(amount > 0)) throw new ModelError(`“${object.name}” has no ${of}, and so no centroid.`);
  if (isShell(object)) return { of, amount, point: centroidOfFaces(agreeingFaces(joinShell(asShell(object))), of) };
  const box = objectBounds(object, 5e-3);
  const { mesh } = prepareObject(object, { tolerance: TOLERANCE * boxDiagonal(box), angle: 30 }).run();
  return { of, amount, point: centroidOfMesh(mesh, boxCenter(box), of) };
}

function centroidOfCurve(curve: NurbsCurve): Centroid {
  const amount = curveLength(curve);
  if (!(amount > 0)) throw new ModelError('The curve has no length, and so no centroid.');
  const start = pointAt(curve.points, 0);
  const momentAlong = (axis: number): number =>
    spanIntervals(curve.degree, curve.knots).reduce((sum, [from, to]) => {
      const element = (t: number): number => {
        const [point, velocity] = curveDerivatives(curve, t, 1);
        // The added length keeps the integrand away from zero, where a relative precision cannot be reached.
        return (point[axis] - start[axis] + 2 * amount) * length(velocity);
      };
      return sum + integrate(element, from, to);
    }, 0);
  return { of: 'length', amount, point: start.map((x, axis) => x + momentAlong(axis) / amount - 2 * amount) as Vec3 };
}

/** Each triangle counts with its own area, or with the tetrahedron that it spans with the apex. */
function centroidOfMesh({ positions, triangles }: TriangleMesh, apex: Vec3, of: 'volume' | 'area'): Vec3 {
  let [moment, total]: [Vec3, number] = [[0, 0, 0], 0];
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => subtract(pointAt(positions, triangles[corner + k]), apex));
    const weight = of === 'volume' ? dot(a, cross(b, c)) : length(cross(subtract(b, a), subtract(c, a)));
    [moment, total] = [addScaled(moment, mean([a, b, c]), weight), total + weight];
  }
  return add(apex, scale(moment, (of === 'volume' ? 3 / 4 : 1) / total));
}
