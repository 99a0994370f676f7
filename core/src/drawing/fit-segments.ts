import { WORLD_XY } from '../math/plane';
import { add, mean, subtract, type Vec3 } from '../math/vec3';
import { arcCurve, FULL_TURN, polylineCurve } from '../spline/curve/primitives';
import type { NurbsCurve } from '../spline/types';
import { chainSegments } from './chain-segments';
import { flatDistance, type LineSegment } from './segments';

/** As fractions of the tolerance. The vertices of an edge lie on it, so those of a true circle fit to rounding. */
const EXACT = 1e-3;
const MAX_GAP = 4;
const MIN_LENGTH = 6;
/** A flatter arc does not tell its radius. */
const MIN_BULGE = 50;
/** Points in a row fit a circle so large that rounding hides how far they are from it. */
const MAX_RADIUS = 1e6;
/** Three points fit any circle, and four any symmetric curve. */
const MIN_ARC_POINTS = 5;

interface Circle {
  centre: Vec3;
  radius: number;
}

function distanceToChord(point: Vec3, a: Vec3, b: Vec3): number {
  const [x, y] = [b[0] - a[0], b[1] - a[1]];
  const t = Math.min(1, Math.max(0, ((point[0] - a[0]) * x + (point[1] - a[1]) * y) / (x * x + y * y) || 0));
  return flatDistance(point, [a[0] + t * x, a[1] + t * y, 0]);
}

/** Douglas and Peucker's method. */
function simplify(points: Vec3[], tolerance: number): Vec3[] {
  const kept = [0];
  for (const pending = [points.length - 1]; pending.length > 0;) {
    const [from, to] = [kept[kept.length - 1], pending[pending.length - 1]];
    let [farthest, most] = [-1, tolerance];
    for (let i = from + 1; i < to; i++) {
      const away = distanceToChord(points[i], points[from], points[to]);
      if (away > most) [farthest, most] = [i, away];
    }
    if (farthest >= 0) pending.push(farthest);
    else kept.push(...pending.splice(-1));
  }
  return kept.map((index) => points[index]);
}

/** Through three points spread over a run, which may be closed. */
function circleAlong(points: Vec3[], from: number, to: number): Circle {
  const [a, b, c] = [0, 1, 2].map((third) => points[from + Math.floor((third * (to - from + 1)) / 3)]);
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [u, v, area] = [ux * ux + uy * uy, vx * vx + vy * vy, 2 * (ux * vy - uy * vx)];
  const centre: Vec3 = [a[0] + (vy * u - uy * v) / area, a[1] + (ux * v - vx * u) / area, 0];
  return { centre, radius: flatDistance(centre, a) };
}

/** Whether a chord stands for its arc. The side of a hexagon does not. */
function follows({ centre, radius }: Circle, [a, b]: Vec3[], onCircle: number, tolerance: number): boolean {
  const isOn = (point: Vec3): boolean => Math.abs(flatDistance(point, centre) - radius) <= onCircle;
  return radius < MAX_RADIUS * tolerance && isOn(a) && isOn(b) && flatDistance(a, b) ** 2 <= 8 * radius * 2 * tolerance;
}

function arcAlong({ centre, radius }: Circle, points: Vec3[]): NurbsCurve {
  const angles = points.map(([x, y]) => Math.atan2(y - centre[1], x - centre[0]));
  const turns = angles.slice(1).map((angle, i) => angle - angles[i]);
  const sweep = turns.reduce((sum, turn) => sum + turn - FULL_TURN * Math.round(turn / FULL_TURN), 0);
  if (Math.abs(sweep) < 1e-6) return polylineCurve(points);
  const start = Math.min(angles[0], angles[0] + sweep);
  const [from, to] = Math.abs(sweep) > FULL_TURN - 1e-6 ? [0, FULL_TURN] : [start, start + Math.abs(sweep)];
  return arcCurve({ ...WORLD_XY, origin: centre }, radius, from, to);
}

/** Kåsa's least squares. */
function nearestCircle(points: Vec3[]): Circle {
  const middle = mean(points);
  let [xx, xy, yy, xr, yr] = [0, 0, 0, 0, 0];
  for (const point of points) {
    const [x, y] = subtract(point, middle);
    const half = (x * x + y * y) / 2;
    [xx, xy, yy, xr, yr] = [xx + x * x, xy + x * y, yy + y * y, xr + x * half, yr + y * half];
  }
  const determinant = xx * yy - xy * xy;
  const centre = add(middle, [(xr * yy - yr * xy) / determinant, (yr * xx - xr * xy) / determinant, 0]);
  return { centre, radius: points.reduce((sum, point) => sum + flatDistance(point, centre), 0) / points.length };
}

function looseArc(points: Vec3[], tolerance: number): NurbsCurve | undefined {
  if (points.length <= MIN_ARC_POINTS || simplify(points, MIN_BULGE * tolerance).length === 2) return undefined;
  const circle = nearestCircle(points);
  const fits = points.slice(1).every((point, i) => follows(circle, [points[i], point], 1.5 * tolerance, tolerance));
  return fits ? arcAlong(circle, points) : undefined;
}

/** A silhouette or a section is only as good as the mesh: it is a line or an arc if the whole of it is near one. */
function fitLoosely(points: Vec3[], tolerance: number): NurbsCurve {
  const straight = simplify(points, tolerance);
  if (straight.length === 2) return polylineCurve(straight);
  return looseArc(points, tolerance) ?? polylineCurve(simplify(points, tolerance / 8));
}

/** The last point of the exact arc that starts at a point; that point itself if there is none. */
function endOfArc(points: Vec3[], from: number, tolerance: number): number {
  let [to, circle] = [from, circleAlong(points, from, Math.min(from + MIN_ARC_POINTS, points.length) - 1)];
  while (to + 1 < points.length && follows(circle, [points[to], points[to + 1]], EXACT * tolerance, tolerance)) {
    if (++to - from >= MIN_ARC_POINTS) circle = circleAlong(points, from, to);
  }
  return to - from + 1 >= MIN_ARC_POINTS ? to : from;
}

function fitChain(points: Vec3[], tolerance: number): NurbsCurve[] {
  const curves: NurbsCurve[] = [];
  const last = points.length - 1;
  let done = 0;
  for (let from = 0; from < last; from = Math.max(from + 1, done)) {
    const to = endOfArc(points, from, tolerance);
    if (to === from) continue;
    const circle = circleAlong(points, from, to);
    // An arc that goes out of sight ends on a chord, and so not quite on its circle.
    const start = from === 1 && follows(circle, points, 1.5 * tolerance, tolerance) ? 0 : from;
    const end = to === last - 1 && follows(circle, points.slice(to), 1.5 * tolerance, tolerance) ? last : to;
    if (start > done) curves.push(fitLoosely(points.slice(done, start + 1), tolerance));
    curves.push(arcAlong(circle, points.slice(start, end + 1)));
    done = end;
  }
  if (done < last) curves.push(fitLoosely(points.slice(done), tolerance));
  // Only some of a sphere's vertices lie on its silhouette, which is one arc all the same.
  const whole = curves.length > 1 ? looseArc(points, tolerance) : undefined;
  return whole ? [whole] : curves;
}

/** A closed chain starts at its longest side, so that its seam is not in an arc that ends elsewhere. */
function fromLongestSide(points: Vec3[]): Vec3[] {
  if (flatDistance(points[0], points[points.length - 1]) > 0) return points;
  const sides = points.slice(1).map((point, i) => flatDistance(points[i], point));
  const start = sides.reduce((longest, side, i) => (side > sides[longest] ? i : longest), 0);
  return [...points.slice(start, -1), ...points.slice(0, start + 1)];
}

/** Lines, arcs and polylines in z = 0 for segments that come from a mesh of the given tolerance. Specks are dropped. */
export function fitSegments(segments: LineSegment[], tolerance: number): NurbsCurve[] {
  return chainSegments(segments, MAX_GAP * tolerance)
    .filter((chain) => chain.some((point) => flatDistance(point, chain[0]) > MIN_LENGTH * tolerance))
    .map((chain) =>
      fromLongestSide(
        simplify(
          chain.map(([x, y]): Vec3 => [x, y, 0]),
          EXACT * tolerance,
        ),
      ),
    )
    .flatMap((chain) => fitChain(chain, tolerance));
}
