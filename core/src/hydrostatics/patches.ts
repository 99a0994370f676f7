import type { IndexedTriangles } from '../mesh/weld';

/** Triangles that are connected edge to edge, and face the same way. */
export interface Patch extends IndexedTriangles {
  /** Each border edge in its triangle's direction, and that triangle's third vertex. */
  border: [from: number, to: number, opposite: number][];
}

const next = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** For the edge that starts at each corner, that of the other triangle on it; -1 unless there is exactly one. */
function twinsOf({ positions, triangles }: IndexedTriangles): Int32Array {
  const twins = new Int32Array(triangles.length).fill(-1);
  const latest = new Int32Array(positions.length / 3).fill(-1);
  const earlier = new Int32Array(triangles.length);
  const higher = (corner: number): number => Math.max(triangles[corner], triangles[next(corner)]);
  for (let corner = 0; corner < triangles.length; corner++) {
    const lower = Math.min(triangles[corner], triangles[next(corner)]);
    let [count, twin] = [0, -1];
    for (let other = latest[lower]; other >= 0; other = earlier[other]) {
      if (higher(other) !== higher(corner)) continue;
      [count, twin] = [count + 1, other];
      twins[other] = -1;
    }
    if (count === 1) [twins[corner], twins[twin]] = [twin, corner];
    earlier[corner] = latest[lower];
    latest[lower] = corner;
  }
  return twins;
}

/** Splits a welded mesh into patches, and turns the triangles of each to agree with its first. */
export function patchesOf(mesh: IndexedTriangles): Patch[] {
  const { positions, triangles } = mesh;
  const twins = twinsOf(mesh);
  const senses = new Int8Array(triangles.length / 3);
  const patches: Patch[] = [];
  for (let seed = 0; seed < senses.length; seed++) {
    if (senses[seed] !== 0) continue;
    senses[seed] = 1;
    const queue = [seed];
    const turned: number[] = [];
    const border: Patch['border'] = [];
    for (const triangle of queue) {
      const [first, sense] = [3 * triangle, senses[triangle]];
      turned.push(triangles[first + 1 - sense], triangles[first + 1], triangles[first + 1 + sense]);
      for (let corner = first; corner < first + 3; corner++) {
        const twin = twins[corner];
        const neighbour = Math.floor(twin / 3);
        if (twin < 0) {
          const [a, b, c] = [triangles[corner], triangles[next(corner)], triangles[next(next(corner))]];
          border.push(sense > 0 ? [a, b, c] : [b, a, c]);
        } else if (senses[neighbour] === 0) {
          senses[neighbour] = triangles[twin] === triangles[corner] ? -sense : sense;
          queue.push(neighbour);
        }
      }
    }
    patches.push({ positions, triangles: Uint32Array.from(turned), border });
  }
  return patches;
}
