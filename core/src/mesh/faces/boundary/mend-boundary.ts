import { distance } from '../../../math/vec3';
import { findEdge } from '../../triangulation/constraints';
import { FRAME_VERTICES, triangleOf } from '../../triangulation/triangulation';
import type { ShellEdges } from '../edges/shell-edges';
import { BACKWARDS, type FaceTriangulation } from '../face-triangulation';
import { triangleWidth } from '../fill-boundary';
import type { FaceBoundary } from './face-boundary';

/** Whether every segment that another face has too is an uncut edge, with the face on its left only. */
export function keepsSharedSegments(
  { mesh }: FaceTriangulation,
  { joined }: ShellEdges,
  { segments }: FaceBoundary,
  vertices: number[],
): boolean {
  return segments.every(({ from, to, source }) => {
    if (joined.edges[source.edge].uses.length === 1 || vertices[from] === vertices[to]) return true;
    const edge = findEdge(mesh, vertices[from], vertices[to]);
    return edge >= 0 && mesh.windings[triangleOf(edge)] > 0 && mesh.windings[triangleOf(mesh.twins[edge])] <= 0;
  });
}

/**
 * Makes the regions that the loops wind round backwards part of the face. Triangles that each count as often as
 * their winding number have exactly the loops as their border. Gives the width of the widest that counts wrongly.
 */
export function coverByWinding(triangulation: FaceTriangulation): number {
  const { windings, origins, triangleCount } = triangulation.mesh;
  let widest = 0;
  triangulation.countsWindings = true;
  for (let triangle = 0; triangle < triangleCount; triangle++) {
    const winding = windings[triangle];
    if (winding === 0 || winding === 1) continue;
    const corners = [...origins.subarray(3 * triangle, 3 * triangle + 3)];
    if (Math.abs(winding) >= BACKWARDS || Math.min(...corners) < FRAME_VERTICES) {
      throw new Error('its trim loops do not close');
    }
    if (winding < 0) windings[triangle] = BACKWARDS - winding;
    for (const corner of corners.filter((each) => triangulation.mesh.isPole(each))) triangulation.aimPole(corner, 0, 0);
    const [a, b, c] = corners.map((corner) => triangulation.positionOf(corner));
    widest = Math.max(widest, triangleWidth(a, b, c));
  }
  return widest;
}

/**
 * Boundary points at one place in (u, v) are one vertex. Their nodes merge if they are at one place in space too.
 * Otherwise gussets lead from the segments as the neighbours have them to the segments as they were laid.
 */
export function joinTouchingPoints(
  { nodes, outline }: FaceTriangulation,
  edges: ShellEdges,
  { points, segments, gussets }: FaceBoundary,
  vertices: number[],
): void {
  let moved: Map<number, number> | undefined;
  points.forEach(({ node }, point) => {
    const other = nodes[vertices[point]];
    if (other === node) return;
    if (distance(edges.nodePoints[node], edges.nodePoints[other]) <= 1e5 * outline.rounding)
      edges.mergeNodes(node, other);
    else (moved ??= new Map()).set(point, vertices[point] - FRAME_VERTICES);
  });
  if (!moved) return;
  for (const { from, to } of segments) {
    const [start, end] = [moved.get(from) ?? from, moved.get(to) ?? to];
    if (end !== to) gussets.push(from, to, end);
    if (start !== from) gussets.push(from, end, start);
  }
}
