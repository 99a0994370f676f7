import { ModelError } from '../errors/model-error';
import { faceCount, vertexCount, type Topology } from './topology/topology';
import type { Scheme } from './types';

const MAX_REFINED_FACES = 50_000_000;

export function refinedFaceCount(topology: Topology, scheme: Scheme, levels: number): number {
  const faces = faceCount(topology);
  if (levels === 0 || faces === 0) return faces;
  if (scheme === 'loop' || scheme === 'butterfly') return faces * 4 ** levels;
  const corners = topology.cornerVertices.length;
  if (scheme === 'catmull-clark') return corners * 4 ** (levels - 1);
  // Doo-Sabin has a face at every vertex of the split cage, and one on either side along a sharp edge.
  const n = 2 ** (levels - 1);
  const sharpSides = topology.cornerEdges.filter((edge) => topology.edgeSharpness[edge] > 0).length;
  const smoothEdges = topology.edgeSharpness.filter((sharpness) => sharpness === 0).length;
  const sectors = new Int32Array(vertexCount(topology));
  topology.cornerVertices.forEach((vertex, corner) => {
    sectors[vertex] += Number(topology.edgeSharpness[topology.cornerEdges[corner]] > 0);
  });
  const atVertices = sectors.reduce(
    (sum, count, v) => sum + Math.max(count, Number(topology.vertexCorners[v] >= 0)),
    0,
  );
  return atVertices + (smoothEdges + sharpSides) * (2 * n - 1) + faces + corners * n * (n - 1);
}

export function highestLevel(topology: Topology, scheme: Scheme, mostFaces: number, wanted: number): number {
  let level = 0;
  while (level < wanted && refinedFaceCount(topology, scheme, level + 1) <= mostFaces) level++;
  return level;
}

export function checkLevels(topology: Topology, scheme: Scheme, levels: number): void {
  if (!Number.isInteger(levels) || levels < 0) {
    throw new ModelError(`The level must be a whole number, 0 or more, not ${levels}.`);
  }
  if (faceCount(topology) === 0) throw new ModelError('The cage has no faces to subdivide.');
  const count = refinedFaceCount(topology, scheme, levels);
  if (count <= MAX_REFINED_FACES) return;
  const faces = count < 1e21 ? count.toLocaleString('en-US') : 'over 10^21';
  throw new ModelError(
    `Level ${levels} would give ${faces} faces, more than the limit of ${MAX_REFINED_FACES.toLocaleString('en-US')}. ` +
      `The highest level that fits is ${highestLevel(topology, scheme, MAX_REFINED_FACES, levels)}.`,
  );
}
