import { add, addScaled, pointAt, scale, type Vec3 } from '../../math/vec3';
import { basisDerivatives, basisFunctions, findSpan, knotDomain, type Interval } from '../basis';
import type { NurbsSurface } from '../types';

export interface SurfaceDerivatives {
  point: Vec3;
  du: Vec3;
  dv: Vec3;
  duu: Vec3;
  duv: Vec3;
  dvv: Vec3;
}

export function surfaceDomain({ degreeU, degreeV, knotsU, knotsV }: NurbsSurface): { u: Interval; v: Interval } {
  return { u: knotDomain(degreeU, knotsU), v: knotDomain(degreeV, knotsV) };
}

/** How many control points the net has in each direction. */
export function netSize({ degreeU, degreeV, knotsU, knotsV }: NurbsSurface): { u: number; v: number } {
  return { u: knotsU.length - degreeU - 1, v: knotsV.length - degreeV - 1 };
}

/** Beyond the domain, the end spans carry on. */
export function surfacePoint(surface: NurbsSurface, u: number, v: number): Vec3 {
  const { degreeU, degreeV, knotsU, knotsV, points, weights } = surface;
  const spanU = findSpan(degreeU, knotsU, u);
  const spanV = findSpan(degreeV, knotsV, v);
  const basisU = basisFunctions(degreeU, knotsU, spanU, u);
  const basisV = basisFunctions(degreeV, knotsV, spanV, v);
  const countU = knotsU.length - degreeU - 1;
  let [x, y, z, total] = [0, 0, 0, 0];
  for (let j = 0; j <= degreeV; j++) {
    for (let i = 0, index = (spanV - degreeV + j) * countU + spanU - degreeU; i <= degreeU; i++, index++) {
      const coefficient = basisU[i] * basisV[j] * (weights ? weights[index] : 1);
      x += coefficient * points[3 * index];
      y += coefficient * points[3 * index + 1];
      z += coefficient * points[3 * index + 2];
      total += coefficient;
    }
  }
  return weights ? [x / total, y / total, z / total] : [x, y, z];
}

/** Orders in u and v of point, du, dv, duu, duv and dvv. */
const ORDER_U = [0, 1, 0, 2, 1, 0];
const ORDER_V = [0, 0, 1, 0, 1, 2];

export function surfaceDerivatives(surface: NurbsSurface, u: number, v: number): SurfaceDerivatives {
  const { degreeU, degreeV, knotsU, knotsV, points, weights } = surface;
  const spanU = findSpan(degreeU, knotsU, u);
  const spanV = findSpan(degreeV, knotsV, v);
  const basisU = basisDerivatives(degreeU, knotsU, spanU, u, 2);
  const basisV = basisDerivatives(degreeV, knotsV, spanV, v, 2);
  const countU = knotsU.length - degreeU - 1;
  const first = (spanV - degreeV) * countU + spanU - degreeU;
  // Working relative to a nearby point keeps the digits of a surface that lies far from the origin.
  const origin = pointAt(points, first);
  const sums = ORDER_U.map((): Vec3 => [0, 0, 0]);
  const totals = [0, 0, 0, 0, 0, 0];
  for (let j = 0; j <= degreeV; j++) {
    for (let orderU = 0; orderU <= 2; orderU++) {
      let [x, y, z, total] = [0, 0, 0, 0];
      for (let i = 0, index = first + j * countU; i <= degreeU; i++, index++) {
        const coefficient = basisU[orderU][i] * (weights ? weights[index] : 1);
        x += coefficient * (points[3 * index] - origin[0]);
        y += coefficient * (points[3 * index + 1] - origin[1]);
        z += coefficient * (points[3 * index + 2] - origin[2]);
        total += coefficient;
      }
      for (let n = 0; n < 6; n++) {
        if (ORDER_U[n] !== orderU) continue;
        const coefficient = basisV[ORDER_V[n]][j];
        sums[n][0] += coefficient * x;
        sums[n][1] += coefficient * y;
        sums[n][2] += coefficient * z;
        totals[n] += coefficient * total;
      }
    }
  }
  const [point, du, dv, duu, duv, dvv] = weights ? divideByWeight(sums, totals) : sums;
  return { point: add(origin, point), du, dv, duu, duv, dvv };
}

/** The quotient rule. */
function divideByWeight(sums: Vec3[], [w, wu, wv, wuu, wuv, wvv]: number[]): Vec3[] {
  const point = scale(sums[0], 1 / w);
  const du = scale(addScaled(sums[1], point, -wu), 1 / w);
  const dv = scale(addScaled(sums[2], point, -wv), 1 / w);
  const duu = scale(addScaled(addScaled(sums[3], point, -wuu), du, -2 * wu), 1 / w);
  const duv = scale(addScaled(addScaled(addScaled(sums[4], point, -wuv), du, -wv), dv, -wu), 1 / w);
  const dvv = scale(addScaled(addScaled(sums[5], point, -wvv), dv, -2 * wv), 1 / w);
  return [point, du, dv, duu, duv, dvv];
}
