import { BoxTree } from '../math/box-tree';
import { DisjointSets } from '../math/disjoint-sets';
import { addScaled, distance, dot, lerp, normalize, pointAt, subtract, type Vec3 } from '../math/vec3';
import { PointWelder } from '../mesh/weld';
import type { Patch } from './patches';

export interface OpenEdge {
  /** In the direction of its triangle. */
  ends: [Vec3, Vec3];
  /** Square to the edge, into the surface. */
  inward: Vec3;
}

export const reversedEdge = ({ ends, inward }: OpenEdge): OpenEdge => ({ ends: [ends[1], ends[0]], inward });

/** A short piece of a patch's border. */
interface Segment extends OpenEdge {
  patch: number;
  length: number;
  along: Vec3;
  /** Of the segments beside it, the one whose patch continues its own most smoothly. */
  partner?: Segment;
}

/** Patches that meet along their borders. A sense of -1 turns a patch to agree with the others. */
export interface Assembly {
  members: { patch: Patch; sense: number }[];
  openings: OpenEdge[];
}

function segmentsOf({ positions, border }: Patch, patch: number, maxLength: number): Segment[] {
  return border.flatMap((vertices) => {
    const [from, to, opposite] = vertices.map((vertex) => pointAt(positions, vertex));
    const [along, across] = [normalize(subtract(to, from)), subtract(opposite, from)];
    const inward = normalize(addScaled(across, along, -dot(across, along)));
    const count = Math.ceil(distance(from, to) / maxLength);
    const at = (i: number): Vec3 => (i === count ? to : lerp(from, to, i / count));
    const length = distance(from, to) / count;
    return Array.from({ length: count }, (_, i): Segment => ({
      patch,
      ends: [at(i), at(i + 1)],
      length,
      along,
      inward,
    }));
  });
}

function offerPartner(segment: Segment, other: Segment, gap: number): void {
  const cosine = dot(segment.along, other.along);
  // Within a patch the two sides of a seam run against each other, unlike neighbours along one border.
  if ((segment.patch === other.patch ? -cosine : Math.abs(cosine)) < 0.5) return;
  const middle = lerp(...segment.ends, 0.5);
  const foot = dot(subtract(middle, other.ends[0]), other.along);
  if (Math.max(-foot, foot - other.length) > Math.min(gap, segment.length / 4)) return;
  if (distance(middle, addScaled(other.ends[0], other.along, foot)) > gap) return;
  const { partner, inward } = segment;
  if (!partner || dot(inward, other.inward) < dot(inward, partner.inward)) segment.partner = other;
}

function findPartners(segments: Segment[], gap: number): void {
  if (segments.length === 0) return;
  const boxes = segments.flatMap(({ ends: [a, b] }) => [
    ...a.map((x, axis) => Math.min(x, b[axis]) - gap),
    ...a.map((x, axis) => Math.max(x, b[axis]) + gap),
  ]);
  new BoxTree(boxes).forEachPair((a, b) => {
    offerPartner(segments[a], segments[b], gap);
    offerPartner(segments[b], segments[a], gap);
    return false;
  });
}

/** Without the short runs that are left over where the corners of loose faces miss each other. */
function openSegments(segments: Segment[], gap: number): Segment[] {
  const open = segments.filter(({ partner }) => !partner);
  const welder = new PointWelder();
  const runs = new DisjointSets(2 * open.length);
  for (const { ends } of open) runs.unite(welder.add(...ends[0]), welder.add(...ends[1]));
  return runs
    .groups(open, ({ ends }) => welder.add(...ends[0]))
    .filter((run) => run.reduce((sum, { length }) => sum + length, 0) > 4 * gap)
    .flat();
}

/** Joins patches whose borders run within `gap` of each other, however each was meshed. */
export function assemble(patches: Patch[], gap: number, size: number): Assembly[] {
  const segments = patches.flatMap((patch, index) => segmentsOf(patch, index, size / 200));
  findPartners(segments, gap);

  // The length of seam along which two patches agree, less that along which they do not.
  const votes = new Map<number, number>();
  for (const { patch, partner, along, length } of segments) {
    // A bulkhead that ends on a seam is not the choice of either side.
    if (partner?.partner?.patch !== patch) continue;
    const key = Math.min(patch, partner.patch) * patches.length + Math.max(patch, partner.patch);
    votes.set(key, (votes.get(key) ?? 0) - length * dot(along, partner.along));
  }

  // Member 2i is patch i as it is, and 2i + 1 is that patch turned over. The longest seams decide first.
  const sides = new DisjointSets(2 * patches.length);
  const assemblyOf = (patch: number): number => sides.find(2 * patch) >> 1;
  for (const [key, vote] of [...votes].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))) {
    const [a, b, turned] = [Math.floor(key / patches.length), key % patches.length, Number(vote < 0)];
    if (assemblyOf(a) === assemblyOf(b)) continue;
    sides.unite(2 * a, 2 * b + turned);
    sides.unite(2 * a + 1, 2 * b + 1 - turned);
  }

  const isTurned = (patch: number): boolean => sides.find(2 * patch) % 2 === 1;
  const assemblies = patches.map((): Assembly => ({ members: [], openings: [] }));
  patches.forEach((patch, i) => assemblies[assemblyOf(i)].members.push({ patch, sense: isTurned(i) ? -1 : 1 }));
  for (const edge of openSegments(segments, gap)) {
    assemblies[assemblyOf(edge.patch)].openings.push(isTurned(edge.patch) ? reversedEdge(edge) : edge);
  }
  return assemblies.filter(({ members }) => members.length > 0);
}
