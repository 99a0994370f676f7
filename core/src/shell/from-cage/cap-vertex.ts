import { angleBetween, length, type Vec3 } from '../../math/vec3';
import type { Patch } from '../../subdivision/limit/patch';
import { Cap } from './cap';
import { isStationary } from './knots';

/** In degrees; the promise is 1. */
const SEAM_TARGET = 0.75;
const SEAM_PROBES = [0, 0.01, 0.06, 0.15, 0.25, 0.4, 0.6];
/** Knot spans shorter than this are more trouble to other programs than they are worth. */
const MOST_HALVINGS = 20;

/** The quarters of the faces around one vertex, each with the vertex at its corner 0. */
export interface VertexStar {
  quarters: Patch[];
  /** The v side of the first quarter meets the u side of the second, and should do so smoothly. */
  seams: [number, number][];
  /** The true surface comes to a point here, so no seam can be smooth to its very end. */
  pointed: boolean;
}

export interface CappedVertex {
  /** For each quarter; none where the surface is regular. */
  caps: (Cap | undefined)[];
  /** A cap is its quarter halved this many times. */
  halvings: number;
  deviation: number;
  /** In degrees. */
  seamAngle: number;
}

/** Shrinks the caps at a vertex, all together so that they share their sides, until they are close and smooth enough. */
export function capVertex({ quarters, seams, pointed }: VertexStar, tolerance: number): CappedVertex | undefined {
  let patches = quarters;
  for (let halvings = 1; ; halvings++, patches = patches.map((patch) => (patch.shape.net ? patch : patch.child(0)))) {
    if (patches.every(({ shape }) => shape.net)) return undefined;
    if (!patches.every(({ shape }) => shape.net ?? isStationary(shape))) continue;
    const caps = patches.map((patch) => (patch.shape.net ? undefined : new Cap(patch)));
    const largest = (measure: (cap: Cap) => number): number =>
      caps.reduce((most, cap) => Math.max(most, cap ? measure(cap) : 0), 0);
    const seamAngle = seams.reduce((most, [a, b]) => Math.max(most, angleAlongSeam(caps[a], caps[b])), 0);
    const isTiny = largest((cap) => cap.size()) < (pointed ? tolerance : tolerance / 16);
    const isLast = halvings >= MOST_HALVINGS;
    if (seamAngle > SEAM_TARGET && !isTiny && !isLast) continue;
    const deviation = largest((cap) => cap.deviation());
    // The probes may miss the very peak.
    if (deviation <= 0.85 * tolerance || isLast) {
      return { caps, halvings, deviation, seamAngle: pointed && seamAngle > SEAM_TARGET ? 0 : seamAngle };
    }
  }
}

function angleAlongSeam(first: Cap | undefined, second: Cap | undefined): number {
  if (!first || !second) return 0;
  // Between just two faces, the normal at the vertex itself is rounding noise.
  const noise = 1e-7 * length(first.normal(1, 1));
  const angle = (a: Vec3, b: Vec3): number => (Math.min(length(a), length(b)) > noise ? angleBetween(a, b) : 0);
  return (Math.max(...SEAM_PROBES.map((t) => angle(first.normal(0, t), second.normal(t, 0)))) * 180) / Math.PI;
}
