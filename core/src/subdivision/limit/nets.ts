/**
 * A sample of the surface is six packed vectors: the point, then its derivatives by u, v, uu, uv and vv.
 * These are their offsets.
 */
export const [POINT, DU, DV, DUU, DUV, DVV] = [0, 3, 6, 9, 12, 15];
export const createSample = (): Float64Array => new Float64Array(18);

/** Evaluates a Bézier net from regular.ts, which is known by its size. */
export function evaluateNet(net: Float64Array, u: number, v: number, out: Float64Array, second: boolean): void {
  if (net.length === 48) evaluateBicubic(net, u, v, out, second);
  else if (net.length === 45) evaluateQuarticTriangle(net, u, v, out);
  else evaluateBiquadratic(net, u, v, out);
}

function evaluateBicubic(net: Float64Array, u: number, v: number, out: Float64Array, second: boolean): void {
  const s = 1 - u;
  const t = 1 - v;
  const v0 = t * t * t;
  const v1 = 3 * v * t * t;
  const v2 = 3 * v * v * t;
  const v3 = v * v * v;
  const d0 = -3 * t * t;
  const d1 = 3 * t * (t - 2 * v);
  const d2 = 3 * v * (2 * t - v);
  const d3 = 3 * v * v;
  const u0 = s * s * s;
  const u1 = 3 * u * s * s;
  const u2 = 3 * u * u * s;
  const u3 = u * u * u;
  for (let axis = 0; axis < 3; axis++) {
    let p = 0;
    let du = 0;
    let dv = 0;
    let duu = 0;
    let duv = 0;
    let dvv = 0;
    for (let row = 0, at = axis; row < 4; row++, at += 12) {
      const a = net[at];
      const b = net[at + 3];
      const c = net[at + 6];
      const d = net[at + 9];
      const value = u0 * a + u1 * b + u2 * c + u3 * d;
      const slope = 3 * (s * s * (b - a) + 2 * s * u * (c - b) + u * u * (d - c));
      const weight = row === 0 ? v0 : row === 1 ? v1 : row === 2 ? v2 : v3;
      const rate = row === 0 ? d0 : row === 1 ? d1 : row === 2 ? d2 : d3;
      p += weight * value;
      du += weight * slope;
      dv += rate * value;
      if (!second) continue;
      duu += 6 * weight * (s * (a - 2 * b + c) + u * (b - 2 * c + d));
      duv += rate * slope;
      dvv += 6 * (row === 0 ? t : row === 1 ? v - 2 * t : row === 2 ? t - 2 * v : v) * value;
    }
    out[POINT + axis] = p;
    out[DU + axis] = du;
    out[DV + axis] = dv;
    out[DUU + axis] = duu;
    out[DUV + axis] = duv;
    out[DVV + axis] = dvv;
  }
}

function evaluateBiquadratic(net: Float64Array, u: number, v: number, out: Float64Array): void {
  const s = 1 - u;
  const t = 1 - v;
  out.fill(0);
  for (let row = 0; row < 3; row++) {
    const weight = row === 0 ? t * t : row === 1 ? 2 * t * v : v * v;
    const rate = 2 * (row === 0 ? -t : row === 1 ? t - v : v);
    for (let axis = 0, at = 9 * row; axis < 3; axis++, at++) {
      const value = s * s * net[at] + 2 * s * u * net[at + 3] + u * u * net[at + 6];
      const slope = 2 * (s * (net[at + 3] - net[at]) + u * (net[at + 6] - net[at + 3]));
      out[POINT + axis] += weight * value;
      out[DU + axis] += weight * slope;
      out[DV + axis] += rate * value;
      out[DUU + axis] += 2 * weight * (net[at] - 2 * net[at + 3] + net[at + 6]);
      out[DUV + axis] += rate * slope;
      out[DVV + axis] += (row === 1 ? -4 : 2) * value;
    }
  }
}

/** Two of de Casteljau's steps at once leave a quadratic triangle, which holds all the derivatives. */
function evaluateQuarticTriangle(net: Float64Array, u: number, v: number, out: Float64Array): void {
  const w = 1 - u - v;
  const quadratic = (low: number, middle: number, high: number): number =>
    w * (w * net[low] + 2 * (u * net[low + 3] + v * net[middle])) +
    u * (u * net[low + 6] + 2 * v * net[middle + 3]) +
    v * v * net[high];
  for (let axis = 0; axis < 3; axis++) {
    const b00 = quadratic(axis, axis + 15, axis + 27);
    const b10 = quadratic(axis + 3, axis + 18, axis + 30);
    const b20 = quadratic(axis + 6, axis + 21, axis + 33);
    const b01 = quadratic(axis + 15, axis + 27, axis + 36);
    const b11 = quadratic(axis + 18, axis + 30, axis + 39);
    const b02 = quadratic(axis + 27, axis + 36, axis + 42);
    const a = w * b00 + u * b10 + v * b01;
    const b = w * b10 + u * b20 + v * b11;
    const c = w * b01 + u * b11 + v * b02;
    out[POINT + axis] = w * a + u * b + v * c;
    out[DU + axis] = 4 * (b - a);
    out[DV + axis] = 4 * (c - a);
    out[DUU + axis] = 12 * (b20 - 2 * b10 + b00);
    out[DUV + axis] = 12 * (b11 - b10 - b01 + b00);
    out[DVV + axis] = 12 * (b02 - 2 * b01 + b00);
  }
}
