import type { LimitSurface } from '../../subdivision/limit/limit-surface';
import { CellForm, type Division } from './division';

/** The triangles of one face, in its parameters. It stays valid while the cage's points move. */
export interface FaceLayout {
  /** Three numbers per vertex: its domain, u and v. The face's outline comes first, anticlockwise from corner 0. */
  places: number[];
  triangles: number[];
  /** The vertex at each corner of the face, then the length of the outline. */
  sideStarts: number[];
}

/** Triangulates the cells of a face so that every vertex on a cell's side is used, its neighbours' included. */
export function layOutFace({ domains, size, cells }: Division, edgeSamples: number[][]): FaceLayout {
  const places: number[] = [];
  const triangles: number[] = [];
  const numbers = new Map<number, number>();
  const width = size + 1;
  const keyOf = (domain: number, i: number, j: number): number => {
    // Domains about a centre share their inner sides.
    if (domains === 1 || i < size) return (domain * width + j) * width + i;
    return j === size ? width * width - 1 : (((domain + 1) % domains) * width + size) * width + j;
  };
  const vertexAt = (domain: number, i: number, j: number): number => {
    const key = keyOf(domain, i, j);
    let vertex = numbers.get(key);
    if (vertex === undefined) {
      numbers.set(key, (vertex = numbers.size));
      places.push(domain, i / size, j / size);
    }
    return vertex;
  };

  const addToOutline = (side: number, step: number): void => {
    if (domains > 1 && step <= size) vertexAt(side, step, 0);
    else if (domains > 1) vertexAt((side + 1) % domains, 0, 2 * size - step);
    else if (side === 0) vertexAt(0, step, 0);
    else if (side === edgeSamples.length - 1) vertexAt(0, 0, size - step);
    else if (side === 2) vertexAt(0, size - step, size);
    else vertexAt(0, edgeSamples.length === 3 ? size - step : size, step);
  };
  const sideStarts: number[] = [];
  edgeSamples.forEach((steps, side) => {
    sideStarts.push(numbers.size);
    addToOutline(side, 0);
    for (const step of steps) addToOutline(side, step);
  });
  sideStarts.push(numbers.size);
  for (let at = 0; at < cells.length; at += 6) {
    vertexAt(cells[at], cells[at + 1], cells[at + 2]);
    vertexAt(cells[at], cells[at + 3], cells[at + 2]);
    vertexAt(cells[at], cells[at + 1], cells[at + 4]);
    if (cells[at + 5] !== CellForm.triangle) vertexAt(cells[at], cells[at + 3], cells[at + 4]);
  }

  let domain = 0;
  // Cells come from halving, so a side that holds any vertex holds one at its middle.
  const isSplit = (ai: number, aj: number, bi: number, bj: number): boolean =>
    (((ai + bi) | (aj + bj)) & 1) === 0 && numbers.has(keyOf(domain, (ai + bi) >> 1, (aj + bj) >> 1));
  /** `open` has a bit for each of ab, bc and ca that lies on a side of the cell and may hold vertices. */
  const addTriangle = (ai: number, aj: number, bi: number, bj: number, ci: number, cj: number, open: number): void => {
    if (open === 0) {
      triangles.push(vertexAt(domain, ai, aj), vertexAt(domain, bi, bj), vertexAt(domain, ci, cj));
    } else if (open & 1 && isSplit(ai, aj, bi, bj)) {
      const mi = (ai + bi) >> 1;
      const mj = (aj + bj) >> 1;
      // The other sides go first, which keeps the triangles plump.
      addTriangle(mi, mj, ci, cj, ai, aj, 4 | ((open & 4) >> 1));
      addTriangle(bi, bj, ci, cj, mi, mj, 4 | ((open & 2) >> 1));
    } else {
      addTriangle(bi, bj, ci, cj, ai, aj, open >> 1);
    }
  };
  for (let at = 0; at < cells.length; at += 6) {
    domain = cells[at];
    const [i0, j0, i1, j1] = [cells[at + 1], cells[at + 2], cells[at + 3], cells[at + 4]];
    if (cells[at + 5] === CellForm.triangle) {
      addTriangle(i0, j0, i1, j0, i0, j1, 7);
    } else if (cells[at + 5] === CellForm.rising) {
      addTriangle(i0, j0, i1, j0, i1, j1, 3);
      addTriangle(i1, j1, i0, j1, i0, j0, 3);
    } else {
      addTriangle(i0, j1, i0, j0, i1, j0, 3);
      addTriangle(i1, j0, i1, j1, i0, j1, 3);
    }
  }
  return { places, triangles, sideStarts };
}

/** Six numbers per vertex: its point and its normal. */
export function evaluateLayout({ places }: FaceLayout, surface: LimitSurface, face: number): Float64Array {
  const { frames } = surface;
  const domains = surface.domains(face);
  const values = surface.slabs.take(2 * places.length);
  for (let at = 0; at < places.length; at += 3) {
    frames.read(domains[places[at]], places[at + 1], places[at + 2], values, 2 * at);
  }
  return values;
}

/** The two principal curvatures per vertex. */
export function curvaturesOf({ places }: FaceLayout, surface: LimitSurface, face: number): number[] {
  const domains = surface.domains(face);
  const curvatures: number[] = [];
  for (let at = 0; at < places.length; at += 3) {
    curvatures.push(...surface.frames.principalCurvatures(domains[places[at]], places[at + 1], places[at + 2]));
  }
  return curvatures;
}

/** How far the surface is from the edges of the triangles, judged by the slopes at their ends. */
export function largestSag({ triangles }: FaceLayout, frames: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < triangles.length; at++) {
    const a = 6 * triangles[at];
    const b = 6 * triangles[at % 3 === 2 ? at - 2 : at + 1];
    const slope =
      (frames[b] - frames[a]) * frames[a + 3] +
      (frames[b + 1] - frames[a + 1]) * frames[a + 4] +
      (frames[b + 2] - frames[a + 2]) * frames[a + 5];
    largest = Math.max(largest, Math.abs(slope));
  }
  return largest / 4;
}
