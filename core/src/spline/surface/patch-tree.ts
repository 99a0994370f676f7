import { memoize } from '../../math/memoize';
import { add, distance, pointAt } from '../../math/vec3';
import { parameterAt } from '../basis';
import { breakpoints } from '../knots/knot-vector';
import { HullTree, polygonLengths } from '../hull-tree';
import type { Direction, NurbsSurface } from '../types';
import { netSize, surfaceDomain } from './evaluate';
import { clampSurface, splitSurface } from './split';

/** The longest line of the net in one direction, and the most that a line exceeds its chord. */
export function netExtent(surface: NurbsSurface, direction: Direction): { length: number; excess: number } {
  const count = netSize(surface);
  const extent = { length: 0, excess: 0 };
  for (let line = 0; line < (direction === 'u' ? count.v : count.u); line++) {
    const { polygon, chord } =
      direction === 'u'
        ? polygonLengths(surface.points, line * count.u, 1, count.u)
        : polygonLengths(surface.points, line, count.u, count.v);
    extent.length = Math.max(extent.length, polygon);
    extent.excess = Math.max(extent.excess, polygon - chord);
  }
  return extent;
}

export function halvePatch(patch: NurbsSurface, direction: Direction): NurbsSurface[] {
  const domain = surfaceDomain(patch)[direction];
  const middle = parameterAt(domain, 0.5);
  return domain.includes(middle) ? [] : splitSurface(patch, direction, middle);
}

function halve(piece: NurbsSurface, depth: number): NurbsSurface[] {
  const breaks = { u: breakpoints(piece.degreeU, piece.knotsU), v: breakpoints(piece.degreeV, piece.knotsV) };
  const most = breaks.u.length >= breaks.v.length ? 'u' : 'v';
  if (breaks[most].length > 2) return splitSurface(piece, most, breaks[most][breaks[most].length >> 1]);
  if (depth > 20) return [];
  const [u, v] = [netExtent(piece, 'u'), netExtent(piece, 'v')];
  const [bendU, bendV] = [u, v].map(({ length, excess }) =>
    length > 1e-9 * (u.length + v.length) ? excess / length : 0,
  );
  if (Math.max(bendU, bendV) > 0.02) return halvePatch(piece, bendU >= bendV ? 'u' : 'v');
  const last = piece.points.length / 3 - 1;
  const [a, b, c, d] = [0, piece.degreeU, last - piece.degreeU, last].map((index) => pointAt(piece.points, index));
  const twisted = distance(add(a, d), add(b, c)) > 0.5 * Math.max(u.length, v.length);
  return twisted ? halvePatch(piece, u.length >= v.length ? 'u' : 'v') : [];
}

/** Its leaves are nearly flat Bézier patches. */
export const patchTree = memoize((surface: NurbsSurface) => new HullTree(clampSurface(surface), halve));
