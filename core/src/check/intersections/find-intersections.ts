import { boxDiagonal, boxOfPoints } from '../../math/box';
import { DisjointSets } from '../../math/disjoint-sets';
import { memoize } from '../../math/memoize';
import { addScaled, cross, distance, dot, mean, normalize, packPoints, subtract, type Vec3 } from '../../math/vec3';
import { roundingIn } from '../../shell/outline/face-outline';
import type { Findings } from '../findings';
import { cornersOf, sampleOver, slideTo, type SurfaceMesh, type SurfaceSample } from '../surface-mesh';
import { forEachClosePair, sharedVertices } from './close-triangles';
import { circleWithin, commonPoint, coveredPoint, sidesReached, toleranceOf, type SamplePair } from './crossings';
import { foldWithin } from './folds';

/** A model with this many is plainly faulty, and more would add only time. */
const MAX_HITS = 5000;

interface Hit {
  type: keyof typeof MESSAGES;
  triangles: number[];
  place: Vec3;
  line: Vec3[];
}

const MESSAGES = {
  fold: ['A face folds back on itself.', 'The surface folds back on itself.'],
  crossing: ['A face passes through itself.', 'Faces pass through each other.'],
  overlap: ['A face lies on itself.', 'Faces lie on each other.'],
};

/** One fault for each connected stretch of self-intersection. */
export function findIntersections(mesh: SurfaceMesh, findings: Findings): void {
  const hits: Hit[] = [];
  for (let triangle = 0; 3 * triangle < mesh.triangles.length && hits.length < MAX_HITS / 2; triangle++) {
    const place = foldWithin(mesh, triangle);
    if (place) hits.push({ type: 'fold', triangles: [triangle], place, line: closed(cornersOf(mesh, triangle)) });
  }
  const box = boxOfPoints(mesh.positions);
  forEachClosePair(
    mesh,
    1e-9 * boxDiagonal(box) + roundingIn(box),
    (first, second, overlap) => {
      const hit = confirm(mesh, [first, second], overlap);
      return !!hit && hits.push(hit) >= MAX_HITS;
    },
    (fraction) => findings.progress(0.6 + 0.4 * fraction),
  );
  for (const group of connectedHits(mesh, hits))
    findings.add('selfIntersection', () => {
      const faces = [...new Set(group.flatMap(({ triangles }) => triangles.map((each) => mesh.surfaceOf(each).face)))];
      const type = (['fold', 'crossing'] as const).find((each) => group.some((hit) => hit.type === each)) ?? 'overlap';
      const typical = group.filter((hit) => hit.type === type);
      const centre = mean(typical.map(({ place }) => place));
      const { place } = typical.reduce((a, b) => (distance(b.place, centre) < distance(a.place, centre) ? b : a));
      return {
        message: MESSAGES[type][faces.length > 1 ? 1 : 0],
        place,
        faces,
        lines: typical.map(({ line }) => line),
      };
    });
}

const closed = (polygon: Vec3[]): Vec3[] => [...polygon, polygon[0]];

function confirm(mesh: SurfaceMesh, triangles: [number, number], overlap: Vec3[]): Hit | undefined {
  const seed = mean(overlap);
  const start: SamplePair = [sampleOver(mesh, triangles[0], seed), sampleOver(mesh, triangles[1], seed)];
  const size = boxDiagonal(boxOfPoints(packPoints(cornersOf(mesh, triangles[1]))));
  const common = commonPoint(start, size);
  if (common && crosses(mesh, triangles, common)) {
    const [{ point: place, normal }, other] = common;
    const along = normalize(cross(normal, other.normal));
    const extents = overlap.map((point) => dot(subtract(point, seed), along));
    const line = [Math.min(...extents), Math.max(...extents)].map((extent) => addScaled(place, along, extent));
    return { type: 'crossing', triangles, place, line };
  }
  const place = coveredPoint(start);
  return place && { type: 'overlap', triangles, place, line: closed(overlap) };
}

/** Each must reach both sides of the other: by itself, or with its neighbour if they cross along an edge. */
function crosses(mesh: SurfaceMesh, triangles: number[], pair: SamplePair): boolean {
  const sides = [sidesReached(pair[0], pair[1]), sidesReached(pair[1], pair[0])];
  const count = sides[0].length + sides[1].length;
  if (count !== 3) return count === 4;
  const ending = sides[0].length === 1 ? 0 : 1;
  const [own, other] = [pair[ending], pair[1 - ending]];
  const tolerance = toleranceOf(pair);
  // At a vertex, sound faces may lie on both sides of a third.
  const isAtVertex = triangles.some((triangle) =>
    cornersOf(mesh, triangle).some((corner) => distance(corner, own.point) < 3 * tolerance),
  );
  if (isAtVertex || !circleWithin(other, 2 * tolerance)) return false;
  return samplesAcrossEdges(mesh, triangles[ending], own).some(
    (next) => distance(next.point, own.point) < tolerance && sidesReached(next, other).includes(-sides[ending][0]),
  );
}

const trianglesAtVertices = memoize(({ triangles, welded }: SurfaceMesh): Map<number, number[]> => {
  const fans = new Map<number, number[]>();
  for (let corner = 0; corner < triangles.length; corner++) {
    const [vertex, triangle] = [welded[triangles[corner]], Math.floor(corner / 3)];
    if (!fans.get(vertex)?.push(triangle)) fans.set(vertex, [triangle]);
  }
  return fans;
});

function samplesAcrossEdges(mesh: SurfaceMesh, triangle: number, { point }: SurfaceSample): SurfaceSample[] {
  const fans = [0, 1].flatMap(
    (k) => trianglesAtVertices(mesh).get(mesh.welded[mesh.triangles[3 * triangle + k]]) ?? [],
  );
  return [...new Set(fans)]
    .filter((other) => sharedVertices(mesh, triangle, other) === 2)
    .map((other) => slideTo(sampleOver(mesh, other, point), point));
}

function connectedHits({ triangles, welded }: SurfaceMesh, hits: Hit[]): Hit[][] {
  const linked = new DisjointSets(hits.length);
  const firstAt = new Map<number, number>();
  hits.forEach((hit, index) => {
    for (const corner of hit.triangles.flatMap((triangle) => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2])) {
      const first = firstAt.get(welded[triangles[corner]]) ?? index;
      firstAt.set(welded[triangles[corner]], first);
      linked.unite(first, index);
    }
  });
  return linked.groups(hits);
}
