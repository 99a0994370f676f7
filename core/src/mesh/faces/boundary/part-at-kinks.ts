import { countBelow } from '../../../math/sorted';
import { nextEdge, previousEdge, FRAME_VERTICES, triangleOf } from '../../triangulation/triangulation';
import { NEAR_KINK } from './face-boundary';
import type { FaceTriangulation } from '../face-triangulation';
import type { ShellEdges } from '../edges/shell-edges';

/**
 * Gives each vertex on a kink one copy for each fan of triangles between constraints, with the normal of that
 * side. Nothing can be located by vertex afterwards, but no flip or split crosses a constraint.
 */
export function partAtKinks(triangulation: FaceTriangulation, edges: ShellEdges): void {
  const { mesh, outline } = triangulation;
  const levelsX = outline.kinksU.map((u) => triangulation.xOf(u));
  const levelsY = outline.kinksV.map((v) => triangulation.yOf(v));
  if (levelsX.length + levelsY.length === 0) return;
  for (let vertex = mesh.vertexCount - 1; vertex >= FRAME_VERTICES; vertex--) {
    const [x, y] = [mesh.x[vertex], mesh.y[vertex]];
    const [kinkX, kinkY] = [levelNear(levelsX, x), levelNear(levelsY, y)];
    if (mesh.leaving[vertex] < 0 || mesh.isPole(vertex) || (kinkX === undefined && kinkY === undefined)) continue;
    fansAround(triangulation, vertex).forEach((fan, i) => {
      if (i === 1 && triangulation.nodes[vertex] < 0)
        triangulation.nodes[vertex] = edges.addNode(triangulation.positionOf(vertex));
      const copy = i === 0 ? vertex : triangulation.addBareVertex(x, y);
      triangulation.nodes[copy] = triangulation.nodes[vertex];
      triangulation.neighbours[copy] = triangulation.neighbours[vertex];
      const [towardsX, towardsY] = middleOfFan(triangulation, vertex, fan);
      triangulation.describe(copy, ontoSide(x, kinkX, towardsX), ontoSide(y, kinkY, towardsY));
      triangulation.setMetric(copy);
      for (const edge of fan) mesh.origins[edge] = copy;
    });
  }
}

function levelNear(levels: number[], value: number): number | undefined {
  const next = countBelow(levels, value);
  const nearest = next === levels.length || value - levels[next - 1] < levels[next] - value ? next - 1 : next;
  return Math.abs(levels[nearest] - value) < NEAR_KINK ? levels[nearest] : undefined;
}

function ontoSide(value: number, level: number | undefined, towards: number): number {
  if (level === undefined) return value;
  return towards > level ? Math.max(value, level + 1e-11) : Math.min(value, level - 1e-11);
}

/** The edges that leave the vertex inside the face, in groups that no constraint parts. None if no constraint meets it. */
function fansAround({ mesh }: FaceTriangulation, vertex: number): number[][] {
  const spokes = [mesh.leaving[vertex]];
  for (let edge = mesh.twins[previousEdge(spokes[0])]; edge !== spokes[0]; edge = mesh.twins[previousEdge(edge)]) {
    spokes.push(edge);
  }
  const first = spokes.findIndex((edge) => mesh.marks[edge] !== 0);
  const fans: number[][] = [];
  for (let i = 0; first >= 0 && i < spokes.length; i++) {
    const edge = spokes[(first + i) % spokes.length];
    if (mesh.marks[edge] !== 0) fans.push([]);
    fans[fans.length - 1].push(edge);
  }
  return fans.filter(([edge]) => mesh.windings[triangleOf(edge)] > 0);
}

function middleOfFan({ mesh }: FaceTriangulation, vertex: number, fan: number[]): [number, number] {
  const others = fan.flatMap((edge) => [mesh.origins[nextEdge(edge)], mesh.origins[previousEdge(edge)]]);
  const mean = (read: (other: number) => number): number =>
    others.reduce((sum, other) => sum + read(other), 0) / others.length;
  return [mean((other) => mesh.xSeenFrom(other, vertex)), mean((other) => mesh.ySeenFrom(other, vertex))];
}
