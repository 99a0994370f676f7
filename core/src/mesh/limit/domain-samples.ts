import { FrameReader } from '../../subdivision/limit/frame';
import type { Patch } from '../../subdivision/limit/patch';

/** How a path through three samples departs from its chord. */
export interface Bend {
  error: number;
  sideError: number;
  turn: number;
  length: number;
}

/** The samples taken on one patch so far, by whole (i, j). A sample is known by the offset of its point and normal. */
export class DomainSamples {
  values = new Float64Array(6 * 256);
  private readonly frames = new FrameReader();
  private readonly offsets = new Map<number, number>();
  private patch: Patch | undefined;
  private size = 1;

  restart(patch: Patch, size: number): void {
    this.patch = patch;
    this.size = size;
    this.offsets.clear();
  }

  at(i: number, j: number): number {
    const key = i + j * (this.size + 1);
    const known = this.offsets.get(key);
    if (known !== undefined || !this.patch) return known ?? 0;
    const offset = 6 * this.offsets.size;
    if (offset === this.values.length) {
      const grown = new Float64Array(2 * offset);
      grown.set(this.values);
      this.values = grown;
    }
    this.frames.read(this.patch, i / this.size, j / this.size, this.values, offset);
    this.offsets.set(key, offset);
    return offset;
  }

  distance(a: number, b: number): number {
    const { values } = this;
    const x = values[b] - values[a];
    const y = values[b + 1] - values[a + 1];
    const z = values[b + 2] - values[a + 2];
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** The step from a to b along the normal at `normal`. */
  private rise(a: number, b: number, normal: number): number {
    const { values } = this;
    return (
      (values[b] - values[a]) * values[normal + 3] +
      (values[b + 1] - values[a + 1]) * values[normal + 4] +
      (values[b + 2] - values[a + 2]) * values[normal + 5]
    );
  }

  /** Raises `bend` to that of the path from a through m to b. */
  bendOfSide(a: number, m: number, b: number, bend: Bend): void {
    const gap = this.gapToChord(a, m, b);
    const height = (this.rise(a, m, m) + this.rise(b, m, m)) / 2;
    bend.sideError = Math.max(bend.sideError, Math.sqrt(Math.max(gap * gap - height * height, 0)));
    this.raise(a, m, b, gap, bend);
  }

  /** The same where the chord is no edge of the surface, so that only its height matters. */
  bendOfDiagonal(a: number, m: number, b: number, bend: Bend): void {
    this.raise(a, m, b, Math.abs(this.rise(a, m, m) + this.rise(b, m, m)) / 2, bend);
  }

  gapToChord(a: number, m: number, b: number): number {
    const { values } = this;
    const cx = values[b] - values[a];
    const cy = values[b + 1] - values[a + 1];
    const cz = values[b + 2] - values[a + 2];
    const wx = values[m] - values[a];
    const wy = values[m + 1] - values[a + 1];
    const wz = values[m + 2] - values[a + 2];
    const t = Math.min(Math.max((wx * cx + wy * cy + wz * cz) / (cx * cx + cy * cy + cz * cz) || 0, 0), 1);
    const x = wx - t * cx;
    const y = wy - t * cy;
    const z = wz - t * cz;
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** Twice the area of a triangle, as seen along the normal at `normal`. */
  areaFacing(a: number, b: number, c: number, normal: number): number {
    const { values } = this;
    const ux = values[b] - values[a];
    const uy = values[b + 1] - values[a + 1];
    const uz = values[b + 2] - values[a + 2];
    const vx = values[c] - values[a];
    const vy = values[c + 1] - values[a + 1];
    const vz = values[c + 2] - values[a + 2];
    return (
      (uy * vz - uz * vy) * values[normal + 3] +
      (uz * vx - ux * vz) * values[normal + 4] +
      (ux * vy - uy * vx) * values[normal + 5]
    );
  }

  /** A middle on the chord does not prove a path straight: the normals tell how each half sags. */
  private raise(a: number, m: number, b: number, gap: number, bend: Bend): void {
    const firstSag = Math.abs(this.rise(a, m, a) - this.rise(a, m, m));
    const secondSag = Math.abs(this.rise(m, b, m) - this.rise(m, b, b));
    bend.error = Math.max(bend.error, gap, gap / 2 + Math.max(firstSag, secondSag) / 8);
    const chord = this.distance(a + 3, b + 3);
    const around = this.distance(a + 3, m + 3) + this.distance(m + 3, b + 3);
    // The arc over a chord of the unit sphere, to third order.
    bend.turn = Math.max(bend.turn, chord * (1 + (chord * chord) / 22), around);
    bend.length = Math.max(bend.length, this.distance(a, b));
  }
}
