import {
  arcJet,
  arcPoint,
  arcRect,
  distance2,
  isNearlyStraight,
  rectDistance,
  splitArc,
  unionOfRects,
  type Arc,
  type Vec2,
} from './arc';
import { loopArea, solveLevel, type PlaneCurve } from './plane-curve';

class ArcCurve implements PlaneCurve {
  u = NaN;
  v = NaN;
  du = NaN;
  dv = NaN;

  constructor(private readonly arc: Arc) {}

  evaluate(t: number): void {
    [this.u, this.v, this.du, this.dv] = arcJet(this.arc, t);
  }
}

/**
 * The parameters, ascending, at which coordinate `axis` passes `level`. A point exactly at the level counts
 * as below it, so a closed chain of arcs always gives an even number.
 */
export function levelCrossings(arc: Arc, axis: 0 | 1, level: number, from = 0, to = 1): number[] {
  let changes = 0;
  for (let i = axis; i + 3 < arc.length; i += 3) if (arc[i] > level !== arc[i + 3] > level) changes++;
  if (changes === 0) return [];
  if (changes === 1) {
    const t = solveLevel(new ArcCurve(arc), axis === 0 ? 'u' : 'v', level, 0, 1, arc[axis], arc[arc.length - 3 + axis]);
    return [from + (to - from) * t];
  }
  if (to - from < 1e-12) return changes % 2 === 1 ? [from] : [];
  const [left, right] = splitArc(arc, 0.5);
  const middle = (from + to) / 2;
  return [...levelCrossings(left, axis, level, from, middle), ...levelCrossings(right, axis, level, middle, to)];
}

/** Whether a point lies inside a closed chain of arcs. */
export function encloses(chain: Arc[], [x, y]: Vec2): boolean {
  let inside = false;
  for (const arc of chain) for (const t of levelCrossings(arc, 1, y)) if (arcJet(arc, t)[0] > x) inside = !inside;
  return inside;
}

/** A point far from the boundary of the area that closed chains enclose. */
export function interiorPoint(arcs: Arc[]): Vec2 {
  const [, bottom, , top] = unionOfRects(arcs.map(arcRect));
  let best: { point: Vec2; room: number } = { point: arcPoint(arcs[0], 0.5), room: 0 };
  // Odd heights, which no straight edge is likely to run along.
  for (const fraction of [0.4871, 0.2309, 0.7573]) {
    const y = bottom + fraction * (top - bottom);
    const xs = arcs.flatMap((arc) => levelCrossings(arc, 1, y).map((t) => arcJet(arc, t)[0])).sort((a, b) => a - b);
    for (let i = 0; i + 1 < xs.length; i += 2) {
      const point: Vec2 = [(xs[i] + xs[i + 1]) / 2, y];
      let room = (xs[i + 1] - xs[i]) / 2;
      for (const arc of arcs) if (room > best.room) room = closestOnArc(arc, point, room)?.distance ?? room;
      if (room > best.room) best = { point, room };
    }
  }
  return best.point;
}

export interface ArcFoot {
  t: number;
  distance: number;
}

/** The arc's closest point, if one lies within `radius`. */
export function closestOnArc(arc: Arc, point: Vec2, radius = Infinity): ArcFoot | undefined {
  let best: ArcFoot | undefined;
  const search = (piece: Arc, from: number, to: number): void => {
    if (rectDistance(arcRect(piece), point) > (best?.distance ?? radius)) return;
    if (to - from > 1e-6 && !isNearlyStraight(piece)) {
      const [left, right] = splitArc(piece, 0.5);
      search(left, from, (from + to) / 2);
      search(right, (from + to) / 2, to);
      return;
    }
    const t = footOnStraightArc(piece, point);
    const distance = distance2(arcPoint(piece, t), point);
    if (distance <= (best?.distance ?? radius)) best = { t: from + (to - from) * t, distance };
  };
  search(arc, 0, 1);
  return best;
}

/** The closest point of an arc that is nearly straight, by Gauss-Newton steps inside a bracket. */
export function footOnStraightArc(arc: Arc, [px, py]: Vec2): number {
  const [cx, cy] = [arc[arc.length - 3] - arc[0], arc[arc.length - 2] - arc[1]];
  if (cx === 0 && cy === 0) return 0;
  let [low, high] = [0, 1];
  let t = Math.min(1, Math.max(0, ((px - arc[0]) * cx + (py - arc[1]) * cy) / (cx * cx + cy * cy)));
  for (let step = 0; step < 50 && high - low > 1e-14; step++) {
    const [x, y, dx, dy] = arcJet(arc, t);
    const speed = dx * dx + dy * dy;
    // Where control points coincide the derivative vanishes, and the chord tells which way to go.
    const move = speed > 0 ? ((px - x) * dx + (py - y) * dy) / speed : Math.sign((px - x) * cx + (py - y) * cy);
    if (Math.abs(move) < 1e-14) break;
    if (move > 0) low = t;
    else high = t;
    t = t + move > low && t + move < high ? t + move : (low + high) / 2;
  }
  return t;
}

/** The `loopArea` of a closed chain. */
export function signedArea(chain: Arc[]): number {
  return loopArea(
    chain.map((arc) => ({
      curve: new ArcCurve(arc),
      steps: [0, ...straightPieces(arc).map(({ to }) => to)],
      isPolyline: arc.length === 6,
    })),
  );
}

/** A part of a longer curve, with the parameters that it covers there. */
export interface ArcSpan {
  arc: Arc;
  from: number;
  to: number;
}

/** Halves an arc until each piece is nearly straight. */
export function straightPieces(arc: Arc, from = 0, to = 1, depth = 12): ArcSpan[] {
  if (depth === 0 || isNearlyStraight(arc)) return [{ arc, from, to }];
  const [left, right] = splitArc(arc, 0.5);
  const middle = (from + to) / 2;
  return [...straightPieces(left, from, middle, depth - 1), ...straightPieces(right, middle, to, depth - 1)];
}
