// In Rhino the sharpness of an edge can run evenly from one value to another.

import { PERMANENT_SHARPNESS, type Cage } from '../types';
import { hasRhinoRule } from './sector-weights';
import { vertexCount, type Topology } from './topology';

/** Rhino takes a sharpness this close to a whole number as that number. */
const SNAP = 0.01;

export const snapped = (sharpness: number): number =>
  Math.abs(sharpness - Math.round(sharpness)) <= SNAP ? Math.round(sharpness) + 0 : sharpness;

/** As a cage lists it. The taper rises towards `b`. */
export function creaseBetween(a: number, b: number, sharpness: number, taper = 0): Cage['creases'][number] {
  if (a > b) return creaseBetween(b, a, sharpness, -taper);
  return taper === 0 ? [a, b, sharpness] : [a, b, sharpness, taper];
}

export function hasTapers(ends: ArrayLike<number>): boolean {
  for (let end = 0; end < ends.length; end += 2) if (ends[end] !== ends[end + 1]) return true;
  return false;
}

/** One for each edge end, unless no edge tapers. */
export function endSharpnessOf(cage: Cage, topology: Topology): Float32Array | undefined {
  if (!hasRhinoRule(cage)) return undefined;
  const { edgeVertices, edgeSharpness } = topology;
  const key = (at: number, other: number): number => at * vertexCount(topology) + other;
  const given = new Map<number, number>();
  for (const [from, to, sharpness, taper] of cage.creases) {
    if (!taper || Math.abs(taper) > sharpness + SNAP || sharpness + Math.abs(taper) >= PERMANENT_SHARPNESS) continue;
    given.set(key(from, to), snapped(sharpness - taper)).set(key(to, from), snapped(sharpness + taper));
  }
  if (given.size === 0) return undefined;
  return Float32Array.from(edgeVertices, (vertex, end) => {
    const mean = edgeSharpness[end >> 1];
    return mean >= PERMANENT_SHARPNESS ? mean : (given.get(key(vertex, edgeVertices[end ^ 1])) ?? mean);
  });
}

/** Sets the sharpness of the halves of a topology's edges. The half at each end has that end's number, and starts there. */
export function splitTapers(ends: Float32Array, child: Topology): void {
  const decayed = (sharpness: number): number =>
    sharpness >= PERMANENT_SHARPNESS ? sharpness : Math.max(sharpness - 1, 0);
  const halves = new Float32Array(child.edgeVertices.length);
  ends.forEach((sharpness, end) => {
    halves[2 * end] = decayed(sharpness);
    halves[2 * end + 1] = snapped((decayed(sharpness) + decayed(ends[end ^ 1])) / 2);
    child.edgeSharpness[end] = (halves[2 * end] + halves[2 * end + 1]) / 2;
  });
  if (hasTapers(halves)) child.endSharpness = halves;
}
