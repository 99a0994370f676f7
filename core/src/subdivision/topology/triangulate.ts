import { clipEars } from '../../math/ear-clipping';
import { add, cross, dot, pointAt, subtract, type Vec3 } from '../../math/vec3';
import type { FaceList } from './repair';
import { edgeCount, faceCount, sequence, type Topology } from './topology';

/** Fans from more corners than this are not tried, which keeps a large face linear in cost. */
const APEX_CHOICES = 8;

/**
 * Splits faces into triangles for Loop and Butterfly: as a fan from the first corner whose fan neither
 * folds over nor repeats an edge, so that the choice seldom changes while points move, else by ear clipping.
 */
export function triangulateFaces(faces: FaceList, topology: Topology, points: ArrayLike<number>): FaceList {
  const { faceStarts, cornerVertices, edgeVertices } = topology;
  const key = (a: number, b: number): number => Math.min(a, b) * points.length + Math.max(a, b);
  const taken = new Set<number>();
  for (let edge = 0; edge < edgeCount(topology); edge++) {
    taken.add(key(edgeVertices[2 * edge], edgeVertices[2 * edge + 1]));
  }
  const sourceFaces: number[] = [];
  const sourceCorners: number[] = [];
  for (let face = 0; face < faceCount(topology); face++) {
    const vertices = [...cornerVertices.subarray(faceStarts[face], faceStarts[face + 1])];
    const loop = vertices.map((vertex) => pointAt(points, vertex));
    const triangles = splitPolygon(loop, (a, b) => taken.has(key(vertices[a], vertices[b])));
    for (let i = 0; i < triangles.length; i += 3) {
      const triangle = triangles.slice(i, i + 3);
      const [a, b, c] = triangle.map((corner) => vertices[corner]);
      if (a === b || b === c || c === a) continue;
      taken.add(key(a, b)).add(key(b, c)).add(key(c, a));
      sourceFaces.push(faces.sourceFaces[face]);
      for (const corner of triangle) sourceCorners.push(faces.sourceCorners[faceStarts[face] + corner]);
    }
  }
  return {
    faceStarts: sequence(sourceFaces.length + 1, 3),
    sourceFaces: Int32Array.from(sourceFaces),
    sourceCorners: Int32Array.from(sourceCorners),
  };
}

function splitPolygon(loop: Vec3[], isEdge: (a: number, b: number) => boolean): number[] {
  const size = loop.length;
  if (size === 3) return [0, 1, 2];
  const fanFrom = (apex: number): number[][] =>
    loop.slice(2).map((_, i) => [apex, (apex + i + 1) % size, (apex + i + 2) % size]);
  const areaOf = ([a, b, c]: number[]): Vec3 => cross(subtract(loop[b], loop[a]), subtract(loop[c], loop[a]));
  const normal = fanFrom(0).map(areaOf).reduce(add);
  let folded: number[][] | undefined;
  for (let apex = 0; apex < Math.min(size, APEX_CHOICES); apex++) {
    const fan = fanFrom(apex);
    if (fan.slice(1).some(([a, b]) => isEdge(a, b))) continue;
    if (fan.every((triangle) => dot(areaOf(triangle), normal) > 0)) return fan.flat();
    folded ??= fan;
  }
  if (size === 4 && folded) return folded.flat();
  const ears: number[] = [];
  clipEars(loop.flat(), normal, (a, b, c) => ears.push(a, b, c));
  return ears;
}
