import { snapped } from '../topology/tapers';
import { edgeCount, sharpnessAt, type Topology } from '../topology/topology';
import { PERMANENT_SHARPNESS, type Cage } from '../types';

type CreaseMethod = Cage['creaseMethod'];

/** How each vertex mixes the smooth and crease rules in one step. What is left of 1 keeps it in place. */
export interface VertexBlend {
  smooth: Float64Array;
  crease: Float64Array;
  /** Two per vertex: the ends, at that vertex, of the edges that its crease runs along. */
  creaseEnds: Int32Array;
  /** The sharpness of the half of each edge at each of its ends, after the step. */
  childEnds: Float32Array;
}

export interface Blend extends VertexBlend {
  /** The weight of the midpoint in each edge's point; the smooth rule has the rest. */
  midpoint: Float64Array;
}

export const decay = (sharpness: number): number =>
  sharpness >= PERMANENT_SHARPNESS ? PERMANENT_SHARPNESS : Math.max(sharpness - 1, 0);

export const isSemiSharp = (sharpness: number): boolean => sharpness > 0 && sharpness < PERMANENT_SHARPNESS;

/** Chaikin's method first draws a semi-sharp edge towards the mean of the others at its vertex. */
export const decayTowards = (sharpness: number, others: number): number =>
  decay(Math.fround(0.75 * sharpness + 0.25 * others));

/** As in OpenSubdiv, the weight is not capped at 1 when Chaikin's method smooths just one half. */
export const midpointWeight = (sharpness: number, firstHalf: number, secondHalf: number): number =>
  firstHalf > 0 && secondHalf > 0 ? 1 : sharpness;

export function blendOf(topology: Topology, method: CreaseMethod): Blend {
  const { edgeSharpness, edgeVertices, vertexSharpness, endSharpness } = topology;
  const ends = new Float32Array(2 * edgeCount(topology));
  for (let end = 0; end < ends.length; end++) ends[end] = sharpnessAt(topology, end);
  const { smooth, crease, creaseEnds, childEnds } = blendVertices(edgeVertices, ends, vertexSharpness, method);
  const midpoint = new Float64Array(edgeSharpness.length);
  for (let edge = 0; edge < midpoint.length; edge++) {
    midpoint[edge] = endSharpness
      ? Math.min(snapped((ends[2 * edge] + ends[2 * edge + 1]) / 2), 1)
      : midpointWeight(edgeSharpness[edge], childEnds[2 * edge], childEnds[2 * edge + 1]);
  }
  return { smooth, crease, creaseEnds, childEnds, midpoint };
}

/**
 * A vertex whose rule changes in this step blends the old rule with the new, by the mean of the
 * sharpness that runs out. Rhino blends it with the rule of its permanent creases alone, by the greatest
 * sharpness that is not permanent. `ends` holds the sharpness of each edge beside each of its ends.
 */
export function blendVertices(
  edgeVertices: Int32Array,
  ends: Float32Array,
  vertexSharpness: Float32Array,
  method: CreaseMethod,
): VertexBlend {
  const count = vertexSharpness.length;
  const smooth = new Float64Array(count).fill(1);
  const crease = new Float64Array(count);
  const creaseEnds = new Int32Array(2 * count);
  const childEnds = new Float32Array(ends.length);
  // The sharp ends at each vertex, as linked lists.
  const first = new Int32Array(count).fill(-1);
  const following = new Int32Array(ends.length);
  for (let end = 0; end < ends.length; end++) {
    if (ends[end] === 0) continue;
    following[end] = first[edgeVertices[end]];
    first[edgeVertices[end]] = end;
  }
  for (let vertex = 0; vertex < count; vertex++) {
    const own = vertexSharpness[vertex];
    if (first[vertex] < 0 && own === 0) continue;
    let semiSharp = 0;
    let semiSharpSum = 0;
    for (let end = first[vertex]; method === 'chaikin' && end >= 0; end = following[end]) {
      if (!isSemiSharp(ends[end])) continue;
      semiSharp++;
      semiSharpSum += ends[end];
    }
    let before = 0;
    let after = 0;
    let fading = own > 0 && own <= 1 ? 1 : 0;
    let fadingSum = fading * own;
    let greatest = isSemiSharp(own) ? own : 0;
    const lasting = method === 'rhino' ? PERMANENT_SHARPNESS : Number.MIN_VALUE;
    for (let end = first[vertex]; end >= 0; end = following[end]) {
      const sharpness = ends[end];
      childEnds[end] =
        semiSharp > 1 && isSemiSharp(sharpness)
          ? decayTowards(sharpness, (semiSharpSum - sharpness) / (semiSharp - 1))
          : decay(sharpness);
      before++;
      if (isSemiSharp(sharpness)) greatest = Math.max(greatest, sharpness);
      if (childEnds[end] >= lasting) {
        creaseEnds[2 * vertex + (after++ & 1)] = end;
      } else {
        fading++;
        fadingSum += sharpness;
      }
    }
    const oldRule = ruleOf(own, before);
    const newRule = ruleOf(Number(decay(own) >= lasting), after);
    if (oldRule === 'crease') {
      creaseEnds[2 * vertex] = first[vertex];
      creaseEnds[2 * vertex + 1] = following[first[vertex]];
    }
    const oldWeight = oldRule === newRule ? 1 : Math.min(method === 'rhino' ? greatest : fadingSum / fading, 1);
    smooth[vertex] = (oldRule === 'smooth' ? oldWeight : 0) + (newRule === 'smooth' ? 1 - oldWeight : 0);
    crease[vertex] = (oldRule === 'crease' ? oldWeight : 0) + (newRule === 'crease' ? 1 - oldWeight : 0);
  }
  return { smooth, crease, creaseEnds, childEnds };
}

function ruleOf(vertexSharpness: number, sharpEdges: number): 'smooth' | 'crease' | 'corner' {
  if (vertexSharpness > 0 || sharpEdges > 2) return 'corner';
  return sharpEdges === 2 ? 'crease' : 'smooth';
}
