import { DisjointSets } from '../../math/disjoint-sets';
import { runsForwards, type ConnectedPart } from '../../shell/join/connected-parts';
import { edgeMiddle } from '../../shell/join/join-faces';
import type { JoinedEdge, JoinedFaces } from '../../shell/join/types';
import type { Findings } from '../findings';
import { flippedMessage, ONE_SIDED } from '../messages';
import { edgeLine, faceIdsOf } from './edge-queries';

/** One fault for each patch of faces that disagrees with the rest of its part. Gives the parts that have two sides. */
export function checkFronts(joined: JoinedFaces, parts: ConnectedPart[], findings: Findings): ConnectedPart[] {
  const shared = joined.edges.filter(({ uses, collapsed }) => uses.length === 2 && !collapsed);
  const disagrees = ({ uses }: JoinedEdge): boolean => runsForwards(joined, uses[0]) === runsForwards(joined, uses[1]);
  const borders = shared.filter(disagrees);
  if (borders.length === 0) return parts;
  const flipped = new Set(parts.flatMap(({ indices, flips }) => indices.filter((_, i) => flips[i])));
  const patches = new DisjointSets(joined.outlines.length);
  for (const edge of shared) if (!disagrees(edge)) patches.unite(edge.uses[0].face, edge.uses[1].face);
  const isTwisted = (edge: JoinedEdge): boolean =>
    disagrees(edge) === (flipped.has(edge.uses[0].face) === flipped.has(edge.uses[1].face));
  const twisted = shared.filter(isTwisted);

  return parts.filter(({ indices }) => {
    const own = new Set(indices);
    if (twisted.some(({ uses }) => own.has(uses[0].face))) {
      const edges = borders.filter(({ uses }) => own.has(uses[0].face));
      findings.add('flippedFaces', () => ({
        message: ONE_SIDED,
        place: edgeMiddle(edges[0]),
        faces: faceIdsOf(joined, edges),
        lines: edges.map(edgeLine),
      }));
      return false;
    }
    for (const faces of patches.groups(
      indices.filter((face) => flipped.has(face)),
      (face) => face,
    )) {
      findings.add('flippedFaces', () => {
        const edges = borders.filter(({ uses }) => uses.some(({ face }) => patches.find(face) === faces[0]));
        return {
          message: flippedMessage(faces.length),
          place: edgeMiddle(edges[0]),
          faces: faces.map((face) => joined.outlines[face].face.id ?? ''),
          lines: edges.map(edgeLine),
          repair: 'flip',
        };
      });
    }
    return true;
  });
}
