import { ModelError } from '../../../errors/model-error';
import { cross, distance, dot, lerp, normalize, pointAt, subtract, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import { edgeBetween, edgeKey, type Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { commonDirection } from '../directions';
import { areaVector, edgeFaces, faceEdges, faceNormal, faceVertices, vertexFaces } from '../queries';
import type { CageEdit, Corner } from '../types';
import { EdgeCuts } from './edge-cuts';

/** Cuts each face between its chosen vertices. Two vertices with no face in common are joined across the faces between. */
export function connectVertices(cage: Cage, vertices: readonly number[]): CageEdit {
  const editor = new CageEditor(cage);
  const cuts = new EdgeCuts(editor);
  const chosen = new Set(vertices);
  for (const { edge, t } of chosen.size === 2 ? pathAcross(cage, vertices[0], vertices[1]) : []) {
    chosen.add(edge[0] === edge[1] ? edge[0] : cuts.cut(edge[0], edge[1], [t])[0]);
  }
  const added = new Map<number, Edge>();
  const isEdge = (a: number, b: number): boolean =>
    added.has(edgeKey(a, b)) || editor.adjacency.sidesOn([a, b]).length > 0;
  for (const face of new Set([...cuts.faces, ...[...chosen].flatMap((vertex) => vertexFaces(cage, vertex))])) {
    let rest = cuts.outline(face);
    const ends = rest.filter(({ vertex }) => chosen.has(vertex));
    const pieces: Corner[][] = [];
    ends.forEach((from, i) => {
      const to = ends[(i + 1) % ends.length];
      const turned = [...rest.slice(rest.indexOf(from)), ...rest.slice(0, rest.indexOf(from))];
      const halves = [turned.slice(0, turned.indexOf(to) + 1), [...turned.slice(turned.indexOf(to)), from]];
      if (isEdge(from.vertex, to.vertex) || !halves.every((half) => liesIn(editor, half, face))) return;
      added.set(edgeKey(from.vertex, to.vertex), edgeBetween(from.vertex, to.vertex));
      pieces.push(halves[0]);
      rest = halves[1];
    });
    editor.replaceFace(face, [rest, ...pieces]);
  }
  if (added.size === 0) {
    const places = vertices.map((vertex) => editor.point(vertex));
    throw new ModelError('Select vertices that lie across a face from each other and share no edge yet.', places);
  }
  return editor.finish({ edges: [...added.values()] });
}

/** False for a piece without area, or one outside a concave face. */
function liesIn(editor: CageEditor, piece: Corner[], face: number): boolean {
  if (piece.length < 3) return false;
  const places = piece.map(({ vertex }) => editor.point(vertex));
  const area = areaVector({ points: places.flat(), corners: [...piece.keys()] }, 0, piece.length);
  return dot(area, faceNormal(editor.source, face)) > 1e-9 * distance(places[0], places[piece.length - 1]) ** 2;
}

/** A point on an edge; on a vertex if the edge names it twice. */
interface Crossing {
  edge: Edge;
  t: number;
}

/** The shortest way over the surface within the upright plane through both vertices; empty if there is none. */
function pathAcross(cage: Cage, start: number, end: number): Crossing[] {
  if (vertexFaces(cage, start).some((face) => faceVertices(cage, face).includes(end))) return [];
  const point = (vertex: number): Vec3 => pointAt(cage.points, vertex);
  const chord = subtract(point(end), point(start));
  const up = commonDirection(
    [start, end].flatMap((vertex) => vertexFaces(cage, vertex)).map((face) => faceNormal(cage, face)),
  );
  const normal = normalize(cross(chord, up));
  const height = (vertex: number): number => {
    const above = dot(subtract(point(vertex), point(start)), normal);
    return above ** 2 < 1e-12 * dot(chord, chord) ? 0 : above;
  };
  const place = ({ edge, t }: Crossing): Vec3 => lerp(point(edge[0]), point(edge[1]), t);
  const crossings = (face: number): Crossing[] => [
    ...faceVertices(cage, face).flatMap((v): Crossing[] => (height(v) === 0 ? [{ edge: [v, v], t: 0 }] : [])),
    ...faceEdges(cage, face)
      .filter(([a, b]) => height(a) * height(b) < 0)
      .map((edge) => ({ edge, t: height(edge[0]) / (height(edge[0]) - height(edge[1])) })),
  ];
  const done = new Set<number>();
  const queue = [{ path: [{ edge: [start, start], t: 0 }] as Crossing[], length: 0 }];
  for (let nearest = queue.pop(); nearest; nearest = queue.sort((a, b) => b.length - a.length).pop()) {
    const { path, length } = nearest;
    const last = path[path.length - 1];
    const [a, b] = last.edge;
    if (a === end && b === end) return path;
    if (done.has(edgeKey(a, b))) continue;
    done.add(edgeKey(a, b));
    for (const next of (a === b ? vertexFaces(cage, a) : edgeFaces(cage, last.edge)).flatMap(crossings)) {
      queue.push({ path: [...path, next], length: length + distance(place(last), place(next)) });
    }
  }
  return [];
}
