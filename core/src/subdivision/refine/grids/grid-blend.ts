import { edgeCount } from '../../topology/topology';
import { PERMANENT_SHARPNESS, type Cage } from '../../types';
import { blendVertices, decay, decayTowards, isSemiSharp, midpointWeight, type VertexBlend } from '../blend';
import type { Level } from '../schemes/rules';

export interface GridBlend extends VertexBlend {
  /** The weight of the smooth rule in each new point along each edge of the cage. */
  smoothWeights: Float32Array;
}

/** Follows the sharpness along a cage's edges through the steps after the first. */
export function gridBlends({ topology, blend }: Level, method: Cage['creaseMethod'], steps: number): GridBlend[] {
  const edges = edgeCount(topology);
  const blends: GridBlend[] = [];
  let segments = blend.childEnds;
  let vertexSharpness = topology.vertexSharpness;
  for (let n = 2; blends.length < steps; n <<= 1) {
    const ends = new Float32Array(2 * edges);
    for (let end = 0; end < ends.length; end++) ends[end] = segments[(end >> 1) * n + (end & 1) * (n - 1)];
    vertexSharpness = vertexSharpness.map(decay);
    const { smooth, crease, creaseEnds, childEnds } = blendVertices(
      topology.edgeVertices,
      ends,
      vertexSharpness,
      method,
    );
    const halves = new Float32Array(2 * n * edges);
    const smoothWeights = new Float32Array((2 * n - 1) * edges).fill(1);
    for (let edge = 0; edge < edges; edge++) {
      if (topology.edgeSharpness[edge] === 0) continue;
      if (topology.edgeSharpness[edge] >= PERMANENT_SHARPNESS) {
        halves.fill(PERMANENT_SHARPNESS, 2 * n * edge, 2 * n * (edge + 1));
        smoothWeights.fill(0, (2 * n - 1) * edge, (2 * n - 1) * (edge + 1));
        continue;
      }
      const own = halves.subarray(2 * n * edge, 2 * n * (edge + 1));
      own[0] = childEnds[2 * edge];
      own[2 * n - 1] = childEnds[2 * edge + 1];
      blendEdge(segments.subarray(n * edge, n * (edge + 1)), own, smoothWeights.subarray((2 * n - 1) * edge), method);
    }
    blends.push({ smooth, crease, creaseEnds, childEnds, smoothWeights });
    segments = halves;
  }
  return blends;
}

function blendEdge(
  segments: Float32Array,
  halves: Float32Array,
  smoothWeights: Float32Array,
  method: Cage['creaseMethod'],
): void {
  for (let i = 1; i < segments.length; i++) {
    const a = segments[i - 1];
    const b = segments[i];
    const mixed = method === 'chaikin' && isSemiSharp(a) && isSemiSharp(b);
    const aFades = Number((halves[2 * i - 1] = mixed ? decayTowards(a, b) : decay(a)) === 0);
    const bFades = Number((halves[2 * i] = mixed ? decayTowards(b, a) : decay(b)) === 0);
    if (a === 0 || b === 0) continue;
    smoothWeights[2 * i - 1] =
      aFades + bFades === 0 ? 0 : Math.max(1 - (aFades * a + bFades * b) / (aFades + bFades), 0);
  }
  for (let i = 0; i < segments.length; i++) {
    smoothWeights[2 * i] = 1 - midpointWeight(segments[i], halves[2 * i], halves[2 * i + 1]);
  }
}
