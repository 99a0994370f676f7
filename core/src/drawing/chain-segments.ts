import { BoxTree } from '../math/box-tree';
import type { Vec3 } from '../math/vec3';
import { flatBox, flatDistance, type LineSegment } from './segments';

/** The cosine of the sharpest turn within a chain. */
const MAX_TURN = Math.cos(0.6);

function turnCosine([a, b]: LineSegment, [c, d]: LineSegment): number {
  return ((b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1])) / flatDistance(a, b) / flatDistance(c, d);
}

/** Joins segments into polylines without corners, across gaps up to the given width. */
export function chainSegments(segments: LineSegment[], gap: number): Vec3[][] {
  // End e belongs to segment e >> 1, whose other end is e ^ 1.
  const ends = segments.flat();
  const joints: { first: number; second: number; cost: number }[] = [];
  new BoxTree(ends.flatMap((end) => flatBox([end, end], gap / 2))).forEachPair((first, second) => {
    const cosine = turnCosine([ends[first ^ 1], ends[first]], [ends[second], ends[second ^ 1]]);
    const cost = flatDistance(ends[first], ends[second]) / gap + 1e-3 * (1 - cosine);
    if (first >> 1 !== second >> 1 && cosine > MAX_TURN) joints.push({ first, second, cost });
    return false;
  });
  const partner = new Int32Array(ends.length).fill(-1);
  for (const { first, second } of joints.sort((a, b) => a.cost - b.cost)) {
    if (partner[first] < 0 && partner[second] < 0) [partner[first], partner[second]] = [second, first];
  }

  const used = new Uint8Array(segments.length);
  const chains: Vec3[][] = [];
  const looseEnds = [...partner.keys()].filter((end) => partner[end] < 0);
  for (const start of [...looseEnds, ...partner.keys()]) {
    if (used[start >> 1]) continue;
    const chain = [ends[start]];
    let end = start;
    for (; end >= 0 && !used[end >> 1]; end = partner[end ^ 1]) {
      used[end >> 1] = 1;
      if (flatDistance(chain[chain.length - 1], ends[end]) > 1e-3 * gap) chain.push(ends[end]);
      chain.push(ends[end ^ 1]);
    }
    if (end === start) chain[chain.length - 1] = chain[0];
    chains.push(chain);
  }
  return chains;
}
