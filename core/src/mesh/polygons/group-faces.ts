import { adjacencyOf } from '../../subdivision/edit/adjacency';
import type { Polygons } from '../../subdivision/types';

/** Splits the faces into compact groups of at most `limit`, by halving along the longest axis. */
export function groupFaces(polygons: Polygons, limit: number): Uint32Array[] {
  const { points, corners, faceSizes } = polygons;
  const { faceStart } = adjacencyOf(polygons);
  const placeOf = (face: number, axis: number): number => points[3 * corners[faceStart[face]] + axis];
  const groups: Uint32Array[] = [];
  const pending = faceSizes.length > 0 ? [new Uint32Array(faceSizes.length).map((_, face) => face)] : [];
  for (let faces = pending.pop(); faces; faces = pending.pop()) {
    if (faces.length <= limit) {
      groups.push(faces.sort());
      continue;
    }
    const stride = Math.ceil(faces.length / 128);
    const samples = [0, 1, 2].map((axis) =>
      Float64Array.from({ length: faces.length / stride }, (_, i) => placeOf(faces[i * stride], axis)).sort(),
    );
    const extents = samples.map((sample) => sample[sample.length - 1] - sample[0]);
    const axis = extents.indexOf(Math.max(...extents));
    const median = samples[axis][samples[axis].length >> 1];
    let below = 0;
    for (let i = 0; i < faces.length; i++) {
      const face = faces[i];
      if (placeOf(face, axis) >= median) continue;
      faces[i] = faces[below];
      faces[below++] = face;
    }
    const cut = below > 0 ? below : faces.length >> 1;
    pending.push(faces.subarray(cut), faces.subarray(0, cut));
  }
  return groups;
}
