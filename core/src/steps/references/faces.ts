import type { Reference } from '../../document/construction/types';
import { ModelError } from '../../errors/model-error';
import { DisjointSets } from '../../math/disjoint-sets';
import type { Vec3 } from '../../math/vec3';
import type { StepInput } from '../step';
import { choose, holdsMost, lost, ownNames, together, withRanks, type Fits } from './choose';
import { elementsOf } from './elements';
import { scopeOf } from './regions';
import type { Candidate, Elements } from './types';

interface FaceGroup extends Candidate {
  faces: number[];
}

/** Neighbours that hold different ones of the names are one face, tiled anew. Those that hold the same are rivals. */
function groupsFitting({ faces, edges, isCage }: Elements, names: readonly string[]): Fits<FaceGroup> {
  const held = faces.map((face) => face.sources().all.filter((name) => names.includes(name)));
  const sets = new DisjointSets(faces.length);
  for (const { kind, faces: sides } of edges) {
    if (kind !== 'smooth') continue;
    const [a, b] = sides.map((face) => held[face]);
    if (a.length > 0 && b.length > 0 && !a.some((name) => b.includes(name))) sets.unite(sides[0], sides[1]);
  }
  const holders = [...faces.keys()].filter((face) => held[face].length > 0);
  const loose = sets
    .groups(holders, (face) => (isCage ? holders[0] : face))
    .map((members) => ({ faces: members, ...together(members.map((face) => faces[face])) }));
  const isExact = (group: FaceGroup): boolean =>
    holdsMost(
      group.faces.map((face) => faces[face].sources()),
      names,
    );
  return { exact: loose.filter(isExact), loose };
}

/** `point` lies on the face. */
export function faceReference(elements: Elements, face: number, input: number, point: Vec3): Reference {
  const { own, all } = elements.faces[face].sources();
  const beside = elements.edges.flatMap(({ kind, faces }) => (kind === 'smooth' && faces.includes(face) ? faces : []));
  const neighbours = ownNames(elements.isCage ? [] : beside.map((other) => elements.faces[other].sources())).filter(
    (name) => !all.includes(name) && scopeOf(name) === scopeOf(own[0]),
  );
  const fits = groupsFitting(elements, own);
  const [picked] = fits.loose.filter(({ faces }) => faces.includes(face));
  return withRanks({ input, kind: 'face', faces: [own, neighbours], point }, picked, fits);
}

/** The indices of the faces that the reference now means: one, unless that has been divided. */
export function resolveFace({ geometry, name }: Pick<StepInput, 'geometry' | 'name'>, reference: Reference): number[] {
  if (reference.kind !== 'face') throw lost(reference, name);
  const [names = [], neighbours = []] = reference.faces;
  const elements = elementsOf(geometry);
  const { faces } = choose(reference, groupsFitting(elements, names), name);
  if (faces.some((face) => elements.faces[face].sources().all.some((source) => neighbours.includes(source)))) {
    const message = `The face that was picked on “${name}” has merged with its neighbour. Pick it again.`;
    throw new ModelError(message, [reference.point]);
  }
  return faces;
}
