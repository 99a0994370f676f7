import { LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import { FloatList } from '../../number-list';
import type { Scanner } from '../../text/scanner';
import type { Census } from './census';

/** Counts from 0. Whether a positive reference exists is known only at the end of the file. */
export function resolveIndex(reference: number, count: number, what: string): number {
  if (reference > 0) return reference - 1;
  if (reference === 0) throw new ModelError(`There is no ${what} 0: numbering starts at 1.`);
  if (count + reference < 0) throw new ModelError(`There is no ${what} ${reference}: only ${count} come before it.`);
  return count + reference;
}

export function holds(pool: FloatList, index: number): boolean {
  return index >= 0 && index * pool.width < pool.length && !Number.isNaN(pool.values[index * pool.width]);
}

export function missingEntry(pool: FloatList, index: number, what: string): ModelError {
  const cause = index < pool.count ? 'could not be read' : `does not exist: the file has ${pool.count}`;
  return new ModelError(`Its ${what} ${index + 1} ${cause}.`);
}

/** Keeps a place in the numbering even if the statement cannot be read: the entry then stays NaN. */
function reserve(pool: FloatList): number {
  for (let i = 0; i < pool.width; i++) pool.push(NaN);
  return pool.length - pool.width;
}

/** The `v`, `vt`, `vn` and `vp` statements, each numbered across the whole file. */
export class VertexPools {
  readonly points: FloatList;
  /** These two reach only as far as the last point that has one. */
  readonly weights: FloatList;
  readonly colors: FloatList;
  readonly uvs: FloatList;
  readonly normals: FloatList;
  /** As u, v and weight. */
  readonly parameters = new FloatList(3, { limit: LIMITS.vertices, what: 'parameter vertices' });

  constructor(
    private readonly scanner: Scanner,
    census: Census,
  ) {
    this.points = new FloatList(3, census.points);
    this.weights = new FloatList(1, census.points);
    this.colors = new FloatList(3, census.points);
    this.uvs = new FloatList(2, census.uvs);
    this.normals = new FloatList(3, census.normals);
  }

  readPoint(): void {
    const { points, scanner } = this;
    const at = reserve(points);
    const x = scanner.number();
    points.values[at + 1] = scanner.number();
    points.values[at + 2] = scanner.number();
    if (scanner.hasWord()) this.readWeightOrColor(at / 3);
    points.values[at] = x;
  }

  readUv(): void {
    const { uvs, scanner } = this;
    const at = reserve(uvs);
    const u = scanner.number();
    uvs.values[at + 1] = scanner.hasWord() ? scanner.number() : 0;
    uvs.values[at] = u;
  }

  /** One of no length stays NaN. */
  readNormal(): void {
    const { normals, scanner } = this;
    const at = reserve(normals);
    const x = scanner.number();
    const y = scanner.number();
    const z = scanner.number();
    const length = Math.sqrt(x * x + y * y + z * z);
    const divisor = Math.abs(length - 1) < 1e-12 ? 1 : length;
    if (length === 0) return;
    normals.values[at] = x / divisor;
    normals.values[at + 1] = y / divisor;
    normals.values[at + 2] = z / divisor;
  }

  readParameter(): void {
    const at = reserve(this.parameters);
    const u = this.scanner.number();
    const [v = 0, weight = 1] = this.scanner.numbers(2);
    this.parameters.values.set([u, v, weight], at);
  }

  /** ZBrush lists mask, red, green and blue in hexadecimal, for the vertices in order. */
  readPaint(hex: string): void {
    for (const [entry] of hex.matchAll(/[0-9a-f]{8}/gi)) {
      for (const at of [2, 4, 6]) this.colors.push(parseInt(entry.slice(at, at + 2), 16) / 255);
    }
  }

  private readWeightOrColor(vertex: number): void {
    const { scanner } = this;
    const extra: number[] = [];
    let refusal: ModelError | undefined;
    while (scanner.hasWord() && extra.length <= 5) {
      try {
        extra.push(scanner.number());
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        refusal ??= error;
        extra.push(NaN);
      }
    }
    // Scanning software writes nan for a colour that it could not see. The point is sound all the same.
    if (refusal && extra.length !== 3 && extra.length !== 4) throw refusal;
    if (extra.length > 5) throw new ModelError('The line has more than 8 numbers.');
    if (extra.length === 1) {
      this.weights.pad(vertex, 1);
      this.weights.push(extra[0]);
    } else if (extra.length === 2 || extra.length === 5) {
      throw new ModelError(`It has ${extra.length + 3} numbers, where x y z and a weight or a colour are expected.`);
    } else if (this.colors.count <= vertex) {
      this.colors.pad(vertex, NaN);
      for (let i = 0; i < 3; i++) this.colors.push(refusal ? NaN : extra[i]);
    }
  }
}
