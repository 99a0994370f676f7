import { arcEnd, arcRect, arcStart, rectDistance, splitArc, type Arc, type Vec2 } from './arc';

/** How often closed chains of arcs run anticlockwise round a point that lies on none of them. */
export function windingNumber(arcs: readonly Arc[], point: Vec2): number {
  return arcs.reduce((sum, arc) => sum + crossings(arc, point, 40), 0);
}

/** Of a ray from the point along x, upward ones less downward ones. Seen from outside its hull, an arc counts as its chord. */
function crossings(arc: Arc, point: Vec2, depth: number): number {
  if (depth > 0 && arc.length > 6 && rectDistance(arcRect(arc), point) === 0)
    return splitArc(arc, 0.5).reduce((sum, half) => sum + crossings(half, point, depth - 1), 0);
  const [[x, y], [x0, y0], [x1, y1]] = [point, arcStart(arc), arcEnd(arc)];
  if (y0 <= y === y1 <= y || x0 + ((x1 - x0) * (y - y0)) / (y1 - y0) <= x) return 0;
  return y1 > y0 ? 1 : -1;
}
