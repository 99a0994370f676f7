import { insertionOrder } from '../../triangulation/insertion-order';
import { nextEdge, type Triangulation } from '../../triangulation/triangulation';
import type { FaceTriangulation } from '../face-triangulation';

/** In the metric, where a step between seeds is about 0.7. A seed nearer to a constraint would only make slivers. */
const CLEARANCE = 0.2;

/** Inserts those of the packed xy points that lie in the face and clear of its constraints. */
export function insertSeeds(triangulation: FaceTriangulation, seeds: number[]): void {
  const { mesh } = triangulation;
  let previous = 0;
  for (const seed of insertionOrder(seeds.length / 2)) {
    const vertex = triangulation.addVertex(seeds[2 * seed], seeds[2 * seed + 1]);
    const triangle = mesh.locate(vertex, previous);
    const fits = mesh.windings[triangle] > 0 && isClear(mesh, triangle, vertex);
    if (fits && mesh.insert(vertex, triangle)) previous = vertex;
    else mesh.vertexCount--;
  }
}

function isClear(mesh: Triangulation, triangle: number, vertex: number): boolean {
  const { origins, marks, metrics, x, y } = mesh;
  const xx = metrics[3 * vertex];
  const xy = metrics[3 * vertex + 1];
  const yy = metrics[3 * vertex + 2];
  for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
    const from = origins[edge];
    let px = x[vertex] - x[from];
    let py = y[vertex] - y[from];
    if (marks[edge] !== 0) {
      const to = origins[nextEdge(edge)];
      const dx = x[to] - x[from];
      const dy = y[to] - y[from];
      const along =
        ((xx * dx + xy * dy) * px + (xy * dx + yy * dy) * py) / ((xx * dx + 2 * xy * dy) * dx + yy * dy * dy);
      px -= Math.max(0, Math.min(1, along)) * dx;
      py -= Math.max(0, Math.min(1, along)) * dy;
    }
    if (!((xx * px + 2 * xy * py) * px + yy * py * py > CLEARANCE * CLEARANCE)) return false;
  }
  return true;
}
