import { asDoubles, doubles } from '../../../math/doubles';
import { fractionalIndex, interpolateTable } from '../../../math/sorted';
import type { FaceOutline } from '../../../shell/outline/face-outline';
import { curvatureLattice, transposeLattice, type CurvatureLattice, type LatticeLines } from './curvature-lattice';
import {
  densitiesOf,
  SEED_ANGLE_FRACTION,
  SEED_FRACTION,
  fractionOfLine,
  TWIST_WEIGHT,
  type Densities,
} from './densities';
import { insideStretches, type Stroke } from '../boundary/scan-lines';
import type { Targets } from '../targets';

/**
 * Packed xy points that fill the face in rows, each row spaced by the curvature along it, so that most triangles
 * pass at once. Every other row runs backwards, which keeps consecutive points close.
 */
export function seedRows(outline: FaceOutline, strokes: () => Stroke[], targets: Targets): number[] {
  let lattice = curvatureLattice(outline);
  let densities = densitiesOf(lattice, targets);
  if (densities.x.every((density) => density <= 1) || densities.y.every((density) => density <= 1)) return [];
  const upright = costOfRows(lattice, densities, true) < 0.98 * costOfRows(lattice, densities, false);
  if (upright) {
    lattice = transposeLattice(lattice);
    densities = densitiesOf(lattice, targets);
  }
  const columns = lattice.x.at.length;
  const densest = lattice.y.at.map((_, j) => Math.max(...densities.y.slice(j * columns, (j + 1) * columns)));
  const levels = asDoubles(spreadEvenly(lattice.y, asDoubles(densest), 0, 1));
  const seeds: number[] = [];
  insideStretches(strokes(), levels, upright).forEach((stretches, row) => {
    const along = densitiesAlongRow(lattice, densities, levels, row, targets);
    const places = stretches.flatMap(([from, to]) => spreadEvenly(lattice.x, along, from.at, to.at));
    for (const at of row % 2 ? places.reverse() : places)
      seeds.push(upright ? levels[row] : at, upright ? at : levels[row]);
  });
  return seeds;
}

/** The crossings of a uniform grid. */
export function seedGrid(steps: number): number[] {
  const seeds: number[] = [];
  for (let j = 1; j < steps; j++)
    for (let i = 1; i < steps; i++) seeds.push((j % 2 ? i : steps - i) / steps, j / steps);
  return seeds;
}

/** Rows are as close as their most curved part needs, so they are best run where that need varies least. */
function costOfRows({ x, y }: CurvatureLattice, densities: Densities, upright: boolean): number {
  const [across, along] = upright ? [x.at, y.at] : [y.at, x.at];
  const [acrossDensity, alongDensity] = upright ? [densities.x, densities.y] : [densities.y, densities.x];
  let cost = 0;
  for (let line = 0; line < across.length; line++) {
    let densest = 0;
    let steps = 0;
    for (let k = 0; k < along.length; k++) {
      const i = upright ? k * across.length + line : line * along.length + k;
      densest = Math.max(densest, acrossDensity[i]);
      steps += alongDensity[i] * fractionOfLine(along, k);
    }
    cost += densest * steps * fractionOfLine(across, line);
  }
  return cost;
}

/** Where half as many rows would do, the odd ones are left out, and so on. */
function densitiesAlongRow(
  lattice: CurvatureLattice,
  densities: Densities,
  levels: number[],
  row: number,
  { tolerance, angle }: Targets,
): number[] {
  const columns = lattice.x.at.length;
  const place = fractionalIndex(lattice.y.at, levels[row]);
  const below = Math.min(Math.floor(place), lattice.y.at.length - 2);
  const fraction = place - below;
  const spacing = Math.max(levels[row] - (levels[row - 1] ?? 0), (levels[row + 1] ?? 1) - levels[row]);
  const widestStride = (row + 1) & -(row + 1);
  const unit = 1 / (8 * tolerance * SEED_FRACTION);
  const limit = angle * SEED_ANGLE_FRACTION;
  const read = (values: number[], i: number): number => values[i] + fraction * (values[i + columns] - values[i]);
  const along: number[] = [];
  for (let i = below * columns; i < (below + 1) * columns; i++) {
    const spare = 1 / (read(densities.y, i) * spacing);
    if (spare >= 2 * widestStride) {
      along.push(0);
      continue;
    }
    const step = spare < 2 ? spacing : spacing * 2 ** Math.floor(Math.log2(spare));
    const bendX = read(lattice.bendXX, i) * unit;
    const bendY = read(lattice.bendYY, i) * unit;
    const twist = TWIST_WEIGHT * Math.abs(read(lattice.bendXY, i)) * unit * step;
    const left = Math.max(0.3, bendX * bendY > 0 ? 1 - Math.abs(bendY) * step * step : 1);
    const turnLeft = Math.sqrt(Math.max(0.3 * limit * limit, limit * limit - (read(lattice.turnY, i) * step) ** 2));
    const forDistance = (twist + Math.sqrt(twist * twist + Math.abs(bendX) * left)) / left;
    along.push(Math.max(forDistance, read(lattice.turnX, i) / turnLeft));
  }
  return asDoubles(along);
}

/**
 * Places strictly between `from` and `to`, at most one step apart. Kinks get one, and so do sharp changes of
 * density: a step from a flat into a curve sags four times as much as the density suggests.
 */
function spreadEvenly({ at, jumps, kinks }: LatticeLines, density: number[], from: number, to: number): number[] {
  const steps = doubles(at.length);
  steps[0] = 0;
  for (let i = 1; i < at.length; i++)
    steps[i] = steps[i - 1] + ((density[i - 1] + density[i]) / 2) * (at[i] - at[i - 1]);
  const places: number[] = [];
  let start = from;
  const fillUpTo = (end: number): void => {
    const low = interpolateTable(at, steps, start);
    const range = interpolateTable(at, steps, end) - low;
    const count = Math.ceil(range);
    for (let k = 1, i = 0; k < count; k++) {
      const wanted = low + (range * k) / count;
      while (i < at.length - 2 && steps[i + 1] < wanted) i++;
      const rest = wanted - steps[i];
      const slope = (density[i + 1] - density[i]) / (at[i + 1] - at[i]);
      places.push(at[i] + (2 * rest) / (density[i] + Math.sqrt(Math.max(0, density[i] ** 2 + 2 * slope * rest)) || 1));
    }
  };
  for (const i of jumps) {
    const place = (at[i] + at[i + 1]) / 2;
    const room = Math.min(place - start, to - place);
    const higher = Math.max(density[i], density[i + 1]);
    const isSharp = higher > 2 * Math.min(density[i], density[i + 1]) && higher * room > 1.5;
    if (room <= 0 || !(isSharp || kinks.includes(i))) continue;
    fillUpTo(place);
    places.push((start = place));
  }
  fillUpTo(to);
  return places;
}
