import { boxDiagonal, boxOfPoints } from '../math/box';
import { distance } from '../math/vec3';
import { curvePoint } from '../spline/curve/evaluate';
import { sampleParameters } from '../spline/knots/knot-vector';
import type { NurbsSurface } from '../spline/types';
import { arcPoint, arcRect, unionOfRects, type Arc, type Rect, type Vec2 } from './region/arc';
import { encloses, straightPieces } from './region/arc-queries';
import { mapCurve, toUnitSquare, unitRegions } from './region/curve-arcs';
import { DividedDomain } from './region/divided-domain';
import { sideCurve } from './sides';
import type { TrimLoop } from './types';

/** A loop that strays no further than this fraction of the domain is only imprecise. */
const STRAY = 1e-3;
const MAX_TURNS = 8;

/** Where loops run over the seam of a closed surface, the loops of the same face inside the domain. */
export function wrapLoops(surface: NurbsSurface, domain: Rect, border: TrimLoop, loops: TrimLoop[]): TrimLoop[] {
  const { min, max } = boxOfPoints(loops.flatMap(({ curves }) => curves.flatMap(({ points }) => points)));
  const hull = [...toUnitSquare(domain, [min[0], min[1]]), ...toUnitSquare(domain, [max[0], max[1]])];
  const wraps = ([0, 1] as const).map(
    (axis) => (hull[axis] < -STRAY || hull[2 + axis] > 1 + STRAY) && isClosed(surface, axis),
  );
  if (!wraps.includes(true)) return loops;

  const regions = unitRegions(domain, loops);
  const samples = regions.flat(2).flatMap((arc) => straightPieces(arc).map((piece) => arcPoint(piece.arc, 0.5)));
  const bounds = unionOfRects(samples.map((point) => arcRect([...point, 1])));
  const [turnsU, turnsV] = wraps.map((closed, axis) => {
    if (!closed || (bounds[axis] >= -STRAY && bounds[2 + axis] <= 1 + STRAY)) return [0];
    const first = Math.min(0, Math.floor(hull[axis]));
    return Array.from(
      { length: Math.min(MAX_TURNS, Math.max(1, Math.ceil(hull[2 + axis])) - first) },
      (_, i) => first + i,
    );
  });
  const shifts = turnsU.flatMap((u) => turnsV.map((v): Vec2 => [u, v]));
  if (shifts.length === 1) return loops;

  const [width, height] = [domain[2] - domain[0], domain[3] - domain[1]];
  const copies = shifts.flatMap(([i, j]) =>
    loops.flatMap(({ hole, curves }) => ({
      hole,
      curves: curves.map((curve) => mapCurve(curve, ([u, v]) => [u - i * width, v - j * height])),
    })),
  );
  const divided = new DividedDomain(domain, [border, ...copies], []);
  const cells = divided.cellsWhere((point) => {
    const [x, y] = toUnitSquare(domain, point);
    const within = (chain: Arc[]): boolean => shifts.some(([i, j]) => encloses(chain, [x + i, y + j]));
    const inDomain = Math.min(x, y) > 0 && Math.max(x, y) < 1;
    return inDomain && regions.some(([outer, ...holes]) => within(outer) && !holes.some(within));
  });
  return cells.length > 0 ? divided.outline(cells).loops : loops;
}

function isClosed(surface: NurbsSurface, axis: 0 | 1): boolean {
  const [near, far] =
    axis === 0 ? [sideCurve(surface, 3), sideCurve(surface, 1)] : [sideCurve(surface, 0), sideCurve(surface, 2)];
  const gap = 1e-6 * boxDiagonal(boxOfPoints(surface.points));
  return sampleParameters(near.degree, near.knots, 3).every(
    (t) => distance(curvePoint(near, t), curvePoint(far, t)) <= gap,
  );
}
