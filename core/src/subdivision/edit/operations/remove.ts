import { ModelError } from '../../../errors/model-error';
import type { Cage } from '../../types';
import { edgeKey, type Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { linkSides, borderSides } from '../chains';
import { faceAcross, floodFaces } from '../fans';
import { edgeFaces, faceCenter, vertexFaces, vertexNeighbours } from '../queries';
import { requireSides } from '../require-sides';
import type { CageEdit, CageElements, Corner } from '../types';

/** The faces that cannot do without these elements. */
export function facesUsing(cage: Cage, { vertices = [], edges = [], faces = [] }: Partial<CageElements>): number[] {
  const around = [
    ...vertices.map((vertex) => vertexFaces(cage, vertex)),
    ...edges.map((edge) => edgeFaces(cage, edge)),
  ];
  return [...new Set([...faces, ...around.flat()])];
}

/** Leaves holes. */
export function deleteElements(cage: Cage, elements: Partial<CageElements>): CageEdit {
  const editor = new CageEditor(cage);
  for (const face of facesUsing(cage, elements)) editor.removeFace(face);
  return editor.finish();
}

/** Each connected patch becomes one face. */
export function dissolveFaces(cage: Cage, faces: readonly number[]): CageEdit {
  const editor = new CageEditor(cage);
  const chosen = new Set(faces);
  const groups = floodFaces(editor.adjacency, faces, (side) => chosen.has(faceAcross(editor.adjacency, side)));
  if (groups.every((group) => group.length === 1))
    throw new ModelError('Select two or more neighbouring faces to dissolve.');
  const merged = mergeFaces(editor, groups);
  for (const [face, corners] of merged) editor.setFace(face, corners);
  return editor.finish({ faces: [...merged.keys()] });
}

/** Merges the faces on both sides. Vertices left with only two edges go as well, so dissolving a loop undoes inserting it. */
export function dissolveEdges(cage: Cage, edges: readonly Edge[]): CageEdit {
  requireSides(cage, edges, 'inner', 'Only edges between two faces can be dissolved.');
  const editor = new CageEditor(cage);
  const chosen = new Set(edges.map((edge) => edgeKey(...edge)));
  const crosses = (side: number): boolean => chosen.has(edgeKey(...editor.adjacency.edge(side)));
  const merged = mergeFaces(editor, floodFaces(editor.adjacency, facesUsing(cage, { edges: [...edges] }), crosses));
  const idle = [...new Set(edges.flat())].filter(
    (vertex) => vertexNeighbours(cage, vertex).filter((other) => !chosen.has(edgeKey(vertex, other))).length === 2,
  );
  return dropVertices(editor, merged, idle);
}

/** Merges the faces round each vertex. One with only two edges just leaves its faces. */
export function dissolveVertices(cage: Cage, vertices: readonly number[]): CageEdit {
  if (vertices.length === 0) throw new ModelError('Select the vertices, edges or faces to dissolve.');
  const editor = new CageEditor(cage);
  const hubs = new Set(vertices.filter((vertex) => vertexNeighbours(cage, vertex).length > 2));
  const crosses = (side: number): boolean => editor.adjacency.edge(side).some((vertex) => hubs.has(vertex));
  const merged = mergeFaces(editor, floodFaces(editor.adjacency, facesUsing(cage, { vertices: [...hubs] }), crosses));
  return dropVertices(editor, merged, vertices);
}

/** Removes all but the first face of each group, and gives the outline that the first should take. */
function mergeFaces(editor: CageEditor, groups: number[][]): Map<number, Corner[]> {
  const merged = new Map<number, Corner[]>();
  for (const group of groups) {
    const borders = linkSides(editor.adjacency, borderSides(editor.adjacency, group));
    if (borders.length !== 1 || borders[0].sides.length < 3) {
      const places = group.map((face) => faceCenter(editor.source, face));
      throw new ModelError('These faces cannot become one, because they do not have a single outline.', places);
    }
    merged.set(
      group[0],
      borders[0].sides.map((side) => editor.corner(side)),
    );
    for (const face of group.slice(1)) editor.removeFace(face);
  }
  return merged;
}

function dropVertices(editor: CageEditor, merged: Map<number, Corner[]>, vertices: readonly number[]): CageEdit {
  const outlines = new Map(merged);
  const outlineOf = (face: number): Corner[] => outlines.get(face) ?? editor.faceCorners(face);
  const mergedAt = new Map<number, number[]>();
  for (const [face, corners] of merged)
    for (const { vertex } of corners) mergedAt.set(vertex, [...(mergedAt.get(vertex) ?? []), face]);
  for (const vertex of vertices) {
    const kept = vertexFaces(editor.source, vertex).filter((face) => !editor.isRemoved(face) && !merged.has(face));
    const faces = [...kept, ...(mergedAt.get(vertex) ?? [])];
    if (faces.some((face) => outlineOf(face).length <= 3)) continue;
    for (const face of faces) {
      const corners = outlineOf(face);
      const at = corners.findIndex((corner) => corner.vertex === vertex);
      const [before, after] = [corners.length - 1, 1].map((step) => corners[(at + step) % corners.length].vertex);
      editor.sharpen(before, after, Math.max(editor.sharpness(before, vertex), editor.sharpness(vertex, after)));
      outlines.set(face, corners.toSpliced(at, 1));
    }
  }
  if (outlines.size === 0) {
    throw new ModelError(
      'A face needs at least three vertices.',
      vertices.map((vertex) => editor.point(vertex)),
    );
  }
  for (const [face, corners] of outlines) editor.setFace(face, corners);
  return editor.finish();
}
