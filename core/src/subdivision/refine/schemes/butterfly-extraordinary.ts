import { fanAt, nextVertex, previousVertex, sectorAt } from '../../topology/topology';
import type { Level } from './rules';

/**
 * Zorin's weights at an extraordinary vertex are sums of a few waves around it: the offset of new point i
 * is the sum, over the waves, of `shape[i]` times the ring's offsets weighted by `dual`.
 */
interface Wave {
  dual: number[];
  shape: number[];
}

/** Finds the new points that such a vertex proposes on one side of its creases, by half-edge, in O(valence). */
export function findSpokes(level: Level, corner: number, from: Float64Array, spokes: Map<number, number[]>): void {
  const { topology, blend } = level;
  const vertex = topology.cornerVertices[corner];
  const { corners, closed } = (blend.smooth[vertex] > 0 ? fanAt : sectorAt)(topology, corner);
  const ring = corners.map((member) => nextVertex(topology, member));
  if (!closed) ring.push(previousVertex(topology, corners[corners.length - 1]));
  const points = corners.map(() => [from[3 * vertex], from[3 * vertex + 1], from[3 * vertex + 2]]);
  for (const { dual, shape } of closed ? interiorWaves(ring.length) : creaseWaves(corners.length)) {
    for (let axis = 0; axis < 3; axis++) {
      let size = 0;
      for (let i = 0; i < ring.length; i++) size += dual[i] * (from[3 * ring[i] + axis] - from[3 * vertex + axis]);
      for (let i = 0; i < points.length; i++) points[i][axis] += size * shape[i];
    }
  }
  corners.forEach((member, i) => spokes.set(member, points[i]));
}

function byCount(compute: (count: number) => Wave[]): (count: number) => Wave[] {
  const known: Wave[][] = [];
  return (count) => (known[count] ??= compute(count));
}

const sampled = (count: number, shape: (angle: number) => number, step: number): number[] =>
  Array.from({ length: count }, (_, i) => shape(step * i));

/** Weights (1/4 + cos(2πj/K) + cos(4πj/K) / 2) / K, without the waves that a K of 4 or less cannot hold. */
const interiorWaves = byCount((valence) => {
  const eigenvalues = [1 / 4, valence > 2 ? 1 : 1 / 2, valence > 4 ? 1 / 2 : valence === 4 ? 1 / 4 : 0];
  return eigenvalues.flatMap((eigenvalue, mode) =>
    [Math.cos, Math.sin].map((wave) => {
      const shape = sampled(valence, wave, (2 * Math.PI * mode) / valence);
      return { shape, dual: shape.map((value) => (value * eigenvalue) / valence) };
    }),
  );
});

const creaseWaves = byCount((faces) => {
  const step = Math.PI / faces;
  const cosines = sampled(faces + 1, Math.cos, step);
  const sines = sampled(faces + 1, Math.sin, step);
  const twists = sampled(faces + 1, Math.sin, 2 * step);
  const along = cosines.map((_, i) => (i === 0 ? 1 / 2 : i === faces ? -1 / 2 : 0));
  // The cosine is not orthogonal to the twist on half a turn, so its part is taken out.
  const overlap = cosines.reduce((sum, value, i) => sum + value * twists[i], 0);
  return [
    { shape: cosines, dual: along.map((value) => value / 2) },
    { shape: sines, dual: sines.map((value) => value / faces) },
    { shape: twists, dual: twists.map((value, i) => (value - overlap * along[i]) / (2 * faces)) },
  ];
});
