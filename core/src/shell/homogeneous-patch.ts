import { pointAt, subtract, type Vec3 } from '../math/vec3';
import type { NurbsSurface } from '../spline/types';

/** A Bézier patch over the unit square, as homogeneous (wx, wy, wz, w), u fastest. */
export interface HomogeneousPatch {
  degreeU: number;
  degreeV: number;
  net: Float64Array;
}

/** Coordinates are taken from `origin`, which keeps their digits far from the world's. */
export function homogeneousPatch({ degreeU, degreeV, points, weights }: NurbsSurface, origin: Vec3): HomogeneousPatch {
  const net = new Float64Array((4 * points.length) / 3);
  for (let i = 0; i < points.length / 3; i++) {
    const weight = weights?.[i] ?? 1;
    net.set([...subtract(pointAt(points, i), origin).map((value) => value * weight), weight], 4 * i);
  }
  return { degreeU, degreeV, net };
}

/** The Bernstein polynomials of a degree at t, then their derivatives. */
function bernstein(degree: number, t: number, out: Float64Array): void {
  out[0] = 1;
  for (let d = 1; d <= degree; d++) {
    out[d] = 0;
    if (d === degree) for (let i = 0; i <= d; i++) out[d + 1 + i] = d * ((i > 0 ? out[i - 1] : 0) - out[i]);
    for (let i = d; i > 0; i--) out[i] += t * (out[i - 1] - out[i]);
    out[0] *= 1 - t;
  }
}

/**
 * Evaluates a patch along one line of constant v, many times faster than a general surface. The returned
 * function gives the point, ∂u and ∂v as nine numbers in a buffer that its next call overwrites.
 */
export function patchAlongRow({ degreeU, degreeV, net }: HomogeneousPatch, v: number): (u: number) => Float64Array {
  const width = 4 * (degreeU + 1);
  const basis = new Float64Array(2 * Math.max(degreeU, degreeV) + 2);
  const row = new Float64Array(2 * width);
  bernstein(degreeV, v, basis);
  for (let j = 0; j <= degreeV; j++) {
    for (let k = 0; k < width; k++) {
      row[k] += basis[j] * net[j * width + k];
      row[width + k] += basis[degreeV + 1 + j] * net[j * width + k];
    }
  }
  const jet = new Float64Array(9);
  return (u) => {
    bernstein(degreeU, u, basis);
    let [weight, weightU, weightV] = [1, 0, 0];
    for (let axis = 3; axis >= 0; axis--) {
      let value = 0;
      let alongU = 0;
      let alongV = 0;
      for (let i = 0; i <= degreeU; i++) {
        value += basis[i] * row[4 * i + axis];
        alongU += basis[degreeU + 1 + i] * row[4 * i + axis];
        alongV += basis[i] * row[width + 4 * i + axis];
      }
      if (axis === 3) {
        [weight, weightU, weightV] = [value, alongU, alongV];
        continue;
      }
      jet[axis] = value / weight;
      jet[3 + axis] = (alongU - jet[axis] * weightU) / weight;
      jet[6 + axis] = (alongV - jet[axis] * weightV) / weight;
    }
    return jet;
  };
}
