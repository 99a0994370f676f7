import type { Direction, NurbsCurve, NurbsSurface } from '../types';

/**
 * A polynomial B-spline whose control values are rows of any length. A curve's row is one point, and a
 * surface's is a whole line of its net, so that each knot algorithm is written once for both.
 */
export interface Spline {
  degree: number;
  knots: number[];
  /** Points of xyz, or of (wx, wy, wz, w) when `rational`. Rows are shared, never written to. */
  rows: number[][];
  rational: boolean;
}

/** Exact at both ends, and where the rows agree. */
export function mixRows(a: number[], b: number[], t: number): number[] {
  if (t === 0) return a;
  return t === 1 ? b : a.map((value, i) => value + (b[i] - value) * t);
}

export function combineRows(rows: readonly number[][], factors: readonly number[]): number[] {
  const sum = rows[0].map(() => 0);
  factors.forEach((factor, k) => {
    for (let i = 0; i < sum.length; i++) sum[i] += factor * rows[k][i];
  });
  return sum;
}

type Net = Pick<NurbsCurve, 'points' | 'weights'>;

function pushPoint(row: number[], { points, weights }: Net, index: number): number[] {
  const weight = weights ? weights[index] : 1;
  row.push(points[3 * index] * weight, points[3 * index + 1] * weight, points[3 * index + 2] * weight);
  if (weights) row.push(weight);
  return row;
}

/** `indexOf` says where the kth point of a row goes in the net. */
function toNet({ rows, rational }: Spline, indexOf: (row: number, k: number) => number): Net {
  const size = rational ? 4 : 3;
  const perRow = rows[0].length / size;
  const points = new Array<number>(3 * perRow * rows.length).fill(0);
  const weights = new Array<number>(rational ? perRow * rows.length : 0).fill(1);
  rows.forEach((row, r) => {
    for (let k = 0; k < perRow; k++) {
      const index = indexOf(r, k);
      const weight = rational ? row[4 * k + 3] : 1;
      for (let axis = 0; axis < 3; axis++) points[3 * index + axis] = row[size * k + axis] / weight;
      if (rational) weights[index] = weight;
    }
  });
  return weights.some((weight) => weight !== 1) ? { points, weights } : { points };
}

export function curveToSpline(curve: NurbsCurve): Spline {
  const rows = Array.from({ length: curve.points.length / 3 }, (_, i) => pushPoint([], curve, i));
  return { degree: curve.degree, knots: curve.knots, rows, rational: !!curve.weights };
}

export function splineToCurve(spline: Spline): NurbsCurve {
  return { degree: spline.degree, knots: spline.knots, ...toNet(spline, (row) => row) };
}

export function surfaceToSpline(surface: NurbsSurface, direction: Direction): Spline {
  const countU = surface.knotsU.length - surface.degreeU - 1;
  const countV = surface.knotsV.length - surface.degreeV - 1;
  const alongU = direction === 'u';
  const rows = Array.from({ length: alongU ? countU : countV }, (_, r) => {
    const row: number[] = [];
    for (let k = 0; k < (alongU ? countV : countU); k++) {
      pushPoint(row, surface, alongU ? k * countU + r : r * countU + k);
    }
    return row;
  });
  const [degree, knots] = alongU ? [surface.degreeU, surface.knotsU] : [surface.degreeV, surface.knotsV];
  return { degree, knots, rows, rational: !!surface.weights };
}

/** The spline runs in `direction`; `across` describes its rows. */
export function splineToSurface(
  spline: Spline,
  direction: Direction,
  across: Pick<Spline, 'degree' | 'knots'>,
): NurbsSurface {
  const [u, v] = direction === 'u' ? [spline, across] : [across, spline];
  const countU = u.knots.length - u.degree - 1;
  const net = toNet(spline, direction === 'u' ? (r, k) => k * countU + r : (r, k) => r * countU + k);
  return { degreeU: u.degree, degreeV: v.degree, knotsU: u.knots, knotsV: v.knots, ...net };
}

export function editCurve(curve: NurbsCurve, edit: (spline: Spline) => Spline): NurbsCurve {
  return splineToCurve(edit(curveToSpline(curve)));
}

export function editSurface(
  surface: NurbsSurface,
  direction: Direction,
  edit: (spline: Spline) => Spline,
): NurbsSurface {
  const across = surfaceBasis(surface, otherDirection(direction));
  return splineToSurface(edit(surfaceToSpline(surface, direction)), direction, across);
}

export const otherDirection = (direction: Direction): Direction => (direction === 'u' ? 'v' : 'u');

export function surfaceBasis(surface: NurbsSurface, direction: Direction): Pick<Spline, 'degree' | 'knots'> {
  return direction === 'u'
    ? { degree: surface.degreeU, knots: surface.knotsU }
    : { degree: surface.degreeV, knots: surface.knotsV };
}

/** The largest distance between matching points of two rows. */
export function rowDistance(a: readonly number[], b: readonly number[], rational: boolean): number {
  let largest = 0;
  for (let i = 0; i < a.length; i += rational ? 4 : 3) {
    const [wa, wb] = rational ? [a[i + 3], b[i + 3]] : [1, 1];
    const [x, y, z] = [a[i] / wa - b[i] / wb, a[i + 1] / wa - b[i + 1] / wb, a[i + 2] / wa - b[i + 2] / wb];
    largest = Math.max(largest, x * x + y * y + z * z);
  }
  return Math.sqrt(largest);
}

export function asRational(spline: Spline): Spline {
  if (spline.rational) return spline;
  const rows = spline.rows.map((row) => row.flatMap((value, k) => (k % 3 === 2 ? [value, 1] : value)));
  return { ...spline, rows, rational: true };
}
