import { checkLimit, LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import { createCage } from '../../../subdivision/create-cage';
import { creaseBetween } from '../../../subdivision/topology/tapers';
import { PERMANENT_SHARPNESS, type Cage } from '../../../subdivision/types';
import { consume, type Cursor, type Handle, type SubD } from '../api';
import { requireSound } from './require-sound';

function visitAll<T extends Handle>(cursor: Cursor<T>, visit: (item: T) => void): void {
  for (let i = 0, { count } = cursor; i < count; i++) consume(i === 0 ? cursor.first() : cursor.next(), visit);
}

export function readSubD(subD: SubD): Cage {
  checkLimit(subD.faces().count, LIMITS.faces, 'faces');
  const cage = createCage({ points: [], faceSizes: [], corners: [] }, { creaseMethod: 'rhino' });
  const indices = new Map<number | undefined, number>();
  const indexOf = (id: number | undefined): number => {
    const index = indices.get(id);
    if (index === undefined) throw new ModelError('Its topology is damaged.');
    return index;
  };
  const corners: { vertex: number; faces: number }[] = [];
  visitAll(subD.vertices(), ({ id, controlNetPoint, isCorner, faceCount }) => {
    const vertex = cage.points.length / 3;
    indices.set(id, vertex);
    cage.points.push(...requireSound(controlNetPoint));
    if (isCorner) corners.push({ vertex, faces: faceCount });
    else if (faceCount === 1) cage.boundary = 'edges';
  });
  visitAll(subD.faces(), (face) => {
    const size = face.edgeCount;
    if (size < 3) throw new ModelError('Its topology is damaged.');
    cage.faceSizes.push(size);
    for (let corner = 0; corner < size; corner++) {
      const vertex = face.vertex(corner);
      cage.corners.push(indexOf(vertex ? consume(vertex, ({ id }) => id) : undefined));
    }
  });
  if (cage.faceSizes.length === 0) throw new ModelError('It has no faces.');

  const creasesAt = new Int32Array(cage.points.length / 3);
  visitAll(subD.edges(), (edge) => {
    const ends = [indexOf(edge.vertexId(0)), indexOf(edge.vertexId(1))];
    if (edge.isCrease) {
      for (const vertex of ends) creasesAt[vertex]++;
      if (edge.faceCount === 2) cage.creases.push(creaseBetween(ends[0], ends[1], PERMANENT_SHARPNESS));
      return;
    }
    const [first, second] = requireSound([edge.endSharpness(0), edge.endSharpness(1)]);
    if (first + second > 0)
      cage.creases.push(creaseBetween(ends[0], ends[1], (first + second) / 2, (second - first) / 2));
  });
  // A corner needs no tag where the cage's rules make one, so that it goes when its creases do.
  cage.sharpVertices = corners
    .filter(({ vertex, faces }) => creasesAt[vertex] < 3 && (faces > 1 || cage.boundary === 'edges'))
    .map(({ vertex }) => [vertex, PERMANENT_SHARPNESS]);
  return cage;
}
