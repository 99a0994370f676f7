import { fanAt, nextVertex, previousVertex, sectorAt } from '../../topology/topology';
import type { Level } from './rules';

/**
 * The new points that an extraordinary vertex proposes for all its edges on one side of its creases, by
 * half-edge. Zorin's weights are sums of a few waves, so the ring is projected on these once, in O(valence).
 */
export function findSpokes(level: Level, corner: number, from: Float64Array, spokes: Map<number, number[]>): void {
  const { topology, blend } = level;
  const vertex = topology.cornerVertices[corner];
  const { corners, closed } = (blend.smooth[vertex] > 0 ? fanAt : sectorAt)(topology, corner);
  const ring = corners.map((member) => nextVertex(topology, member));
  if (!closed) ring.push(previousVertex(topology, corners[corners.length - 1]));
  const rule = closed ? interiorRule(ring.length) : creaseRule(corners.length);
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const centre = from[3 * vertex + axis];
    return rule(ring.map((neighbour) => from[3 * neighbour + axis] - centre)).map((offset) => centre + offset);
  });
  corners.forEach((member, i) => spokes.set(member, [x[i], y[i], z[i]]));
}

/** From the neighbours' offsets along one axis to those of the new points. */
type RingRule = (offsets: number[]) => number[];

const wave = (count: number, shape: (angle: number) => number, step: number): number[] =>
  Array.from({ length: count }, (_, i) => shape(step * i));

const project = (offsets: number[], onto: number[]): number =>
  offsets.reduce((sum, offset, i) => sum + offset * onto[i], 0);

/** Weights (1/4 + cos(2πj/K) + cos(4πj/K) / 2) / K, without the waves that K of 4 or less cannot hold. */
function interiorRule(valence: number): RingRule {
  const step = (2 * Math.PI) / valence;
  const shares = [1 / 4, valence > 2 ? 1 : 1 / 2, valence > 4 ? 1 / 2 : valence === 4 ? 1 / 4 : 0];
  const waves = shares.flatMap((share, mode) =>
    [Math.cos, Math.sin].map((shape) => ({ share: share / valence, values: wave(valence, shape, mode * step) })),
  );
  return (offsets) => {
    const sizes = waves.map(({ share, values }) => share * project(offsets, values));
    return offsets.map((_, i) => waves.reduce((sum, { values }, k) => sum + sizes[k] * values[i], 0));
  };
}

function creaseRule(faces: number): RingRule {
  const step = Math.PI / faces;
  const cosines = wave(faces + 1, Math.cos, step);
  const sines = wave(faces + 1, Math.sin, step);
  const doubleSines = wave(faces + 1, Math.sin, 2 * step);
  return (offsets) => {
    const along = (offsets[0] - offsets[faces]) / 2;
    const across = project(offsets, sines) / faces;
    const twist = (project(offsets, doubleSines) - along * project(cosines, doubleSines)) / (2 * faces);
    return offsets.map((_, i) => (along * cosines[i]) / 2 + across * sines[i] + twist * doubleSines[i]);
  };
}
