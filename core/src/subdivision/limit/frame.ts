import { cross, dot, normalize, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { createSample, DU, DUU, DUV, DV, DVV } from './nets';
import type { Patch } from './patch';

/** The derivatives count as parallel below this squared sine. */
const DEGENERATE = 1e-16;
/** How far inside a patch to look when a place has no normal, then no curvature, of its own. */
const NUDGES = [2 ** -14, 2 ** -5];

const middleOf = (patch: Patch): number => (patch.shape.rules.sides === 4 ? 0.5 : 0.3125);

/** Evaluates points with unit normals, which stay finite where control points coincide. */
export class FrameReader {
  private readonly sample = createSample();

  /** Writes the point and then the normal, six numbers from `at`. */
  read(patch: Patch, u: number, v: number, out: Float64Array, at: number): void {
    const { sample } = this;
    patch.evaluate(u, v, sample);
    out[at] = sample[0];
    out[at + 1] = sample[1];
    out[at + 2] = sample[2];
    if (writeNormal(sample, out, at + 3)) return;
    for (const nudge of NUDGES) {
      patch.evaluate(u + nudge * (middleOf(patch) - u), v + nudge * (middleOf(patch) - v), sample);
      if (writeNormal(sample, out, at + 3)) return;
    }
    out.set([0, 0, 1], at + 3);
  }

  /** The smaller, then the larger; positive where the front is convex. */
  principalCurvatures(patch: Patch, u: number, v: number): [number, number] {
    const { sample } = this;
    if (patch.shape.rules.scheme === 'butterfly') return this.curvaturesByDifferences(patch, u, v);
    // Curvature has no limit at an extraordinary vertex, so it is taken just beside it.
    for (const nudge of [0, NUDGES[1]]) {
      const smooth = patch.evaluate(u + nudge * (middleOf(patch) - u), v + nudge * (middleOf(patch) - v), sample, true);
      const [du, dv] = [pointAt(sample, DU / 3), pointAt(sample, DV / 3)];
      const area = cross(du, dv);
      if (!smooth || isDegenerate(dot(area, area), dot(du, du) + dot(dv, dv))) continue;
      const [l, m, n] = [DUU, DUV, DVV].map((at) => -dot(pointAt(sample, at / 3), normalize(area)));
      return eigenvalues(du, dv, l, m, n);
    }
    return [0, 0];
  }

  /** Butterfly surfaces have no second derivatives: this is how the normal turns over half the face. */
  private curvaturesByDifferences(patch: Patch, u: number, v: number): [number, number] {
    const [s, t] = [u / 2, v / 2];
    const frames = new Float64Array(18);
    this.read(patch, s, t, frames, 0);
    this.read(patch, s + 0.5, t, frames, 6);
    this.read(patch, s, t + 0.5, frames, 12);
    const [du, turnU, dv, turnV] = [2, 3, 4, 5].map((i) => subtract(pointAt(frames, i), pointAt(frames, i % 2)));
    return eigenvalues(du, dv, dot(turnU, du), (dot(turnU, dv) + dot(turnV, du)) / 2, dot(turnV, dv));
  }
}

const isDegenerate = (squaredArea: number, squaredLengths: number): boolean =>
  !(squaredArea > DEGENERATE * squaredLengths * squaredLengths);

function writeNormal(sample: Float64Array, out: Float64Array, at: number): boolean {
  const ux = sample[DU];
  const uy = sample[DU + 1];
  const uz = sample[DU + 2];
  const vx = sample[DV];
  const vy = sample[DV + 1];
  const vz = sample[DV + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const squared = x * x + y * y + z * z;
  if (isDegenerate(squared, ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz)) return false;
  const scale = 1 / Math.sqrt(squared);
  out[at] = x * scale;
  out[at + 1] = y * scale;
  out[at + 2] = z * scale;
  return true;
}

/** Of the shape operator, from the tangents and the second fundamental form. */
function eigenvalues(du: Vec3, dv: Vec3, l: number, m: number, n: number): [number, number] {
  const area = cross(du, dv);
  const squared = dot(area, area);
  if (squared === 0) return [0, 0];
  const mean = (l * dot(dv, dv) - 2 * m * dot(du, dv) + n * dot(du, du)) / (2 * squared);
  const spread = Math.sqrt(Math.max(0, mean * mean - (l * n - m * m) / squared));
  return [mean - spread, mean + spread];
}
