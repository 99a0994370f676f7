import type { QuadPoint } from '../refine/dual';
import { descendantCorners } from '../refine/split';
import { faceCount } from '../topology/topology';
import type { LimitSurface } from './limit-surface';
import { createSample } from './nets';
import type { Patch } from './patch';

/** Overwrites the points of a surface's refined faces with their limits, exact even where sharpness is left. */
export function moveToLimit(surface: LimitSurface, splits: number, corners: Int32Array, points: Float64Array): void {
  const { topology, rules } = surface;
  if (rules.scheme === 'butterfly') return;
  // Each child of a face holds these corners; with no splits, it stands for the one corner that it is at.
  const places = splits === 0 ? Int32Array.of(0, 0) : descendantCorners(rules.sides, splits - 1);
  const step = 2 ** (1 - splits);
  const done = new Uint8Array(points.length / 3);
  const sample = createSample();
  for (let face = 0, corner = 0; face < faceCount(topology); face++) {
    const patch = surface.patch(face);
    const children = rules.sides === 3 && splits > 0 ? 4 : patch.shape.sides;
    for (let child = 0; child < children; child++) {
      for (let place = 0; place < places.length; place += 2) {
        const point = corners[corner++];
        if (done[point]) continue;
        done[point] = 1;
        patch.child(child).evaluate(places[place] * step, places[place + 1] * step, sample);
        for (let axis = 0; axis < 3; axis++) points[3 * point + axis] = sample[axis];
      }
    }
  }
}

/** Finds places on the limit surface by the quad, after some splits, that they lie in. */
export function limitInQuads(surface: LimitSurface, splits: number): QuadPoint {
  const { cornerFaces, faceStarts } = surface.topology;
  const places = descendantCorners(4, splits - 1);
  const quadsPerCorner = places.length / 8;
  const step = 2 ** (1 - splits);
  const sample = createSample();
  let latest: { face: number; patch: Patch } | undefined;
  return (quad, s, t, out, at) => {
    const corner = Math.floor(quad / quadsPerCorner);
    const face = cornerFaces[corner];
    if (latest?.face !== face) latest = { face, patch: surface.patch(face) };
    const along = (k: number): number =>
      step * (places[k] + s * (places[k + 2] - places[k]) + t * (places[k + 6] - places[k]));
    const first = 8 * (quad % quadsPerCorner);
    latest.patch.child(corner - faceStarts[face]).evaluate(along(first), along(first + 1), sample);
    for (let axis = 0; axis < 3; axis++) out[at + axis] = sample[axis];
  };
}
