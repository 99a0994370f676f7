// Where fillets cannot simply slide, they are taken off, the edit is made on sharp edges, and they are rolled again.

import { ModelError } from '../../errors/model-error';
import { groupBy } from '../../math/group-by';
import { jointName, originOf } from '../../shell/face-ids';
import { closestPointOnFace } from '../../shell/locate';
import { nameFaces } from '../../shell/name-faces';
import type { Face, Shell } from '../../shell/types';
import { innerSample } from '../containment';
import { blendEdges } from '../operations/blend';
import { inOrderOf, removalOf, resurfaced, type Edited } from './edit';
import { FaceGraph, type Adjacency } from './face-graph';
import { filletChain, filletRadius } from './features';
import { tangentNeighbours } from './follow-fillets';

interface Fillet {
  face: Face;
  radius: number;
  /** The origins of the faces that it is tangent to. */
  supports: string[];
}

/** `edit` is given the sharp solid and the picked faces' places in it. */
export async function withFilletsRedone(
  graph: FaceGraph,
  picked: ReadonlySet<number>,
  tolerance: number,
  edit: (sharp: FaceGraph, picked: Set<number>) => Edited,
): Promise<Edited | undefined> {
  const beside = [...tangentNeighbours(graph, picked)].filter((face) => filletRadius(graph, face) !== undefined);
  const faces = new Set([...filletChain(graph, beside)].filter((face) => !picked.has(face)));
  const fillets = [...faces].flatMap((face) => filletOf(graph, face, faces) ?? []);
  if (fillets.length === 0) return undefined;
  const sharp = new FaceGraph(resurfaced(graph, removalOf(graph, faces), tolerance).shells[0]);
  const edited = edit(sharp, new Set(sharp.find([...picked].map((face) => graph.faces[face]))));
  let [shell] = edited.shells;
  const byRadius = [...groupBy(fillets, ({ radius }) => Number(radius.toPrecision(5)))].sort(([a], [b]) => b - a);
  for (const [, own] of byRadius) shell = await roll(shell, own);
  return { ...edited, shells: [inOrderOf(graph, withOldNames(shell, fillets))] };
}

/** A corner has no edge of its own: it comes back with the fillets that meet in it. */
function filletOf(graph: FaceGraph, face: number, all: ReadonlySet<number>): Fillet | undefined {
  const others = graph.around(face).filter(({ other, isSmooth }) => isSmooth && !all.has(other));
  const supports = [...new Set(others.map(({ other }) => originOf(graph.faces[other].id ?? '')))];
  const radius = filletRadius(graph, face);
  return supports.length > 1 && radius !== undefined ? { face: graph.faces[face], radius, supports } : undefined;
}

async function roll(shell: Shell, fillets: readonly Fillet[]): Promise<Shell> {
  const graph = new FaceGraph(shell);
  const near = fillets.flatMap(({ supports, face }) => {
    const isSupport = (index: number): boolean => supports.includes(originOf(graph.faces[index].id ?? ''));
    const edges = [...graph.faces.keys()]
      .filter(isSupport)
      .flatMap((index) => graph.around(index))
      .filter(({ other, isSmooth }) => isSupport(other) && !isSmooth);
    if (edges.length === 0) throw new ModelError('A fillet would lose its edge.', [innerSample(face).point]);
    // Two faces may meet in other edges too, which were sharp.
    const gap = ({ middle }: Adjacency): number => closestPointOnFace(face, middle).distance;
    return [edges.reduce((best, next) => (gap(next) < gap(best) ? next : best)).middle];
  });
  return blendEdges({ name: 'the solid', ...graph.shell }, { kind: 'fillet', size: fillets[0].radius, near });
}

function withOldNames(shell: Shell, fillets: readonly Fillet[]): Shell {
  const olds = new Map(fillets.map(({ face, supports }) => [jointName('fillet', supports), face]));
  const names = shell.faces.map((face) => ({ name: olds.get(originOf(face.id ?? '')) ?? face, rank: 0 }));
  return nameFaces(shell, names);
}
