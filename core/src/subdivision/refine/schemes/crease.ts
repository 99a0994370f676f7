import type { Level } from './rules';

/** Moves a vertex's child point by its weight of the crease rule (a + 6P + b) / 8. */
export function addCreasePull({ topology, blend }: Level, from: Float64Array, to: Float64Array, vertex: number): void {
  const a = topology.edgeVertices[blend.creaseEnds[2 * vertex] ^ 1];
  const b = topology.edgeVertices[blend.creaseEnds[2 * vertex + 1] ^ 1];
  pullTowards(from, to, vertex, a, b, blend.crease[vertex] / 8);
}

export function pullTowards(
  from: Float64Array,
  to: Float64Array,
  vertex: number,
  a: number,
  b: number,
  weight: number,
): void {
  for (let axis = 0; axis < 3; axis++) {
    to[3 * vertex + axis] += weight * (from[3 * a + axis] + from[3 * b + axis] - 2 * from[3 * vertex + axis]);
  }
}
