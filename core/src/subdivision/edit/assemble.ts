import { ModelError } from '../../errors/model-error';
import { pointAt } from '../../math/vec3';
import { inheritFaceIds } from '../face-ids';
import { creaseBetween } from '../topology/tapers';
import type { Cage, Polygons } from '../types';
import { Adjacency, edgeBetween, type Edge } from './adjacency';
import { refuseNewFaults, separatePinches } from './manifold';
import { faceVertices } from './queries';
import type { CageEdit, CageElements, Changes } from './types';
import { cornerUv, indexUvs } from './uvs';

export function assemble(source: Cage, changes: Changes, selection: CageElements): CageEdit {
  const { polygons, cornerUvs, faceNumbers } = listFaces(source, changes);
  if (polygons.faceSizes.length === 0) throw new ModelError('That would leave the cage without any face.');
  const adjacency = new Adjacency(polygons);
  const touched = touchedVertices(source, changes);
  refuseNewFaults(source, changes, adjacency, touched);
  const { points, corners } = dropUnusedVertices(separatePinches(polygons, adjacency, touched, changes.welded));

  const newVertices = (vertex: number): number[] => [...new Set(adjacency.cornersAt(vertex).map((at) => corners[at]))];
  const newEdges = (edge: Edge): Edge[] =>
    adjacency
      .sidesOn(edge)
      .slice(0, 1)
      .map((side) => edgeBetween(corners[side], corners[adjacency.next(side)]));
  const newFaces = (faces: number[]): number[] => faces.map((face) => faceNumbers[face]).filter((face) => face >= 0);
  const holes = [
    ...source.holes.filter((face) => !changes.faces.has(face)),
    ...[...changes.faces].filter(([, edited]) => edited?.hole).map(([face]) => face),
  ];
  const origins = [...faceNumbers.keys()]
    .filter((face) => faceNumbers[face] >= 0)
    .map((face) => (face < source.faceSizes.length ? face : (changes.faces.get(face)?.partOf ?? -1)));
  const cage: Cage = {
    ...source,
    ...inheritFaceIds(source, origins),
    points: reuse(source.points, points),
    faceSizes: reuse(source.faceSizes, polygons.faceSizes),
    corners: reuse(source.corners, corners),
    creases: [...changes.creases.values()].flatMap((crease) =>
      adjacency
        .sidesOn([crease[0], crease[1]])
        .slice(0, 1)
        .map((side) => {
          const [, to, sharpness, taper = 0] = crease;
          const towardsHead = adjacency.head(side) === to ? taper : -taper;
          return creaseBetween(corners[side], corners[adjacency.next(side)], sharpness, towardsHead);
        }),
    ),
    sharpVertices: [...changes.sharpVertices].flatMap(([vertex, sharpness]) =>
      newVertices(vertex).map((copy): [number, number] => [copy, sharpness]),
    ),
    holes: newFaces(holes).sort((a, b) => a - b),
    ...(source.uvs && { uvs: indexUvs(corners, cornerUvs, points.length / 3) }),
  };
  const { vertices, edges, faces } = selection;
  return {
    cage,
    selection: { vertices: vertices.flatMap(newVertices), edges: edges.flatMap(newEdges), faces: newFaces(faces) },
  };
}

/** Arrays that keep their identity cost nothing in history, and keep what was worked out from them. */
function reuse(before: number[], after: number[]): number[] {
  return before.length === after.length && before.every((value, i) => value === after[i]) ? before : after;
}

function listFaces(
  source: Cage,
  changes: Changes,
): { polygons: Polygons; cornerUvs: number[]; faceNumbers: Int32Array } {
  const polygons: Polygons = { points: changes.points, faceSizes: [], corners: [] };
  const cornerUvs: number[] = [];
  const faceNumbers = new Int32Array(changes.faceCount).fill(-1);
  for (let face = 0, start = 0; face < changes.faceCount; start += source.faceSizes[face++] ?? 0) {
    const before = polygons.corners.length;
    if (changes.faces.has(face)) {
      for (const { vertex, uv } of changes.faces.get(face)?.corners ?? []) {
        polygons.corners.push(vertex);
        cornerUvs.push(...uv);
      }
    } else {
      for (let corner = start; corner < start + source.faceSizes[face]; corner++) {
        polygons.corners.push(source.corners[corner]);
        if (source.uvs) cornerUvs.push(...cornerUv(source, corner));
      }
    }
    if (polygons.corners.length > before)
      faceNumbers[face] = polygons.faceSizes.push(polygons.corners.length - before) - 1;
  }
  return { polygons, cornerUvs, faceNumbers };
}

function touchedVertices(source: Cage, changes: Changes): Set<number> {
  const touched = new Set<number>();
  for (const [face, edited] of changes.faces) {
    if (face < source.faceSizes.length) for (const vertex of faceVertices(source, face)) touched.add(vertex);
    for (const { vertex } of edited?.corners ?? []) touched.add(vertex);
  }
  return touched;
}

function dropUnusedVertices({ points, faceSizes, corners }: Polygons): Polygons {
  const numbers = new Int32Array(points.length / 3).fill(-1);
  for (const vertex of corners) numbers[vertex] = 0;
  const kept: number[] = [];
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    if (numbers[vertex] === 0) numbers[vertex] = kept.push(...pointAt(points, vertex)) / 3 - 1;
  }
  return { points: kept, faceSizes, corners: corners.map((vertex) => numbers[vertex]) };
}
