import { Refiner } from '../../../subdivision/refine/refiner';
import type { Rules } from '../../../subdivision/refine/schemes/rules';
import { rulesFor } from '../../../subdivision/refine/schemes/rules-for';
import { descendantCorners } from '../../../subdivision/refine/split';
import type { CageTopology } from '../../../subdivision/topology/analyse';
import { faceSize } from '../../../subdivision/topology/topology';
import type { Cage } from '../../../subdivision/types';
import { CageChunks, type Wiring } from './cage-chunks';

const POLYGONS_PER_CHUNK = 16_384;

/** Shows a cage's refined polygons, each flat and outlined. */
export class RefinedDisplay {
  readonly chunks: CageChunks;
  private readonly rules: Rules;
  private readonly splits: number;
  private readonly refiner: Refiner;
  private readonly corners: Int32Array;
  private readonly wirings = new Map<number, Wiring>();

  constructor(
    cage: Cage,
    private readonly analysis: CageTopology,
    level: number,
  ) {
    this.rules = rulesFor(cage);
    // Doo-Sabin's polygons straddle the cage's faces, so they are drawn as the quarters of the next split.
    this.splits = cage.scheme === 'doo-sabin' ? level + 1 : level;
    this.refiner = new Refiner(analysis.topology, this.rules, this.splits);
    this.corners = this.refiner.corners();
    this.chunks = new CageChunks(cage, analysis, Math.ceil(POLYGONS_PER_CHUNK / 4 ** this.splits));
    this.refiner.setPoints(cage.points);
    this.show(analysis.holes.keys());
  }

  follow(points: number[], moved: number[]): void {
    if (moved.length > 0) this.show(this.refiner.movePoints(points, moved));
  }

  private show(faces: Iterable<number>): void {
    const { topology, holes } = this.analysis;
    const { sides } = this.rules;
    for (const face of faces) {
      if (holes[face]) continue;
      const [first, end] = [face, face + 1].map((bound) => sides * this.refiner.firstDescendant(bound));
      const corners = this.corners.subarray(first, end);
      const size = faceSize(topology, face);
      const wiring = this.wirings.get(size) ?? this.wire(size, corners);
      this.wirings.set(size, wiring);
      this.chunks.set(face, { wiring, frames: flatFrames(this.refiner.points, corners, sides) });
    }
  }

  private wire(size: number, corners: Int32Array): Wiring {
    const { sides, scheme } = this.rules;
    const places = descendantCorners(sides, this.splits - 1);
    const perChild = places.length / 2;
    const triangles: number[] = [];
    const isocurves: number[] = [];
    const outline = Array.from({ length: size }, (): number[] => []);
    for (let vertex = 0; vertex < corners.length; vertex++) {
      const turn = vertex % sides;
      const next = vertex - turn + ((turn + 1) % sides);
      if (turn >= 2) triangles.push(vertex - turn, vertex - 1, vertex);
      const child = Math.floor(vertex / perChild);
      const [a, b] = [2 * (vertex % perChild), 2 * (next % perChild)];
      if (child < size && places[a + 1] + places[b + 1] === 0) outline[child].push(vertex, next);
      else if (child < size && places[a] + places[b] === 0) outline[(child + size - 1) % size].push(vertex, next);
      else if (scheme === 'doo-sabin' ? turn === 1 : corners[vertex] < corners[next]) isocurves.push(vertex, next);
    }
    return { triangles, sides: outline, corners: outline.map((_, child) => child * perChild), isocurves };
  }
}

/** The corners of quads or triangles, each with the normal of its polygon. */
function flatFrames(points: Float64Array, corners: Int32Array, sides: number): Float64Array {
  const frames = new Float64Array(6 * corners.length);
  for (let first = 0; first < corners.length; first += sides) {
    const a = 3 * corners[first];
    const b = 3 * corners[first + 1];
    const c = 3 * corners[first + 2];
    const d = 3 * corners[first + sides - 1];
    const ux = points[c] - points[a];
    const uy = points[c + 1] - points[a + 1];
    const uz = points[c + 2] - points[a + 2];
    const vx = points[d] - points[b];
    const vy = points[d + 1] - points[b + 1];
    const vz = points[d + 2] - points[b + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const size = Math.sqrt(x * x + y * y + z * z);
    for (let corner = first; corner < first + sides; corner++) {
      const p = 3 * corners[corner];
      frames[6 * corner] = points[p];
      frames[6 * corner + 1] = points[p + 1];
      frames[6 * corner + 2] = points[p + 2];
      frames[6 * corner + 3] = size > 0 ? x / size : 0;
      frames[6 * corner + 4] = size > 0 ? y / size : 0;
      frames[6 * corner + 5] = size > 0 ? z / size : 1;
    }
  }
  return frames;
}
