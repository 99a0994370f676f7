import type { Spline } from './spline';

/** Wide enough for a basis matrix written with six decimals. */
const JOINT_TOLERANCE = 1e-5;

/** Whether a knot repeats so often that the spline may jump there, or has points with no influence. */
export function mayJump(degree: number, knots: number[]): boolean {
  const last = knots.length - degree - 1;
  return knots.some((knot, i) => i > 0 && i < last && knot === knots[i + degree]);
}

function extentOf({ rows, rational }: Spline): number {
  let extent = 0;
  for (const row of rows) row.forEach((_, i) => (extent = Math.max(extent, gapAt(row, rows[0], i, rational))));
  return extent;
}

function gapAt(a: number[], b: number[], i: number, rational: boolean): number {
  return rational ? Math.abs(a[i] / a[i | 3] - b[i] / b[i | 3]) : Math.abs(a[i] - b[i]);
}

/** Lowers each such knot to the degree where both sides meet, and cuts the spline where they do not. */
export function continuousPieces(spline: Spline): Spline[] {
  const { degree, knots, rows, rational } = spline;
  const tolerance = JOINT_TOLERANCE * extentOf(spline);
  const pieces: Spline[] = [];
  const add = (first: number, end: number): void => {
    if (end - first <= degree || !(knots[first + degree] < knots[end])) return;
    const previous = pieces.at(-1);
    const joint = previous?.rows.at(-1) ?? [];
    const factor = rational && previous ? joint[3] / rows[first][3] : 1;
    const meets = (value: number, i: number): boolean =>
      rational && i % 4 === 3
        ? Math.abs((rows[first][i] * factor) / value - 1) <= JOINT_TOLERANCE
        : gapAt(joint, rows[first], i, rational) <= tolerance;
    if (!previous || !joint.every(meets)) {
      pieces.push({ ...spline, knots: knots.slice(first, end + degree + 1), rows: rows.slice(first, end) });
      return;
    }
    previous.knots.pop();
    for (let i = first + 1; i < end; i++) previous.rows.push(rows[i].map((value) => value * factor));
    for (let i = first; i < end; i++) previous.knots.push(knots[i + degree + 1]);
  };
  let first = 0;
  for (let i = 1; i < rows.length; i++) {
    if (knots[i] !== knots[i + degree]) continue;
    add(first, i);
    first = i;
  }
  add(first, rows.length);
  return pieces;
}
