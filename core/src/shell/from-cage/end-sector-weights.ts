import { dot, pointAt, subtract } from '../../math/vec3';
import { LimitSurface } from '../../subdivision/limit/limit-surface';
import type { Patch } from '../../subdivision/limit/patch';
import type { Level } from '../../subdivision/refine/schemes/rules';
import { hasSectorEffect } from '../../subdivision/topology/sector-weights';
import { createTopology, type Topology } from '../../subdivision/topology/topology';

const MAX_SPLITS = 20;
/** In widths of the last face that has the weights. The change reaches one and a half. */
const SAMPLES = [0, 0.1, 0.25, 0.4, 0.6, 0.9];
/** The samples may miss the peak. */
const MARGIN = 1.25;

/**
 * Under Rhino's rule the rings at a dart, a crease or a corner are not those that a cap can continue. So the rule is
 * followed for as many splits as the tolerance needs, and Catmull and Clark's from there on. `drift` is how far that
 * surface lies from the true one, which is only right beside those vertices.
 */
export function endSectorWeights(exact: LimitSurface, tolerance: number): { surface: LimitSurface; drift: number } {
  const { topology, rules, points } = exact;
  const { sectorWeights, cornerVertices, cornerFaces, faceStarts, edgeVertices } = topology;
  if (!sectorWeights) return { surface: exact, drift: 0 };
  const weighted = new Set(edgeVertices.filter((_, end) => hasSectorEffect([sectorWeights[end]])));
  const corners = [...cornerVertices.keys()].filter((corner) => weighted.has(cornerVertices[corner]));
  const quarterAt = (surface: LimitSurface, corner: number): Patch =>
    surface.patch(cornerFaces[corner]).child(corner - faceStarts[cornerFaces[corner]]);
  const quarters = corners.map((corner) => quarterAt(exact, corner));
  for (let sectorSplits = 2; ; sectorSplits++) {
    const split = (level: Level): Topology => {
      const child = rules.split(level);
      return child.depth < sectorSplits ? child : createTopology({ ...child, sectorWeights: undefined });
    };
    const surface = new LimitSurface(topology, { ...rules, split, sectorSplits }, points);
    const width = 2 ** (1 - sectorSplits);
    let drift = 0;
    for (let i = 0; i < corners.length && (drift <= tolerance || sectorSplits === MAX_SPLITS); i++)
      drift = Math.max(drift, MARGIN * driftBetween(exact, [quarters[i], quarterAt(surface, corners[i])], width));
    if (drift <= tolerance || sectorSplits === MAX_SPLITS) return { surface, drift };
  }
}

/** Along the normals, because most of the change slides the surface within itself. */
function driftBetween({ frames }: LimitSurface, patches: Patch[], width: number): number {
  const read = new Float64Array(12);
  let drift = 0;
  for (const s of SAMPLES) {
    for (const t of SAMPLES) {
      patches.forEach((patch, i) => frames.read(patch, s * width, t * width, read, 6 * i));
      const shift = subtract(pointAt(read, 0), pointAt(read, 2));
      drift = Math.max(drift, Math.abs(dot(shift, pointAt(read, 1))), Math.abs(dot(shift, pointAt(read, 3))));
    }
  }
  return drift;
}
