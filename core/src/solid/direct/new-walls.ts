// Where a neighbour cannot follow a flat face, it stays as it is, and a wall along the push leads from it to the face.

import { dot, normalize, scale } from '../../math/vec3';
import { storeTopology } from '../../shell/join/store-topology';
import { RESOLUTION } from '../../shell/resurface/rebuild-faces';
import { resurface } from '../../shell/resurface/resurface';
import { innerSample } from '../containment';
import { inOrderOf, newWallsAlong, type Attempt, type Edited } from './edit';
import type { Adjacency, FaceGraph } from './face-graph';
import { insertWalls } from './insert-walls';
import { hasRoomForWall, isParallel } from './sweep-faces';

/** The ways to push flat faces that face one way, each with more new walls than the one before. */
export function withNewWalls(
  graph: FaceGraph,
  picked: ReadonlySet<number>,
  distance: number,
  tolerance: number,
): Attempt[] {
  const normals = [...picked].map((face) => innerSample(graph.faces[face]).normal);
  if (![...picked].every((face, i) => graph.isFlat(face) && dot(normals[i], normals[0]) > 1 - 1e-9)) return [];
  const offset = scale(normals[0], distance);
  const boundary = graph.boundaryOf(picked);
  const tangent = boundary.filter(({ isSmooth }) => isSmooth);
  const clear = boundary.filter((each) => hasRoomForWall(each, distance > 0));
  const leaning = clear.filter((each) => !isParallel(each, normalize(offset)));

  const build = (walled: readonly Adjacency[]): Edited | undefined => {
    const isWhole = walled.length === boundary.length;
    const fraction = isWhole ? 1 : Math.min((RESOLUTION * tolerance) / Math.abs(distance), 0.01);
    const begun = insertWalls(graph, picked, new Set(walled), offset, fraction);
    if (!begun) return undefined;
    const changes = new Map([...picked].map((face) => [face, { offset: distance }]));
    const shell = isWhole ? storeTopology(begun) : resurface(begun, changes, tolerance, 'edges').shell;
    return { shells: [inOrderOf(graph, shell)], deviation: 0, warnings: newWallsAlong(graph, walled) };
  };
  const curved = leaning.filter(({ isSmooth, other }) => isSmooth || !graph.isFlat(other));
  // Neighbours of one kind are treated alike, so that a symmetric part stays so.
  return [tangent, curved, leaning, leaning.length > 0 ? clear : []]
    .filter((walled, i, all) => walled.length > (i > 0 ? all[i - 1].length : 0))
    .map((walled) => () => build(walled));
}
