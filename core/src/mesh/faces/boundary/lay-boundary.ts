import { assignWindings, constrain, constrainAcross } from '../../triangulation/constraints';
import { insertionOrder } from '../../triangulation/insertion-order';
import { FRAME_VERTICES, nextEdge } from '../../triangulation/triangulation';
import { isPole, type FaceBoundary, type Segment } from './face-boundary';
import type { FaceTriangulation } from '../face-triangulation';

/** A boundary point that lies on a segment or on its wrong side. */
export interface MisplacedPoint {
  point: number;
  segment: Segment;
}

export interface LaidBoundary {
  /** The vertex of each boundary point. Points at one place have the same. */
  vertices: number[];
  /** Each entry is one fault, with the misplaced points that could be its cause. */
  crossings: MisplacedPoint[][];
  /** Some segments are missing from the triangulation, because others were in their way. */
  crosses: boolean;
}

const MAX_STRAYS = 32;

/** Triangulates the boundary polygons afresh. With `force`, segments that cross are cut where they do. */
export function layBoundary(triangulation: FaceTriangulation, boundary: FaceBoundary, force: boolean): LaidBoundary {
  const { mesh } = triangulation;
  const vertices = insertPoints(triangulation, boundary);
  const crossings: MisplacedPoint[][] = [];
  let byEnds: Map<string, Segment> | undefined;
  for (const segment of boundary.segments) {
    const from = vertices[segment.from];
    const to = vertices[segment.to];
    const obstacle = from === to ? undefined : constrain(mesh, from, to, 1);
    if (!obstacle) continue;
    if (force) constrainAcross(mesh, [from, to, 1], (x, y) => triangulation.addVertex(x, y));
    else if ('vertex' in obstacle) crossings.push([{ point: obstacle.vertex - FRAME_VERTICES, segment }]);
    else {
      byEnds ??= new Map(boundary.segments.map((each) => [`${vertices[each.from]} ${vertices[each.to]}`, each]));
      const [a, b] = [mesh.origins[obstacle.edge], mesh.origins[nextEdge(obstacle.edge)]];
      const other = (byEnds.get(`${a} ${b}`) ?? byEnds.get(`${b} ${a}`)) as Segment;
      const beyond = (line: Segment, { from, to }: Segment): MisplacedPoint => ({
        point: mesh.side(vertices[line.from], vertices[line.to], vertices[from]) < 0 ? from : to,
        segment: line,
      });
      crossings.push([beyond(segment, other), beyond(other, segment)]);
    }
  }
  if (crossings.length > 0) return { vertices, crossings, crosses: true };
  assignWindings(mesh);
  return { vertices, crossings: force ? [] : strayLoops(triangulation, boundary), crosses: false };
}

function insertPoints(triangulation: FaceTriangulation, { points, hasPoles }: FaceBoundary): number[] {
  const { mesh } = triangulation;
  mesh.reset(hasPoles);
  const vertices = points.map((point) => {
    const { x, y } = point;
    const vertex = isPole(point) ? triangulation.addBareVertex(x, y) : triangulation.addVertex(x, y);
    triangulation.nodes[vertex] = point.node;
    triangulation.neighbours[vertex] = point.neighbour;
    return vertex;
  });
  let previous = 0;
  for (const point of insertionOrder(points.length)) {
    if (points[point].dropped) continue;
    const vertex = vertices[point];
    if (!(Math.abs(mesh.x[vertex]) + Math.abs(mesh.y[vertex]) < 16 || mesh.isPole(vertex))) {
      throw new Error('its trim curves are not finite');
    }
    const triangle = mesh.locate(vertex, previous);
    const same = mesh.cornerAt(triangle, vertex);
    if (same < 0) mesh.insert(vertex, triangle);
    previous = vertices[point] = same < 0 ? vertex : same;
  }
  return vertices;
}

/** A small loop can lie wholly between a coarse chord and its curve. Nothing crosses, but the windings are wrong. */
function strayLoops({ mesh }: FaceTriangulation, { points, segments }: FaceBoundary): MisplacedPoint[][] {
  const strays = new Set<number>();
  for (let triangle = 0; triangle < mesh.triangleCount && strays.size < MAX_STRAYS; triangle++) {
    const winding = mesh.windings[triangle];
    if (winding < 0 || winding > 1) strays.add(mesh.origins[3 * triangle] - FRAME_VERTICES);
  }
  return [...strays].map((point) => {
    const { x, y } = points[point];
    const isBeside = ({ from, to }: Segment): boolean =>
      (x - points[from].x) * (points[to].x - x) + (y - points[from].y) * (points[to].y - y) > 0;
    return segments.filter(isBeside).map((segment) => ({ point, segment }));
  });
}
