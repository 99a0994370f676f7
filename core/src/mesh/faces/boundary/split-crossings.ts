import { boxDiagonal } from '../../../math/box';
import { addScaled } from '../../../math/vec3';
import type { ShellEdges } from '../edges/shell-edges';
import { NO_FACE, type FaceTriangulation } from '../face-triangulation';
import type { FaceBoundary, Segment } from './face-boundary';
import { layBoundary, type LaidBoundary } from './lay-boundary';
import { BoundaryStraightener } from './straighten-boundary';

const MAX_ROUNDS = 120;
const STRAIGHTENING_ROUNDS = 40;
/** Of the tolerance: a new point stands this far off the surface, so that its gussets have area on a plane too. */
const LIFT = 0.01;

/**
 * Cuts segments where they cross or touch and cannot be straightened, until all can be laid. The neighbour still has
 * the whole segment, so each cut leaves a gusset: the thin triangle between it and its two parts.
 */
export function splitCrossings(
  triangulation: FaceTriangulation,
  edges: ShellEdges,
  boundary: FaceBoundary,
): LaidBoundary {
  const { points, segments, gussets } = boundary;
  const split = (segment: Segment, point: number): void => {
    gussets.push(segment.from, segment.to, point);
    segments.push({ ...segment, from: point });
    segment.to = point;
  };
  const straightener = new BoundaryStraightener(triangulation, edges, boundary);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const laid = layBoundary(triangulation, boundary, false);
    if (!laid.crosses) return laid;
    const changed = new Set<Segment>();
    for (const crossing of laid.crossings) {
      const involved = crossing.map(({ segment }) => segment);
      if (involved.some((segment) => changed.has(segment))) continue;
      const straightened = round < STRAIGHTENING_ROUNDS ? straightener.dropEnd(involved, changed) : [];
      for (const segment of straightened) changed.add(segment);
      if (straightened.length > 0 || (involved.length === 1 && points[crossing[0].point].dropped)) continue;
      const [first, second] = involved.map(({ from, to }) => [laid.vertices[from], laid.vertices[to]]);
      let { point } = crossing[0];
      if (involved.length === 2) {
        const { mesh, outline, targets } = triangulation;
        const [before, after] = first.map((vertex) => mesh.side(second[0], second[1], vertex));
        const between = (values: Float64Array): number =>
          values[first[0]] + (before / (before - after)) * (values[first[1]] - values[first[0]]);
        const [x, y] = [between(mesh.x), between(mesh.y)];
        const surface = outline.compiled;
        surface.evaluate(triangulation.uOf(x), triangulation.vOf(y));
        const lift = LIFT * Math.min(targets.tolerance, 1e-3 * boxDiagonal(outline.box));
        const place = addScaled([surface.x, surface.y, surface.z], [surface.nx, surface.ny, surface.nz], lift);
        point = points.push({ x, y, node: edges.addNode(place), neighbour: NO_FACE }) - 1;
      }
      for (const segment of involved) {
        split(segment, point);
        changed.add(segment);
      }
    }
  }
  throw new Error('its trim loops cross too often');
}
