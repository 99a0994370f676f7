import { ModelError } from '../../../errors/model-error';
import { add, mean, subtract } from '../../../math/vec3';
import type { Cage } from '../../types';
import { CageEditor } from '../cage-editor';
import { groupNearby } from '../../../math/point-tree';
import { vertexFaces } from '../queries';
import type { CageEdit, Corner, Uv } from '../types';
import { meanUv, sameUv } from '../uvs';

/** Merges the vertices at their centre; with a distance, only those that lie so close together. */
export function weldVertices(cage: Cage, vertices: readonly number[], distance?: number): CageEdit {
  if (distance !== undefined && !(distance >= 0)) throw new ModelError('The distance must not be negative.');
  const distinct = [...new Set(vertices)];
  const groups = (distance === undefined ? [distinct] : groupNearby(cage.points, distinct, distance)).filter(
    (group) => group.length > 1,
  );
  if (groups.length === 0) {
    throw new ModelError(
      distance === undefined
        ? 'Select two or more vertices to weld.'
        : `No two of these vertices lie within ${distance} of each other.`,
    );
  }
  return weldGroups(cage, groups);
}

export function weldGroups(cage: Cage, groups: readonly number[][]): CageEdit {
  const editor = new CageEditor(cage);
  for (const [first] of groups) editor.markWelded(first);
  mergeVertices(editor, groups);
  return editor.finish({ vertices: groups.map(([first]) => first) });
}

/** Each group becomes its first vertex. Faces that collapse go, and so do pairs that end up back to back. */
export function mergeVertices(editor: CageEditor, groups: readonly number[][]): void {
  const targets = new Map(groups.flatMap((group) => group.map((vertex) => [vertex, group[0]])));
  const uvs = new Map(groups.flatMap((group) => [...mergedUvs(editor, group)]));
  for (const group of groups) {
    const [first] = group.map((vertex) => editor.point(vertex));
    const offsets = group.map((vertex) => subtract(editor.point(vertex), first));
    editor.moveVertex(group[0], add(first, mean(offsets)));
    for (const vertex of group) editor.sharpenVertex(group[0], editor.vertexSharpness(vertex));
  }
  const merged = (corner: number): Corner => {
    const { vertex, uv } = editor.corner(corner);
    return { vertex: targets.get(vertex) ?? vertex, uv: uvs.get(corner) ?? uv };
  };
  const faces = new Set([...targets.keys()].flatMap((vertex) => vertexFaces(editor.source, vertex)));
  const pieces = [...faces].map((face) => simpleLoops(editor.mapFace(face, (corner) => [merged(corner)])));
  const outlines = new Set(pieces.flat().map(outlineKey));
  [...faces].forEach((face, i) =>
    editor.replaceFace(
      face,
      pieces[i].filter((piece) => !outlines.has(outlineKey(piece.toReversed()))),
    ),
  );
}

/** Where an edge collapses, the UVs at its two ends become one, so that no new seam opens. */
function mergedUvs(editor: CageEditor, group: number[]): Map<number, Uv> {
  if (!editor.source.uvs) return new Map();
  const { adjacency } = editor;
  const corners = new Set(group.flatMap((vertex) => [...adjacency.cornersAt(vertex)]));
  const merged = new Map<number, Uv>();
  for (const seed of corners) {
    if (merged.has(seed)) continue;
    const island = new Set([seed]);
    for (const corner of island) {
      const { vertex, uv } = editor.corner(corner);
      for (const other of [adjacency.next(corner), adjacency.previous(corner)])
        if (corners.has(other)) island.add(other);
      for (const other of adjacency.cornersAt(vertex)) if (sameUv(editor.corner(other).uv, uv)) island.add(other);
    }
    const byVertex = new Map([...island].map((corner) => [adjacency.corners[corner], editor.corner(corner).uv]));
    const uv = meanUv([...byVertex.values()]);
    for (const corner of island) merged.set(corner, uv);
  }
  return merged;
}

/** Cuts an outline wherever it meets a vertex again, and keeps the pieces that still have an inside. */
export function simpleLoops(outline: readonly Corner[]): Corner[][] {
  const loops: Corner[][] = [];
  const path: Corner[] = [];
  for (const corner of outline) {
    const earlier = path.findIndex(({ vertex }) => vertex === corner.vertex);
    if (earlier < 0) path.push(corner);
    else loops.push([path[earlier], ...path.splice(earlier + 1)]);
  }
  return [path, ...loops].filter((loop) => loop.length > 2);
}

function outlineKey(corners: Corner[]): string {
  const vertices = corners.map(({ vertex }) => vertex);
  const first = vertices.indexOf(Math.min(...vertices));
  return [...vertices.slice(first), ...vertices.slice(0, first)].join();
}
