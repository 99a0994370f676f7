import { distance, mean, type Vec3 } from '../../math/vec3';
import { placeOnTrim } from '../../shell/outline/face-outline';
import type { JoinedEdge, JoinedFaces, JoinedUse } from '../../shell/join/types';
import { rounded, type Findings } from '../findings';
import { stepTowards, type SurfaceSample } from '../surface-mesh';
import { connectedEdges } from './openings';
import { edgeLine, faceIdsOf, footOn, parametersAlong, rangeOf } from './edge-queries';
import { exactFace } from './mesh-shell';

export interface Gap {
  width: number;
  place: Vec3;
}

/** Joining samples a gap sparsely. One that it finds below this fraction of the tolerance is not measured again. */
const NEGLIGIBLE = 0.05;
/** To close a gap, an edge may move by this many times its width. */
export const MAX_TRAVEL = 20;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The widest gap along each joined edge that could matter. */
export function measureGaps({ edges }: JoinedFaces, tolerance: number): Map<JoinedEdge, Gap> {
  const gaps = new Map<JoinedEdge, Gap>();
  for (const edge of edges) {
    if (edge.uses.length < 2 || edge.gap < NEGLIGIBLE * tolerance) continue;
    const [a, b] = edge.uses;
    const [first, second] = [widestGap(a, b, edge.gap), widestGap(b, a, edge.gap)];
    gaps.set(edge, first.width > second.width ? first : second);
  }
  return gaps;
}

/** The widest of many samples, refined by golden-section search. */
function widestGap(own: JoinedUse, other: JoinedUse, estimate: number): Gap {
  const range = rangeOf(other);
  let guess = own.from < own.to ? other.from : other.to;
  const widthAt = (t: number): number => {
    const point = own.trim.pointAt(t);
    let foot = other.trim.footNear(point, guess, ...range, 1e-3 * estimate);
    // Sliding can stall at a corner, or where the parameter stands still.
    if (foot.distance > estimate) foot = footOn(other, point, foot.distance) ?? foot;
    guess = foot.t;
    return foot.distance;
  };
  const parameters = parametersAlong(own, own.trim.parameters.length > 60 ? 1 : 2);
  const widths = parameters.map(widthAt);
  const peak = widths.reduce((best, width, i) => (width > widths[best] ? i : best), 0);
  let [low, high] = [parameters[Math.max(peak - 1, 0)], parameters[Math.min(peak + 1, parameters.length - 1)]];
  for (let step = 0; step < 8; step++) {
    const [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
    if (widthAt(left) > widthAt(right)) high = right;
    else low = left;
  }
  const width = widthAt((low + high) / 2);
  const t = width > widths[peak] ? (low + high) / 2 : parameters[peak];
  return { width: Math.max(width, widths[peak]), place: own.trim.pointAt(t) };
}

/** One fault for each run of edges whose gap is too wide. */
export function checkGaps(joined: JoinedFaces, gaps: Map<JoinedEdge, Gap>, findings: Findings): void {
  const { tolerance } = findings;
  const gapOf = (edge: JoinedEdge): Gap => gaps.get(edge) ?? { width: 0, place: [0, 0, 0] };
  const wide = [...gaps.keys()].filter((edge) => gapOf(edge).width > 1.001 * tolerance);
  wide.sort((a, b) => gapOf(b).width - gapOf(a).width);
  for (const edges of connectedEdges(wide, joined)) {
    findings.add('gap', () => {
      const { width, place } = gapOf(edges[0]);
      const samples = edges[0].uses.map((use) =>
        sampleOnUse(joined, use, footOn(use, place, 2 * width)?.t ?? use.from, tolerance),
      );
      const met = meetingOf(samples, MAX_TRAVEL * width);
      return {
        message: `Joined faces are up to ${rounded(width)} apart, more than the tolerance of ${rounded(tolerance)}.`,
        place,
        faces: faceIdsOf(joined, edges),
        lines: edges.map(edgeLine),
        size: width,
        edges: edges.map((edge) => joined.edges.indexOf(edge)),
        ...(distance(met[0].point, met[1].point) < tolerance && { repair: 'closeGap' as const }),
      };
    });
  }
}

export const sampleOnUse = ({ outlines }: JoinedFaces, use: JoinedUse, t: number, tolerance: number): SurfaceSample =>
  exactFace(outlines[use.face], tolerance).evaluate(...placeOnTrim(use.trim, t));

/**
 * Slides samples along their surfaces to where they are nearest to each other, by averaged projections. Unlike
 * Newton's method, this stays put between tangent faces, and follows the border of a surface that ends.
 */
export function meetingOf(samples: SurfaceSample[], maxTravel: number): SurfaceSample[] {
  const start = mean(samples.map(({ point }) => point));
  let met = samples;
  for (let round = 0; round < 60; round++) {
    const middle = mean(met.map(({ point }) => point));
    const settled = met.every(({ point, surface }) => distance(point, middle) < 1e-3 * surface.tolerance);
    if (settled || distance(middle, start) > maxTravel) break;
    met = met.map((sample) => stepTowards(sample, middle));
  }
  return met;
}
