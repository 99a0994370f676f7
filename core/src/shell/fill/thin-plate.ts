import { BandMatrix } from '../../math/band-matrix';
import { gaussLegendre } from '../../math/quadrature';
import type { SparseRow } from '../../math/sparse-least-squares';
import type { Vec3 } from '../../math/vec3';
import { basisRow } from '../../spline/knots/interpolate';
import { spanIntervals } from '../../spline/knots/knot-vector';
import type { NurbsSurface } from '../../spline/types';

/** A place on the rim of a plate, and how the plate should leave it. Lengths are fractions of the plate's size. */
export interface Clamp {
  u: number;
  v: number;
  /** The unit direction in (u, v) that leads into the plate. */
  inwards: [number, number];
  point: Vec3;
  /** The derivative wanted in that direction. Only its part along `normal`, which is none, is held strictly. */
  slope: Vec3;
  normal: Vec3;
  /** How much of the rim it stands for. */
  length: number;
  /** The width of the knot spans there. */
  cell: number;
}

export const PLATE_DEGREE = 3;

/** Penalties against a bending energy of weight 1. They grow as the spans shrink, so that refining always helps. */
const POSITION = 1e5;
const TANGENT = 2e4;
const SLOPE = 300;

/** For derivatives of order 0, 1 and 2: the integral of the product of basis functions i and i + k - degree. */
function gramMatrices(knots: number[]): number[][][] {
  const { nodes, weights } = gaussLegendre(PLATE_DEGREE + 1);
  return [0, 1, 2].map((order) => {
    const rows = knots.slice(PLATE_DEGREE + 1).map(() => new Array<number>(2 * PLATE_DEGREE + 1).fill(0));
    for (const [from, to] of spanIntervals(PLATE_DEGREE, knots)) {
      nodes.forEach((x, n) => {
        const { first, coefficients } = basisRow({ degree: PLATE_DEGREE, knots }, from + x * (to - from), order);
        coefficients.forEach((a, i) =>
          coefficients.forEach((b, j) => (rows[first + i][PLATE_DEGREE + j - i] += weights[n] * (to - from) * a * b)),
        );
      });
    }
    return rows;
  });
}

function addBending(matrix: BandMatrix, knotsU: number[], knotsV: number[]): void {
  const [inU, inV] = [knotsU, knotsV].map(gramMatrices);
  const columns = inU[0].length;
  inV[0].forEach((bandV, j) =>
    inU[0].forEach((bandU, i) =>
      bandV.forEach((massV, l) =>
        bandU.forEach((massU, k) => {
          if (massU === 0 || massV === 0) return;
          const value = inU[2][i][k] * massV + 2 * inU[1][i][k] * inV[1][j][l] + massU * inV[2][j][l];
          const [own, other] = [j * columns + i, (j + l - PLATE_DEGREE) * columns + i + k - PLATE_DEGREE];
          for (let axis = 0; axis < 3; axis++) matrix.add(3 * own + axis, 3 * other + axis, value);
        }),
      ),
    ),
  );
}

/** The cubic surface on these knots that bends least while it keeps to the clamps. */
export function clampedPlate(knotsU: number[], knotsV: number[], clamps: readonly Clamp[]): NurbsSurface | undefined {
  const degree = PLATE_DEGREE;
  const [columns, rows] = [knotsU, knotsV].map(({ length }) => length - degree - 1);
  const matrix = new BandMatrix(3 * columns * rows, 3 * degree * (columns + 1) + 2);
  const right = new Float64Array(3 * columns * rows);
  addBending(matrix, knotsU, knotsV);
  const require = (row: SparseRow, value: number, weight: number): void => {
    for (const [i, a] of row) {
      right[i] += weight * a * value;
      for (const term of row) matrix.add(i, term[0], weight * a * term[1]);
    }
  };
  for (const { u, v, inwards, point, slope, normal, length, cell } of clamps) {
    const [inU, slopeU] = [0, 1].map((order) => basisRow({ degree, knots: knotsU }, u, order));
    const [inV, slopeV] = [0, 1].map((order) => basisRow({ degree, knots: knotsV }, v, order));
    const terms = inV.coefficients.flatMap((b, j) =>
      inU.coefficients.map((a, i) => ({
        index: 3 * ((inV.first + j) * columns + inU.first + i),
        value: a * b,
        drift: inwards[1] * slopeU.coefficients[i] * b - inwards[0] * a * slopeV.coefficients[j],
        rate: inwards[0] * slopeU.coefficients[i] * b + inwards[1] * a * slopeV.coefficients[j],
      })),
    );
    for (let axis = 0; axis < 3; axis++) {
      require(terms.map(({ index, value }) => [index + axis, value]), point[axis], (POSITION * length) / cell ** 3);
      require(terms.map(({ index, rate }) => [index + axis, rate]), slope[axis], SLOPE * length);
    }
    for (const way of ['rate', 'drift'] as const) {
      const tilt = terms.flatMap((term): SparseRow =>
        normal.map((part, axis) => [term.index + axis, term[way] * part]),
      );
      require(tilt, 0, (TANGENT * length) / cell);
    }
  }
  return matrix.solve([right]) ? { degreeU: degree, degreeV: degree, knotsU, knotsV, points: [...right] } : undefined;
}
