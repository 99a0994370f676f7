import { doubles } from '../../math/doubles';
import type { NurbsSurface } from '../types';
import { PowerBasis } from './power-basis';

/** One pair of spans as a polynomial, relative to a nearby point so that no digits are lost far from the origin. */
interface Patch {
  x: number;
  y: number;
  z: number;
  /** The weighted x, y, z and the weight for each power of u, and then of v, from the highest down. */
  terms: number[];
  /** Below this length, ∂u × ∂v is too much rounding to give the normal. Worked out when first needed. */
  singularBelow: number;
}

/** Bounds the memory for a surface of very many spans, to about 150 MB if it is bicubic. */
const MAX_PATCHES = 200_000;

/** Steps towards the middle of a patch, tried in turn where the normal is not defined. */
const NUDGES = [1e-6, 1e-4, 1e-2, 0.5];

/**
 * A surface made ready for many evaluations: each pair of spans becomes a polynomial when first touched,
 * and Horner's rule evaluates it. Results are left in the fields, so nothing is allocated.
 */
export class CompiledSurface {
  x = NaN;
  y = NaN;
  z = NaN;
  /** ∂u and ∂v. */
  ux = NaN;
  uy = NaN;
  uz = NaN;
  vx = NaN;
  vy = NaN;
  vz = NaN;
  /** The unit normal along ∂u × ∂v. */
  nx = NaN;
  ny = NaN;
  nz = NaN;
  /** The second fundamental form: ∂uu, ∂uv and ∂vv along the normal. */
  bendUU = NaN;
  bendUV = NaN;
  bendVV = NaN;

  readonly basisU: PowerBasis;
  readonly basisV: PowerBasis;
  private readonly patches = new Map<number, Patch>();
  private patch: Patch = { x: NaN, y: NaN, z: NaN, terms: doubles(1), singularBelow: NaN };
  private spanU = -1;
  private spanV = -1;
  /** The place within the patch, from -1 to 1, and its rate of change with u and v. */
  private s = NaN;
  private t = NaN;
  private rateU = NaN;
  private rateV = NaN;
  /** For each of the four coordinates: the value, ∂s, ∂t, ∂ss / 2, ∂st and ∂tt / 2. */
  private readonly sums: number[] = doubles(24);

  constructor(private readonly surface: NurbsSurface) {
    this.basisU = new PowerBasis(surface.degreeU, surface.knotsU);
    this.basisV = new PowerBasis(surface.degreeV, surface.knotsV);
  }

  /** Where the last evaluation was, counted in spans. */
  get spansAlongU(): number {
    return this.spanU + (this.s + 1) / 2;
  }

  get spansAlongV(): number {
    return this.spanV + (this.t + 1) / 2;
  }

  /** After `evaluate`. Positive where the surface bends towards its normal. */
  get meanCurvature(): number {
    const { ux, uy, uz, vx, vy, vz } = this;
    const across = (ux * vx + uy * vy + uz * vz) * this.bendUV;
    const along = (ux * ux + uy * uy + uz * uz) * this.bendVV + (vx * vx + vy * vy + vz * vz) * this.bendUU;
    const area = this.areaElementSquared();
    return area > 0 ? (along / 2 - across) / area : 0;
  }

  get gaussianCurvature(): number {
    const area = this.areaElementSquared();
    return area > 0 ? (this.bendUU * this.bendVV - this.bendUV * this.bendUV) / area : 0;
  }

  /** Sets x, y and z only. */
  evaluatePoint(u: number, v: number): void {
    this.moveTo(u, v);
    const { patch, s, t } = this;
    const { terms } = patch;
    const rowLength = 4 * (this.basisU.degree + 1);
    let x = 0;
    let y = 0;
    let z = 0;
    let w = 0;
    for (let at = 0; at < terms.length;) {
      let rowX = 0;
      let rowY = 0;
      let rowZ = 0;
      let rowW = 0;
      for (const end = at + rowLength; at < end; at += 4) {
        rowX = rowX * s + terms[at];
        rowY = rowY * s + terms[at + 1];
        rowZ = rowZ * s + terms[at + 2];
        rowW = rowW * s + terms[at + 3];
      }
      x = x * t + rowX;
      y = y * t + rowY;
      z = z * t + rowZ;
      w = w * t + rowW;
    }
    this.x = patch.x + x / w;
    this.y = patch.y + y / w;
    this.z = patch.z + z / w;
  }

  /** Sets every field. At a pole, all but the position come from just beside it. */
  evaluate(u: number, v: number): void {
    this.moveTo(u, v);
    if (Number.isNaN(this.patch.singularBelow)) this.gaugePatch();
    if (!this.evaluateHere()) this.evaluateBeside();
  }

  private gaugePatch(): void {
    const { s, t } = this;
    this.s = this.t = 0.1;
    this.evaluateHere();
    this.patch.singularBelow = 1e-5 * Math.sqrt(this.areaElementSquared());
    this.s = s;
    this.t = t;
  }

  private evaluateBeside(): void {
    const { x, y, z, s, t } = this;
    for (const nudge of NUDGES) {
      this.s = s * (1 - nudge);
      this.t = t * (1 - nudge);
      if (this.evaluateHere()) break;
    }
    this.x = x;
    this.y = y;
    this.z = z;
  }

  private areaElementSquared(): number {
    const { ux, uy, uz, vx, vy, vz } = this;
    return (uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2;
  }

  private moveTo(u: number, v: number): void {
    const { basisU, basisV } = this;
    const spanU = basisU.spanAt(u);
    const spanV = basisV.spanAt(v);
    if (spanU !== this.spanU || spanV !== this.spanV) this.enterPatch(spanU, spanV);
    this.s = (u - basisU.breaks[spanU]) * this.rateU - 1;
    this.t = (v - basisV.breaks[spanV]) * this.rateV - 1;
  }

  private enterPatch(spanU: number, spanV: number): void {
    const { basisU, basisV } = this;
    const key = spanV * basisU.breaks.length + spanU;
    let patch = this.patches.get(key);
    if (!patch) {
      if (this.patches.size >= MAX_PATCHES) this.patches.clear();
      this.patches.set(key, (patch = this.compilePatch(spanU, spanV)));
    }
    this.patch = patch;
    this.spanU = spanU;
    this.spanV = spanV;
    this.rateU = 2 / (basisU.breaks[spanU + 1] - basisU.breaks[spanU]);
    this.rateV = 2 / (basisV.breaks[spanV + 1] - basisV.breaks[spanV]);
  }

  /** Says whether the normal can be trusted. */
  private evaluateHere(): boolean {
    this.sumTerms();
    const { patch, sums, rateU, rateV } = this;
    const inverse = 1 / sums[18];
    const x = sums[0] * inverse;
    const y = sums[6] * inverse;
    const z = sums[12] * inverse;
    this.x = patch.x + x;
    this.y = patch.y + y;
    this.z = patch.z + z;
    const ux = (this.ux = (sums[1] - sums[19] * x) * inverse * rateU);
    const uy = (this.uy = (sums[7] - sums[19] * y) * inverse * rateU);
    const uz = (this.uz = (sums[13] - sums[19] * z) * inverse * rateU);
    const vx = (this.vx = (sums[2] - sums[20] * x) * inverse * rateV);
    const vy = (this.vy = (sums[8] - sums[20] * y) * inverse * rateV);
    const vz = (this.vz = (sums[14] - sums[20] * z) * inverse * rateV);
    const size = Math.sqrt(this.areaElementSquared());
    const unit = size > 0 ? 1 / size : 0;
    const nx = (this.nx = (uy * vz - uz * vy) * unit);
    const ny = (this.ny = (uz * vx - ux * vz) * unit);
    const nz = (this.nz = size > 0 ? (ux * vy - uy * vx) * unit : 1);
    // The other terms of the quotient rule are tangent, so the normal removes them.
    const height = nx * x + ny * y + nz * z;
    this.bendUU = 2 * (nx * sums[3] + ny * sums[9] + nz * sums[15] - height * sums[21]) * inverse * rateU * rateU;
    this.bendUV = (nx * sums[4] + ny * sums[10] + nz * sums[16] - height * sums[22]) * inverse * rateU * rateV;
    this.bendVV = 2 * (nx * sums[5] + ny * sums[11] + nz * sums[17] - height * sums[23]) * inverse * rateV * rateV;
    return size > patch.singularBelow;
  }

  private sumTerms(): void {
    const { sums, s, t } = this;
    const { terms } = this.patch;
    const rowLength = 4 * (this.basisU.degree + 1);
    for (let coordinate = 0; coordinate < 4; coordinate++) {
      let value = 0;
      let ds = 0;
      let dt = 0;
      let dss = 0;
      let dst = 0;
      let dtt = 0;
      for (let at = coordinate; at < terms.length;) {
        const end = at + rowLength;
        let rowDs = terms[at];
        let row = rowDs * s + terms[at + 4];
        let rowDss = 0;
        for (at += 8; at < end; at += 4) {
          rowDss = rowDss * s + rowDs;
          rowDs = rowDs * s + row;
          row = row * s + terms[at];
        }
        dtt = dtt * t + dt;
        dt = dt * t + value;
        value = value * t + row;
        dst = dst * t + ds;
        ds = ds * t + rowDs;
        dss = dss * t + rowDss;
      }
      const out = 6 * coordinate;
      sums[out] = value;
      sums[out + 1] = ds;
      sums[out + 2] = dt;
      sums[out + 3] = dss;
      sums[out + 4] = dst;
      sums[out + 5] = dtt;
    }
  }

  private compilePatch(spanU: number, spanV: number): Patch {
    const { degreeU, degreeV, knotsU, points, weights } = this.surface;
    const width = knotsU.length - degreeU - 1;
    const first = this.basisV.firstPoints[spanV] * width + this.basisU.firstPoints[spanU];
    const x = points[3 * first];
    const y = points[3 * first + 1];
    const z = points[3 * first + 2];
    const net = doubles(4 * (degreeU + 1) * (degreeV + 1));
    for (let j = 0, out = 0; j <= degreeV; j++) {
      for (let i = 0; i <= degreeU; i++) {
        const at = first + j * width + i;
        const w = weights ? weights[at] : 1;
        net[out++] = (points[3 * at] - x) * w;
        net[out++] = (points[3 * at + 1] - y) * w;
        net[out++] = (points[3 * at + 2] - z) * w;
        net[out++] = w;
      }
    }
    const half = toPowersTransposed(net, this.basisU.matrix(spanU), degreeU + 1);
    const terms = toPowersTransposed(half, this.basisV.matrix(spanV), degreeV + 1);
    return { x, y, z, terms, singularBelow: NaN };
  }
}

/** Turns each row of `order` points into powers, the highest first, and swaps rows with columns. */
function toPowersTransposed(net: number[], matrix: number[], order: number): number[] {
  const powers = doubles(net.length);
  for (let k = order - 1, out = 0; k >= 0; k--) {
    for (let at = 0; at < net.length;) {
      let x = 0;
      let y = 0;
      let z = 0;
      let w = 0;
      for (let i = 0; i < order; i++, at += 4) {
        const coefficient = matrix[i * order + k];
        x += coefficient * net[at];
        y += coefficient * net[at + 1];
        z += coefficient * net[at + 2];
        w += coefficient * net[at + 3];
      }
      powers[out++] = x;
      powers[out++] = y;
      powers[out++] = z;
      powers[out++] = w;
    }
  }
  return powers;
}
