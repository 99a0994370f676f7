import { edgeBetween, edgeKey } from '../../../subdivision/edit/adjacency';
import type { Cage } from '../../../subdivision/types';
import type { Report } from '../../report';
import type { Tags } from './tags';

export interface TaggedCage {
  cage: Cage;
  /** The file's numbers for the cage's points and faces. */
  vertices: Int32Array;
  faces: Int32Array;
}

interface Placement {
  /** For each of the file's numbers, the cage that has it or -1, and its number there. */
  owners: Int32Array;
  numbers: Int32Array;
}

function place(lists: Int32Array[]): Placement {
  const count = lists.reduce((most, list) => Math.max(most, list[list.length - 1] + 1), 0);
  const [owners, numbers] = [new Int32Array(count).fill(-1), new Int32Array(count)];
  lists.forEach((list, owner) =>
    list.forEach((entry, number) => {
      owners[entry] = owner;
      numbers[entry] = number;
    }),
  );
  return { owners, numbers };
}

function applyCreases(tags: Tags, cages: TaggedCage[], { owners, numbers }: Placement, report: Report): void {
  const known = ({ from, to }: Tags['creases'][number]): boolean => owners[from] >= 0 && owners[to] >= 0;
  const creases = new Map(tags.creases.filter(known).map((crease) => [edgeKey(crease.from, crease.to), crease]));
  const edges = new Set<number>();
  for (const { cage, vertices } of creases.size > 0 ? cages : []) {
    let start = 0;
    for (const size of cage.faceSizes) {
      for (let k = 0; k < size; k++) {
        const key = edgeKey(vertices[cage.corners[start + k]], vertices[cage.corners[start + ((k + 1) % size)]]);
        if (creases.has(key)) edges.add(key);
      }
      start += size;
    }
  }
  for (const crease of tags.creases) {
    if (known(crease) && edges.has(edgeKey(crease.from, crease.to))) continue;
    report.note('Skipped a crease between vertices that share no edge. Tags count vertices from 0.', crease.line);
  }
  for (const [key, { from, to, sharpness }] of creases) {
    if (!edges.has(key) || sharpness === 0) continue;
    cages[owners[from]].cage.creases.push([...edgeBetween(numbers[from], numbers[to]), sharpness]);
  }
}

/** Hands each tag to the cage that holds its edge, vertex or face. Of two tags on one element the later counts. */
export function applyTags(tags: Tags, cages: TaggedCage[], report: Report): void {
  const vertices = place(cages.map((each) => each.vertices));
  applyCreases(tags, cages, vertices, report);
  for (const { vertex, sharpness, line } of new Map(tags.corners.map((tag) => [tag.vertex, tag])).values()) {
    const cage = cages[vertices.owners[vertex]]?.cage;
    if (!cage) report.note('Skipped a corner tag on a vertex that is in no face.', line);
    else if (sharpness > 0) cage.sharpVertices.push([vertices.numbers[vertex], sharpness]);
  }
  const faces = place(cages.map((each) => each.faces));
  for (const { face, line } of new Map(tags.holes.map((tag) => [tag.face, tag])).values()) {
    const cage = cages[faces.owners[face]]?.cage;
    if (cage) cage.holes.push(faces.numbers[face]);
    else report.note('Skipped a hole tag on a face that the file does not have.', line);
  }
}
