import { ModelError } from '../../errors/model-error';
import { PointTree } from '../../math/point-tree';
import type { Vec3 } from '../../math/vec3';
import type { BrepShape } from '../../solid/brep/types';
import { edgesOfFace, facesOfShape } from '../../solid/brep/walk';
import type { EntityReader } from './read/entity-reader';
import { faceIdOf, shellsOf } from './read/shells';
import { attributesOf, isA, type Entity } from './step-file';

/**
 * Gives the faces that Open CASCADE built the ids of the file's. It does not say which is which, but it keeps their
 * corners and, as a rule, their order: each takes the unclaimed face whose corners agree best with its own.
 */
export function identifyFaces(reader: EntityReader, item: Entity, shape: BrepShape): void {
  const stated = shellsOf(reader.file, item).flatMap(({ faces }) => faces.map(({ entity }) => entity));
  const corners = stated.map((face) => cornersOf(reader, face));
  const owners = corners.flatMap((points, index) => points.map(() => index));
  const faces = facesOfShape(shape);
  const vertices = faces.map((face) => [...new Set(edgesOfFace(face).flatMap(({ start, end }) => [start, end]))]);
  const widest = vertices.flat().reduce((max, { tolerance }) => Math.max(max, tolerance), 1e-5);
  const tree = new PointTree(corners.flat(2));
  const claimed = new Set<number>();
  faces.forEach((face, position) => {
    const shared = new Map<number, number>();
    for (const { point } of vertices[position]) {
      for (const index of new Set(tree.near(point, widest).map((corner) => owners[corner]))) {
        shared.set(index, (shared.get(index) ?? 0) + 1);
      }
    }
    const score = ([index, count]: [number, number]): number =>
      count / corners[index].length + count / vertices[position].length - (claimed.has(index) ? 0.25 : 0);
    const [best] = [...shared].sort((a, b) => score(b) - score(a) || a[0] - b[0]).at(0) ?? [];
    const index = best ?? (faces.length === stated.length ? position : undefined);
    if (index === undefined) return;
    claimed.add(index);
    face.id = faceIdOf(stated[index]);
  });
}

function cornersOf(reader: EntityReader, face: Entity): Vec3[] {
  const parts = new Set(reader.file.all(attributesOf(face, '')[1]));
  for (const part of parts) {
    if (!isA(part, /BOUND$|LOOP$|EDGE/)) continue;
    for (const inner of reader.file.all(attributesOf(part, ''))) parts.add(inner);
  }
  try {
    return [...parts]
      .filter((part) => isA(part, /^VERTEX_POINT$/))
      .map((part) => reader.point(attributesOf(part, '')[1]));
  } catch (error) {
    if (error instanceof ModelError) return [];
    throw error;
  }
}
