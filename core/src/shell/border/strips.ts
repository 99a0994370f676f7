import { intervalAt } from '../../math/sorted';
import { approximateRows, basisOnBreaks } from '../../spline/knots/approximate';
import { clampedKnots, evenBreaks, repeated } from '../../spline/knots/knot-vector';
import { splineToSurface } from '../../spline/knots/spline';
import { withoutIdleWeights } from '../continuity/match-edge';
import type { Face } from '../types';
import { borderLength, edgeStarts, jointsOf, reversesBeside, type Border, type BorderEdge } from './border';

/** A place on a border where the data of a strip are not smooth. */
export interface StripBreak {
  at: number;
  isCorner: boolean;
}

export interface StripRequest {
  breaks: StripBreak[];
  /** The Bézier points of the curve that leaves the border at a fraction of its length. */
  rowAt: (at: number) => number[];
  rational?: boolean;
  tolerance: number;
}

export interface Strip {
  face: Face;
  /** The edge beside its middle. */
  beside: BorderEdge;
  deviation: number;
}

const DEGREE = 5;
/** Breaks closer than this fraction of the length are one. */
const SAME_BREAK = 1e-4;

export const breaksOf = (border: Border): StripBreak[] =>
  jointsOf(border).map(({ index, isCorner }) => ({ at: edgeStarts(border)[index], isCorner }));

/** Far below the tolerance, because an error in a row is an error in the angle too. */
export const fitTolerance = (border: Border, tolerance: number): number =>
  Math.min(tolerance / 10, 2e-6 * borderLength(border));

const distinct = (places: number[]): number[] =>
  places.toSorted((a, b) => a - b).filter((at, i, all) => i === 0 || at - all[i - 1] > SAME_BREAK);

/** One face from each corner to the next, with u along the border. */
export function stripsAlong(border: Border, { breaks, rowAt, rational = false, tolerance }: StripRequest): Strip[] {
  const found = breaks.filter(({ isCorner }) => isCorner).map(({ at }) => at);
  const start = border.closed && found.length > 0 ? Math.min(...found) : 0;
  const inside = (places: number[], from: number, to: number): number[] =>
    distinct(places.filter((at) => at > from + SAME_BREAK && at < to - SAME_BREAK));
  const corners = [start, ...inside(found, start, start + 1), start + 1];
  const joints = breaks.flatMap(({ at }) => [at, at + 1]);
  return corners.slice(1).map((to, i) => {
    const from = corners[i];
    const stops = [from, ...inside(joints, from, to), to];
    const knots = stops.slice(1).flatMap((end, k) => {
      const spans = evenBreaks(Math.ceil(4 * (end - stops[k])), [stops[k], end]);
      return [...spans.slice(1, -1), ...repeated(end, end === to ? 1 : DEGREE - 1)];
    });
    const basis = basisOnBreaks(DEGREE, [from, ...knots]);
    const { spline, deviation } = approximateRows(rowAt, basis, fitTolerance(border, tolerance), {
      rational,
      maxRows: 600,
    });
    const degree = spline.rows[0].length / (rational ? 4 : 3) - 1;
    const surface = withoutIdleWeights(splineToSurface(spline, 'u', { degree, knots: clampedKnots(degree, []) }));
    const beside = border.edges[intervalAt(edgeStarts(border), ((from + to) / 2) % 1)];
    return { face: { surface, loops: [], ...(reversesBeside(beside) && { reversed: true }) }, beside, deviation };
  });
}
