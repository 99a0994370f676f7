import { cross, distance, length, normalize, subtract, type Vec3 } from '../../math/vec3';
import type { ShellEdges } from './edges/shell-edges';
import { allocateFaceMesh, type FaceMesh } from './face-mesh';

/** The triangle's height over its longest side. */
export function triangleWidth(a: Vec3, b: Vec3, c: Vec3): number {
  return length(cross(subtract(b, a), subtract(c, a))) / Math.max(distance(a, b), distance(b, c), distance(c, a)) || 0;
}

/**
 * The last resort: spans each loop of the face with flat triangles, without asking the surface. Also gives the
 * width of the widest.
 */
export function fillBoundary(edges: ShellEdges, face: number): { mesh: FaceMesh; width: number } {
  const corners = loopsOfNodes(edges, face).flatMap((loop) => clipShortestEars(loop, edges.nodePoints));
  const mesh = allocateFaceMesh(corners.length, corners.length);
  const { rect } = edges.joined.outlines[face];
  let width = 0;
  for (let first = 0; first < corners.length; first += 3) {
    const [a, b, c] = corners.slice(first, first + 3).map((node) => edges.nodePoints[node]);
    const normal = normalize(cross(subtract(b, a), subtract(c, a)));
    width = Math.max(width, triangleWidth(a, b, c));
    [a, b, c].forEach((point, k) => {
      mesh.positions.set(point, 3 * (first + k));
      mesh.normals.set(normal.some(Boolean) ? normal : [0, 0, 1], 3 * (first + k));
      mesh.parameters.set(rect.slice(0, 2), 2 * (first + k));
      mesh.triangles[first + k] = first + k;
    });
  }
  mesh.nodes.set(corners);
  return { mesh, width };
}

/** Anticlockwise as seen from the face's front. A loop that touches itself is parted there. */
function loopsOfNodes(edges: ShellEdges, face: number): number[][] {
  const reversed = edges.joined.outlines[face].face.reversed ?? false;
  const following = new Map<number, number[]>();
  for (const source of edges.ofFace[face]) {
    const { nodes } = edges.samplesOf(source.edge);
    const run = edges.hasFaceOnLeft(source) === reversed ? [...nodes].reverse() : nodes;
    for (let i = 1; i < run.length; i++) following.set(run[i - 1], [...(following.get(run[i - 1]) ?? []), run[i]]);
  }
  const loops: number[][] = [];
  for (const start of following.keys()) {
    const path: number[] = [];
    const onPath = new Set<number>();
    for (let node: number | undefined = start; node !== undefined; node = following.get(node)?.pop()) {
      if (onPath.has(node)) {
        loops.push(path.splice(path.lastIndexOf(node)));
        for (const each of loops[loops.length - 1]) onPath.delete(each);
      }
      path.push(node);
      onPath.add(node);
    }
  }
  return loops;
}

/**
 * Always cutting the shortest diagonal zips up a thin loop, however it bends in space. `clipEars` would need a
 * plane to see it in.
 */
function clipShortestEars(loop: number[], points: Vec3[]): number[] {
  const at = (i: number): number => loop[(i + loop.length) % loop.length];
  const diagonalAt = (i: number): number => distance(points[at(i - 1)], points[at(i + 1)]);
  const diagonals = loop.map((_, i) => diagonalAt(i));
  const corners: number[] = [];
  while (loop.length >= 3) {
    let ear = 0;
    for (let i = 1; i < loop.length; i++) if (diagonals[i] < diagonals[ear]) ear = i;
    corners.push(at(ear - 1), at(ear), at(ear + 1));
    loop.splice(ear, 1);
    diagonals.splice(ear, 1);
    for (const i of [ear - 1, ear]) diagonals[(i + loop.length) % loop.length] = diagonalAt(i % loop.length);
  }
  return corners;
}
