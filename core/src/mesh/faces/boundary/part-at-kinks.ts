import { countBelow } from '../../../math/sorted';
import { nextEdge, previousEdge, FRAME_VERTICES, triangleOf } from '../../triangulation/triangulation';
import { NEAR_KINK } from './face-boundary';
import type { FaceSheet } from '../face-sheet';
import type { ShellEdges } from '../edges/shell-edges';

/**
 * Gives each vertex on a kink one copy for each fan of triangles between constraints, with the normal of that
 * side. Nothing can be located by vertex afterwards, but no flip or split crosses a constraint.
 */
export function partAtKinks(sheet: FaceSheet, edges: ShellEdges): void {
  const { mesh, outline } = sheet;
  const levelsX = outline.kinksU.map((u) => sheet.xOf(u));
  const levelsY = outline.kinksV.map((v) => sheet.yOf(v));
  if (levelsX.length + levelsY.length === 0) return;
  for (let vertex = mesh.vertexCount - 1; vertex >= FRAME_VERTICES; vertex--) {
    const [x, y] = [mesh.x[vertex], mesh.y[vertex]];
    const [kinkX, kinkY] = [levelNear(levelsX, x), levelNear(levelsY, y)];
    if (mesh.leaving[vertex] < 0 || mesh.isPole(vertex) || (kinkX === undefined && kinkY === undefined)) continue;
    fansAround(sheet, vertex).forEach((fan, i) => {
      if (i === 1 && sheet.nodes[vertex] < 0) sheet.nodes[vertex] = edges.addNode(sheet.positionOf(vertex));
      const copy = i === 0 ? vertex : sheet.addBareVertex(x, y);
      sheet.nodes[copy] = sheet.nodes[vertex];
      sheet.neighbours[copy] = sheet.neighbours[vertex];
      const [towardsX, towardsY] = middleOfFan(sheet, vertex, fan);
      sheet.describe(copy, ontoSide(x, kinkX, towardsX), ontoSide(y, kinkY, towardsY));
      sheet.setMetric(copy);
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
function fansAround({ mesh }: FaceSheet, vertex: number): number[][] {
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

function middleOfFan({ mesh }: FaceSheet, vertex: number, fan: number[]): [number, number] {
  const others = fan.flatMap((edge) => [mesh.origins[nextEdge(edge)], mesh.origins[previousEdge(edge)]]);
  const mean = (read: (other: number) => number): number =>
    others.reduce((sum, other) => sum + read(other), 0) / others.length;
  return [mean((other) => mesh.xSeenFrom(other, vertex)), mean((other) => mesh.ySeenFrom(other, vertex))];
}
