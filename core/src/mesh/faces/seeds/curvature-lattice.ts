import { asDoubles, doubles } from '../../../math/doubles';
import { memoize } from '../../../math/memoize';
import type { FaceOutline } from '../../../shell/outline/face-outline';
import type { PowerBasis } from '../../../spline/compiled/power-basis';

/** The lines of the lattice in one direction, with the face's extent scaled to run from 0 to 1. */
export interface LatticeLines {
  at: number[];
  /** Where the curvature may jump there are two lines, one just to each side. These name the first of each pair. */
  jumps: number[];
  /** The jumps at which the normal jumps too. */
  kinks: number[];
}

/** How a face bends at the crossings of some lines, x fastest. It does not depend on the tolerance. */
export interface CurvatureLattice {
  x: LatticeLines;
  y: LatticeLines;
  /** The second fundamental form. */
  bendXX: number[];
  bendXY: number[];
  bendYY: number[];
  /** How fast the normal turns, or the line itself if that is faster: else the crown of a thin torus gets no points. */
  turnX: number[];
  turnY: number[];
  /** The speed along x over that along y. */
  aspect: number[];
}

export const curvatureLattice = memoize(({ compiled, rect, kinksU, kinksV }: FaceOutline): CurvatureLattice => {
  const [u0, v0, u1, v1] = rect;
  const [width, height] = [u1 - u0, v1 - v0];
  const x = latticeLines(compiled.basisU, u0, u1, kinksU);
  const y = latticeLines(compiled.basisV, v0, v1, kinksV);
  const field = (): number[] => doubles(x.at.length * y.at.length);
  const lattice: CurvatureLattice = {
    x,
    y,
    bendXX: field(),
    bendXY: field(),
    bendYY: field(),
    turnX: field(),
    turnY: field(),
    aspect: field(),
  };
  const tangentsX: number[] = [];
  const tangentsY: number[] = [];
  for (let j = 0, at = 0; j < y.at.length; j++) {
    for (let i = 0; i < x.at.length; i++, at++) {
      compiled.evaluate(u0 + x.at[i] * width, v0 + y.at[j] * height);
      const { ux, uy, uz, vx, vy, vz, bendUU, bendUV, bendVV } = compiled;
      const e = ux * ux + uy * uy + uz * uz;
      const f = ux * vx + uy * vy + uz * vz;
      const g = vx * vx + vy * vy + vz * vz;
      const turnU = Math.sqrt((g * bendUU ** 2 - 2 * f * bendUU * bendUV + e * bendUV ** 2) / (e * g - f * f));
      const turnV = Math.sqrt((g * bendUV ** 2 - 2 * f * bendUV * bendVV + e * bendVV ** 2) / (e * g - f * f));
      lattice.bendXX[at] = bendUU * width * width;
      lattice.bendXY[at] = bendUV * width * height;
      lattice.bendYY[at] = bendVV * height * height;
      lattice.turnX[at] = Math.min(turnU * width || 0, fastestTurn(x.at, i));
      lattice.turnY[at] = Math.min(turnV * height || 0, fastestTurn(y.at, j));
      const [speedU, speedV] = [Math.sqrt(e), Math.sqrt(g)];
      tangentsX.push(ux / speedU, uy / speedU, uz / speedU);
      tangentsY.push(vx / speedV, vy / speedV, vz / speedV);
      lattice.aspect[at] = (speedU * width) / (speedV * height) || 1;
    }
  }
  addTurnOfLines(lattice.turnX, tangentsX, x, 1);
  addTurnOfLines(lattice.turnY, tangentsY, y, x.at.length);
  return lattice;
});

/** Consecutive crossings along the lines are `stride` apart. */
function addTurnOfLines(turns: number[], tangents: number[], { at, jumps }: LatticeLines, stride: number): void {
  const jumpsAfter = new Set(jumps);
  for (let i = 0; i < turns.length; i++) {
    const line = Math.floor(i / stride) % at.length;
    const before = line > 0 && !jumpsAfter.has(line - 1) ? 1 : 0;
    const after = line + 1 < at.length && !jumpsAfter.has(line) ? 1 : 0;
    const from = 3 * (i - before * stride);
    const to = 3 * (i + after * stride);
    const chord = Math.sqrt(
      (tangents[to] - tangents[from]) ** 2 +
        (tangents[to + 1] - tangents[from + 1]) ** 2 +
        (tangents[to + 2] - tangents[from + 2]) ** 2,
    );
    const turn = (2 * Math.asin(Math.min(1, chord / 2))) / (at[line + after] - at[line - before]);
    if (turn > turns[i]) turns[i] = turn;
  }
}

/** At a cusp the rate has no bound, and one such sample must not speak for its whole cell. */
function fastestTurn(at: number[], i: number): number {
  return 3 / (at[Math.min(at.length - 1, i + 1)] - at[Math.max(0, i - 1)]);
}

function latticeLines(basis: PowerBasis, low: number, high: number, kinks: number[]): LatticeLines {
  const { breaks, degree } = basis;
  const margin = 1e-6 * (high - low);
  const first = basis.spanAt(low + margin);
  const last = basis.spanAt(high - margin);
  const spans = last - first + 1;
  const perSpan = Math.max(
    spans > 64 && degree <= 3 ? 1 : 2,
    Math.min(degree === 1 ? 2 : degree + 2, Math.ceil(48 / spans)),
  );
  const lines: LatticeLines = { at: [], jumps: [], kinks: [] };
  for (let span = first; span <= last; span++) {
    const start = span === first ? 0 : (breaks[span] - low) / (high - low);
    const end = span === last ? 1 : (breaks[span + 1] - low) / (high - low);
    const jumps = span > first && basis.continuityBefore(span) < 2;
    if (jumps) lines.jumps.push(lines.at.length - 1);
    if (jumps && kinks.includes(breaks[span])) lines.kinks.push(lines.at.length - 1);
    for (let k = jumps || span === first ? 0 : 1; k <= perSpan; k++) {
      lines.at.push(start + (end - start) * Math.max(1e-4, Math.min(1 - 1e-4, k / perSpan)));
    }
  }
  lines.at[0] = 0;
  lines.at[lines.at.length - 1] = 1;
  return { at: asDoubles(lines.at), jumps: lines.jumps, kinks: lines.kinks };
}

/** The same lattice with x and y swapped. */
export function transposeLattice(lattice: CurvatureLattice): CurvatureLattice {
  const { x, y } = lattice;
  const [columns, rows] = [x.at.length, y.at.length];
  const swap = (values: number[]): number[] =>
    asDoubles(values.map((_, i) => values[(i % rows) * columns + Math.floor(i / rows)]));
  return {
    x: y,
    y: x,
    bendXX: swap(lattice.bendYY),
    bendXY: swap(lattice.bendXY),
    bendYY: swap(lattice.bendXX),
    turnX: swap(lattice.turnY),
    turnY: swap(lattice.turnX),
    aspect: swap(lattice.aspect.map((aspect) => 1 / aspect)),
  };
}
