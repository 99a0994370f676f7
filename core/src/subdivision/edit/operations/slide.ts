import { ModelError } from '../../../errors/model-error';
import { add, addScaled, dot, mean, pointAt, scale, subtract, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import { adjacencyOf, edgeKey, type Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { edgeMiddle, sideVector } from '../directions';
import { arrivingSide, fansAt } from '../fans';
import { requireSlide } from '../loop-strip';
import { faceCenter, vertexFaces } from '../queries';
import { mirrored, type Symmetry } from '../symmetry';
import type { CageEdit } from '../types';

/** The whole way that a vertex can slide to either side. At a border, one of them is zero. */
export interface Rails {
  vertex: number;
  ahead: Vec3;
  back: Vec3;
}

/** With symmetry, the side that was picked first leads, and vertices on the plane stay on it. */
export function slideRails(cage: Cage, edges: readonly Edge[], symmetry?: Symmetry): Rails[] {
  const pairs = symmetry?.pairUp(edges.flat());
  if (!symmetry || !pairs) return freeRails(cage, edges);
  const sides = edges.map((edge) => symmetry.sideOf(edge));
  const lead = sides.find(Boolean) ?? 1;
  if (edges.length > 0 && edges.flat().every((vertex) => symmetry.sideOf([vertex]) === 0)) {
    const places = edges.map((edge) => edgeMiddle(cage, edge));
    throw new ModelError('Symmetry holds these edges on its plane. Turn it off to slide them.', places);
  }
  return freeRails(
    cage,
    edges.filter((_, i) => sides[i] !== -lead),
  ).flatMap((rails) => {
    const side = lead * symmetry.sideOf([rails.vertex]);
    const [ahead, back] = [rails.ahead, rails.back].map((rail) => mirrored(rail, symmetry.axis, -side));
    const image = { vertex: pairs.get(rails.vertex) ?? rails.vertex, ahead, back };
    return side > 0 ? [rails, image] : side === 0 ? [image] : [];
  });
}

function freeRails(cage: Cage, edges: readonly Edge[]): Rails[] {
  if (edges.length === 0) throw new ModelError('Select the edge loop to slide.');
  const chosen = new Set(edges.map((edge) => edgeKey(...edge)));
  const lean = (rails: Rails[]): Vec3 => rails.map(({ ahead, back }) => subtract(ahead, back)).reduce(add);
  const runs = orderEdges(cage, edges).map((run) =>
    run.map(({ from, vertex, to }) => ({
      vertex,
      ahead: railLeftOf(cage, chosen, from, vertex, to),
      back: railLeftOf(cage, chosen, to, vertex, from),
    })),
  );
  // Separate loops slide the same way.
  return runs.flatMap((run) =>
    dot(lean(run), lean(runs[0])) >= 0
      ? run
      : run.map(({ vertex, ahead, back }) => ({ vertex, ahead: back, back: ahead })),
  );
}

interface LoopVertex {
  from?: number;
  vertex: number;
  to?: number;
}

function orderEdges(cage: Cage, edges: readonly Edge[]): LoopVertex[][] {
  const neighbours = new Map<number, number[]>();
  for (const [a, b] of edges.flatMap((edge) => [edge, edge.toReversed()]))
    neighbours.set(a, [...(neighbours.get(a) ?? []), b]);
  const forks = [...neighbours]
    .filter(([, others]) => others.length > 2)
    .map(([vertex]) => pointAt(cage.points, vertex));
  if (forks.length > 0) throw new ModelError('These edges cross or fork. Select loops that do not meet.', forks);
  const runs: LoopVertex[][] = [];
  for (const [start, ends] of [...neighbours].sort((a, b) => a[1].length - b[1].length)) {
    const run: LoopVertex[] = [];
    let from = ends.at(1);
    for (let vertex: number | undefined = start; vertex !== undefined && neighbours.has(vertex);) {
      const to: number | undefined = neighbours.get(vertex)?.find((other) => other !== from);
      neighbours.delete(vertex);
      run.push({ from, vertex, to });
      [from, vertex] = [vertex, to];
    }
    if (run.length > 0) runs.push(run);
  }
  return runs;
}

function railLeftOf(
  cage: Cage,
  chosen: Set<number>,
  from: number | undefined,
  vertex: number,
  to: number | undefined,
): Vec3 {
  const adjacency = adjacencyOf(cage);
  for (const fan of fansAt(adjacency, vertex, (side) => chosen.has(edgeKey(...adjacency.edge(side))))) {
    const [first, ...inner] = fan.corners;
    const leaves = adjacency.head(first) === to;
    const arrives = cage.corners[arrivingSide(adjacency, fan)] === from;
    if (leaves && arrives) {
      if (inner.length > 0) return mean(inner.map((side) => sideVector(cage, side)));
      return subtract(faceCenter(cage, adjacency.cornerFace[first]), pointAt(cage.points, vertex));
    }
    if (leaves) return scale(sideVector(cage, adjacency.previous(first)), -1);
    if (arrives) return sideVector(cage, fan.corners[inner.length]);
  }
  return [0, 0, 0];
}

/** Moves the edges a fraction of the way to their neighbours, `ahead` when positive. The texture stays in place. */
export function slideEdges(cage: Cage, edges: readonly Edge[], slide: number, symmetry?: Symmetry): CageEdit {
  requireSlide(slide);
  const editor = new CageEditor(cage);
  const moved = new Set<number>();
  for (const { vertex, ahead, back } of slideRails(cage, edges, symmetry)) {
    editor.moveVertex(vertex, addScaled(editor.point(vertex), slide > 0 ? ahead : back, Math.abs(slide)));
    moved.add(vertex);
  }
  const { adjacency } = editor;
  for (const face of new Set(cage.uvs ? [...moved].flatMap((vertex) => vertexFaces(cage, vertex)) : [])) {
    const corners = adjacency.cornersOf(face).map((corner) => {
      const vertex = cage.corners[corner];
      return moved.has(vertex)
        ? editor.slidCorner(corner, vertex, [...adjacency.cornersAt(vertex)])
        : editor.corner(corner);
    });
    editor.setFace(face, corners);
  }
  return editor.finish({ edges: [...edges] });
}
