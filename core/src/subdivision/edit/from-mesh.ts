import { boxDiagonal, boxOfPoints } from '../../math/box';
import { ModelError } from '../../errors/model-error';
import { createCage } from '../create-cage';
import type { Cage, Polygons } from '../types';
import { adjacencyOf, edgeKey } from './adjacency';
import { CageEditor } from './cage-editor';
import { openSides } from './chains';
import { groupNearby } from '../../math/point-tree';
import { simpleLoops } from './operations/weld';
import { faceVertices } from './queries';

/** Text formats often hold six or seven digits. */
const SAME_POINT = 1e-6;

export interface Conversion {
  cage: Cage;
  /** What was mended, as sentences. */
  repairs: string[];
}

/**
 * Exporters split a mesh wherever normals or UVs jump, and such a cage would shrink apart. This joins
 * borders that lie on each other, drops faces without an inside, and makes neighbours agree on the outside.
 */
export function meshToCage(mesh: Polygons): Conversion {
  const targets = borderTargets(mesh);
  const cleaned = withoutRepeats(createCage({ ...mesh, corners: mesh.corners.map((vertex) => targets[vertex]) }));
  const turned = facesAgainstMajority(cleaned);
  const editor = new CageEditor(cleaned);
  for (const face of turned) editor.setFace(face, editor.faceCorners(face).reverse());
  const counts: [count: number, what: string][] = [
    [targets.filter((target, vertex) => target !== vertex).length, 'Duplicate vertices welded'],
    [mesh.faceSizes.length - cleaned.faceSizes.length, 'Collapsed faces removed'],
    [turned.length, 'Faces flipped to agree with their neighbours'],
  ];
  // A mesh has no ids to keep, so the cage starts afresh.
  return {
    cage: createCage(turned.length > 0 ? editor.finish().cage : cleaned),
    repairs: counts.filter(([count]) => count > 0).map(([count, what]) => `${what}: ${count}.`),
  };
}

/** The vertex that each should become. Only edges that have exactly one partner are joined, so solids that touch stay apart. */
function borderTargets(mesh: Polygons): number[] {
  const adjacency = adjacencyOf(mesh);
  const edges = openSides(adjacency).map((side) => adjacency.edge(side));
  const tolerance = SAME_POINT * boxDiagonal(boxOfPoints(mesh.points));
  const sites = new Int32Array(adjacency.vertexCount);
  for (const group of groupNearby(mesh.points, [...new Set(edges.flat())], tolerance))
    for (const v of group) sites[v] = group[0];
  const parents = [...sites.keys()];
  const rootOf = (vertex: number): number => {
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  const join = (a: number, b: number): void => {
    const roots = [rootOf(a), rootOf(b)];
    parents[Math.max(...roots)] = Math.min(...roots);
  };
  const partners = new Map<number, number[]>();
  for (const [a, b] of edges) {
    const key = edgeKey(sites[a], sites[b]);
    if (sites[a] === sites[b]) join(a, b);
    else partners.set(key, [...(partners.get(key) ?? []), ...(sites[a] < sites[b] ? [a, b] : [b, a])]);
  }
  for (const ends of partners.values()) if (ends.length === 4) for (const i of [0, 1]) join(ends[i], ends[i + 2]);
  return parents.map((_, vertex) => rootOf(vertex));
}

function withoutRepeats(cage: Cage): Cage {
  const editor = new CageEditor(cage);
  let kept = cage.faceSizes.length;
  for (const face of cage.faceSizes.keys()) {
    const distinct = new Set(faceVertices(cage, face)).size;
    if (distinct > 2 && distinct === cage.faceSizes[face]) continue;
    const loops = simpleLoops(editor.faceCorners(face));
    // A face that runs round a hole along a slit is left whole: its loops would overlap.
    if (loops.length < 2) kept += editor.replaceFace(face, loops).length - 1;
  }
  if (kept === 0) throw new ModelError('This mesh has no faces to make a cage from.');
  return editor.finish().cage;
}

function facesAgainstMajority(polygons: Polygons): number[] {
  const adjacency = adjacencyOf(polygons);
  const signs = new Int8Array(polygons.faceSizes.length);
  return [...signs.keys()].flatMap((seed) => {
    if (signs[seed] !== 0) return [];
    signs[seed] = 1;
    const part = [seed];
    for (const face of part) {
      for (const side of adjacency.cornersOf(face)) {
        const other = adjacency.nextOnEdge[side];
        const neighbour = adjacency.cornerFace[other];
        if (signs[neighbour] !== 0 || adjacency.nextOnEdge[other] !== side) continue;
        signs[neighbour] = adjacency.twin(side) < 0 ? -signs[face] : signs[face];
        part.push(neighbour);
      }
    }
    const against = part.filter((face) => signs[face] < 0);
    return 2 * against.length > part.length ? part.filter((face) => signs[face] > 0) : against;
  });
}
