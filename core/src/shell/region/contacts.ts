import {
  arcEnd,
  arcJet,
  arcPoint,
  arcRect,
  arcStart,
  distance2,
  offsetsFromChord,
  rectDistance,
  rectsMeet,
  splitArc,
  type Arc,
  type Vec2,
} from './arc';
import { footOnStraightArc } from './arc-queries';

const gapTo = (arc: Arc, point: Vec2): number => distance2(arcPoint(arc, footOnStraightArc(arc, point)), point);
const chordOf = (arc: Arc): Vec2 => [arc[arc.length - 3] - arc[0], arc[arc.length - 2] - arc[1]];

/**
 * Where two nearly straight arcs meet: the ends of one that lie on the other, and one point for each further
 * stretch where they cross or touch. Arcs that overlap give the ends of the overlap only.
 */
export function arcContacts(a: Arc, b: Arc, tolerance: number): { ends: Vec2[]; crossings: Vec2[] } {
  const endsOn = (arc: Arc, other: Arc): Vec2[] =>
    [arcStart(arc), arcEnd(arc)].filter(
      (end) => rectDistance(arcRect(other), end) <= tolerance && gapTo(other, end) <= tolerance,
    );
  const stayTogether = (from: Vec2, to: Vec2): boolean => {
    const [start, end] = [footOnStraightArc(a, from), footOnStraightArc(a, to)];
    return [0.5, 0.2, 0.8].every(
      (fraction) => gapTo(b, arcPoint(a, start + fraction * (end - start))) <= 2 * tolerance,
    );
  };
  const ends = [...endsOn(a, b), ...endsOn(b, a)];
  const crossings: Vec2[] = [];
  const overlap = ends.some((end) => distance2(end, ends[0]) > 4 * tolerance && stayTogether(end, ends[0]));
  if (overlap) return { ends, crossings };
  const candidates: Candidate[] = [];
  search(a, b, tolerance, candidates, 60);
  for (const { point } of candidates.sort((p, q) => p.gap - q.gap)) {
    if (![...ends, ...crossings].some((known) => stayTogether(known, point))) crossings.push(point);
  }
  return { ends, crossings };
}

interface Candidate {
  point: Vec2;
  gap: number;
}

function search(a: Arc, b: Arc, tolerance: number, found: Candidate[], depth: number): void {
  if (!rectsMeet(arcRect(a), arcRect(b), tolerance) || apart(a, b, tolerance) || apart(b, a, tolerance)) return;
  const [p, q] = [chordOf(a), chordOf(b)];
  const sine = Math.abs(p[0] * q[1] - p[1] * q[0]) / (Math.hypot(...p) * Math.hypot(...q));
  if (sine > 3 * (turn(a) + turn(b)) + 1e-12) {
    const point = onlyCrossing(a, b);
    if (point) return void found.push({ point, gap: 0 });
  }
  const [thickA, thickB] = [thickness(a), thickness(b)];
  if (depth === 0 || Math.max(thickA, thickB) < tolerance / 8) return nearestOfSegments(a, b, tolerance, found);
  if (thickA >= thickB) for (const half of splitArc(a, 0.5)) search(half, b, tolerance, found, depth - 1);
  else for (const half of splitArc(b, 0.5)) search(a, half, tolerance, found, depth - 1);
}

/** Whether b lies clear of the band around a's chord. */
function apart(a: Arc, b: Arc, tolerance: number): boolean {
  const [[low, high], [otherLow, otherHigh]] = [offsetsFromChord(a, a), offsetsFromChord(a, b)];
  return otherLow > high + tolerance || otherHigh < low - tolerance;
}

function thickness(arc: Arc): number {
  const [low, high] = offsetsFromChord(arc, arc);
  return high - low;
}

/** The sine of the largest angle between the arc and its chord. */
function turn(arc: Arc): number {
  const [cx, cy] = chordOf(arc);
  let most = 0;
  for (let i = 0; i + 3 < arc.length; i += 3) {
    const [dx, dy] = [arc[i + 3] - arc[i], arc[i + 4] - arc[i + 1]];
    most = Math.max(most, Math.abs(dx * cy - dy * cx) / (Math.hypot(dx, dy) * Math.hypot(cx, cy)) || 0);
  }
  return most;
}

/** Newton's method, for arcs at an angle that lets them cross once at most. */
function onlyCrossing(a: Arc, b: Arc): Vec2 | undefined {
  let [s, t] = [0.5, 0.5];
  for (let step = 0; step < 12; step++) {
    const [[ax, ay, adx, ady], [bx, by, bdx, bdy]] = [arcJet(a, s), arcJet(b, t)];
    if (Math.hypot(bx - ax, by - ay) < 2e-15) return [ax, ay];
    const determinant = adx * bdy - ady * bdx;
    s = Math.min(1, Math.max(0, s + ((bx - ax) * bdy - (by - ay) * bdx) / determinant));
    t = Math.min(1, Math.max(0, t + ((bx - ax) * ady - (by - ay) * adx) / determinant));
  }
  return undefined;
}

/** For arcs that are straight well within the tolerance. */
function nearestOfSegments(a: Arc, b: Arc, tolerance: number, found: Candidate[]): void {
  const [p, q] = [chordOf(a), chordOf(b)];
  const fraction = ((b[0] - a[0]) * q[1] - (b[1] - a[1]) * q[0]) / (p[0] * q[1] - p[1] * q[0]);
  const crossing: Vec2[] = fraction > 0 && fraction < 1 ? [[a[0] + fraction * p[0], a[1] + fraction * p[1]]] : [];
  for (const point of [...crossing, arcStart(a), arcEnd(a), arcStart(b), arcEnd(b)]) {
    const gap = Math.max(gapTo(a, point), gapTo(b, point));
    if (gap <= tolerance) found.push({ point, gap });
  }
}
