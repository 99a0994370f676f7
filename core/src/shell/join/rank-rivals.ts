import type { DisjointSets } from '../../math/disjoint-sets';
import { cross, dot, normalize, scale, type Vec3 } from '../../math/vec3';
import type { FaceOutline } from '../outline/face-outline';
import { parameterAlong, type FreeEdge, type Match } from './free-edge';

/**
 * Puts in order of preference the matches that compete for a free edge, as beside a sliver or where two solids touch:
 * the clearly closest first, then faces already of one shell, then those that agree on their front side, with the least material between them.
 */
export function rankRivals(matches: Match[], outlines: FaceOutline[], shells: DisjointSets, limit: number): Match[] {
  const closest = new Map<FreeEdge, number>();
  for (const { first, second, gap } of matches) {
    for (const edge of [first, second]) closest.set(edge, Math.min(gap, closest.get(edge) ?? gap));
  }
  const costOf = ({ first, second, gap }: Match): number => {
    const outdone = [first, second].some((edge) => gap > 1.5 * (closest.get(edge) ?? gap) + limit / 20);
    const [a, b] = [first, second].map((edge) => frameOf(edge, outlines[edge.face]));
    const apart = shells.find(first.face) !== shells.find(second.face);
    const disagree = dot(a.along, b.along) > 0;
    const angle = Math.atan2(-dot(a.normal, b.inward), dot(a.inward, b.inward));
    // Two faces that lie on each other are the last to be joined.
    const wedge = Math.abs(angle) < 0.01 ? 40 : angle > 0 ? angle : angle + 2 * Math.PI;
    return (outdone ? 100 : 0) + (apart ? 20 : 0) + (disagree ? 10 : 0) + wedge;
  };
  return matches
    .map((match) => ({ match, cost: costOf(match) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ match }) => match);
}

/** At the middle of a free edge: the front normal, the direction that has the face on its left, and the way into the face. */
function frameOf(edge: FreeEdge, { face }: FaceOutline): { normal: Vec3; along: Vec3; inward: Vec3 } {
  const { surface, faceOnLeft } = edge.trim;
  const tangent = normalize(edge.trim.tangentAt(parameterAlong(edge, 0.5)));
  const { nx, ny, nz } = surface;
  const side = face.reversed ? -1 : 1;
  const along = scale(tangent, faceOnLeft ? side : -side);
  const normal = scale([nx, ny, nz], side);
  return { normal, along, inward: cross(normal, along) };
}
