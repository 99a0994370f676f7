import { distanceToSegment } from '../../../shell/outline/chord';
import { CELL, NORMAL, POSITION, RECORD, U, type FaceTriangulation } from '../face-triangulation';

const MAX_SAMPLES = 9;
/** A triangle that stands further than about 70 degrees from its surface counts as folded. */
const MIN_UPRIGHT = 0.35;

/** Measures how far the chords and triangles between a triangulation's vertices are from the surface. */
export class DeviationGauge {
  /** Of the last chord: its squared length, and the cosine between the normals at its ends. */
  lengthSquared = NaN;
  cosine = NaN;

  constructor(private readonly triangulation: FaceTriangulation) {}

  /**
   * The largest height of the surface over a chord. The tangent planes at both ends give it as a cubic, at no
   * cost. A chord so long that higher terms could matter beside `limit` is sampled as well.
   */
  sagBetween(a: number, b: number, limit: number): number {
    const { triangulation } = this;
    if (triangulation.mesh.isPole(a)) triangulation.aimPole(a, b, b);
    if (triangulation.mesh.isPole(b)) triangulation.aimPole(b, a, a);
    const { records } = triangulation;
    const p = a * RECORD;
    const q = b * RECORD;
    const x = records[q + POSITION] - records[p + POSITION];
    const y = records[q + POSITION + 1] - records[p + POSITION + 1];
    const z = records[q + POSITION + 2] - records[p + POSITION + 2];
    const riseA = -(records[p + NORMAL] * x + records[p + NORMAL + 1] * y + records[p + NORMAL + 2] * z);
    const riseB = records[q + NORMAL] * x + records[q + NORMAL + 1] * y + records[q + NORMAL + 2] * z;
    this.lengthSquared = x * x + y * y + z * z;
    this.cosine =
      records[p + NORMAL] * records[q + NORMAL] +
      records[p + NORMAL + 1] * records[q + NORMAL + 1] +
      records[p + NORMAL + 2] * records[q + NORMAL + 2];
    const even = Math.abs(riseA + riseB) / 8;
    const odd = Math.abs(riseA - riseB) / 8;
    const peak = odd > 0 ? odd / (even + Math.sqrt(even * even + 3 * odd * odd)) : 0;
    const cubic = (1 - peak * peak) * (even + odd * peak);
    let sag = cubic * (1 + (1 - this.cosine) / 6);
    if (sag <= limit && this.isLong(a, b, limit)) {
      const count = Math.min(MAX_SAMPLES, Math.ceil(this.cellsBetween(a, b) - 0.001) | 1);
      for (let k = 1; k <= count; k++) {
        const height = this.heightAt(a, b, b, k / (count + 1), 0);
        sag = Math.max(sag, count > 1 ? 1.05 * height : height + cubic - even);
      }
    }
    return riseA + riseB < 0 ? -sag : sag;
  }

  /** Whether the surface between two vertices may be more than cubic, by enough to matter beside `limit`. */
  isLong(a: number, b: number, limit: number): boolean {
    const cells = this.cellsBetween(a, b);
    const squared = cells * cells;
    return cells > 1.001 || squared * squared * squared * this.distanceSquared(a, b) > limit * limit;
  }

  /** From the middle of a chord to the line on the surface that has the same ends, in any direction. */
  bowBetween(a: number, b: number): number {
    const { records, outline } = this.triangulation;
    const middle = (offset: number): number => (records[a * RECORD + offset] + records[b * RECORD + offset]) / 2;
    outline.compiled.evaluatePoint(middle(U), middle(U + 1));
    const { x, y, z } = outline.compiled;
    return distanceToSegment([x, y, z], this.triangulation.positionOf(a), this.triangulation.positionOf(b));
  }

  distanceSquared(a: number, b: number): number {
    const { records } = this.triangulation;
    const x = records[b * RECORD + POSITION] - records[a * RECORD + POSITION];
    const y = records[b * RECORD + POSITION + 1] - records[a * RECORD + POSITION + 1];
    const z = records[b * RECORD + POSITION + 2] - records[a * RECORD + POSITION + 2];
    return x * x + y * y + z * z;
  }

  /**
   * The distance to the surface from the point with these fractions of b and c. The surface point with the same
   * parameters is off to one side, which the second fundamental form makes up for. A chord across a bend in
   * the face can also leave it sideways.
   */
  heightAt(a: number, b: number, c: number, fractionB: number, fractionC: number): number {
    const { records, outline } = this.triangulation;
    const surface = outline.compiled;
    const fractionA = 1 - fractionB - fractionC;
    const p = a * RECORD;
    const q = b * RECORD;
    const r = c * RECORD;
    const u = fractionA * records[p + U] + fractionB * records[q + U] + fractionC * records[r + U];
    const v = fractionA * records[p + U + 1] + fractionB * records[q + U + 1] + fractionC * records[r + U + 1];
    surface.evaluate(u, v);
    const x =
      fractionA * records[p + POSITION] +
      fractionB * records[q + POSITION] +
      fractionC * records[r + POSITION] -
      surface.x;
    const y =
      fractionA * records[p + POSITION + 1] +
      fractionB * records[q + POSITION + 1] +
      fractionC * records[r + POSITION + 1] -
      surface.y;
    const z =
      fractionA * records[p + POSITION + 2] +
      fractionB * records[q + POSITION + 2] +
      fractionC * records[r + POSITION + 2] -
      surface.z;
    const { ux, uy, uz, vx, vy, vz } = surface;
    const e = ux * ux + uy * uy + uz * uz;
    const f = ux * vx + uy * vy + uz * vz;
    const g = vx * vx + vy * vy + vz * vz;
    const alongU = x * ux + y * uy + z * uz;
    const alongV = x * vx + y * vy + z * vz;
    const du = (g * alongU - f * alongV) / (e * g - f * f);
    const dv = (e * alongV - f * alongU) / (e * g - f * f);
    const rise = (surface.bendUU * du * du + surface.bendVV * dv * dv) / 2 + surface.bendUV * du * dv;
    const { rect } = outline;
    const pastU = Math.max(0, rect[0] - u - du, u + du - rect[2]);
    const pastV = Math.max(0, rect[1] - v - dv, v + dv - rect[3]);
    const pastSquared = ((pastU * pastU) / g + (pastV * pastV) / e) * (e * g - f * f);
    const height = Math.sqrt((x * surface.nx + y * surface.ny + z * surface.nz - rise) ** 2 + pastSquared);
    const direct = Math.sqrt(x * x + y * y + z * z);
    return height < direct ? height : direct;
  }

  /** Gives a pole among the corners its place and normal for this triangle. */
  aimPoles(a: number, b: number, c: number): void {
    const { triangulation } = this;
    if (triangulation.mesh.isPole(a)) triangulation.aimPole(a, b, c);
    if (triangulation.mesh.isPole(b)) triangulation.aimPole(b, c, a);
    if (triangulation.mesh.isPole(c)) triangulation.aimPole(c, a, b);
  }

  /** Also true of a triangle without area. */
  isFolded(a: number, b: number, c: number): boolean {
    this.aimPoles(a, b, c);
    const { records } = this.triangulation;
    const p = a * RECORD;
    const q = b * RECORD;
    const r = c * RECORD;
    const ux = records[q + POSITION] - records[p + POSITION];
    const uy = records[q + POSITION + 1] - records[p + POSITION + 1];
    const uz = records[q + POSITION + 2] - records[p + POSITION + 2];
    const vx = records[r + POSITION] - records[p + POSITION];
    const vy = records[r + POSITION + 1] - records[p + POSITION + 1];
    const vz = records[r + POSITION + 2] - records[p + POSITION + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const along =
      x * (records[p + NORMAL] + records[q + NORMAL] + records[r + NORMAL]) +
      y * (records[p + NORMAL + 1] + records[q + NORMAL + 1] + records[r + NORMAL + 1]) +
      z * (records[p + NORMAL + 2] + records[q + NORMAL + 2] + records[r + NORMAL + 2]);
    if (along <= 1e-8 * (ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz)) return true;
    return along * along < 9 * MIN_UPRIGHT * MIN_UPRIGHT * (x * x + y * y + z * z);
  }

  private cellsBetween(a: number, b: number): number {
    const { records } = this.triangulation;
    return Math.max(
      Math.abs(records[b * RECORD + CELL] - records[a * RECORD + CELL]),
      Math.abs(records[b * RECORD + CELL + 1] - records[a * RECORD + CELL + 1]),
    );
  }
}
