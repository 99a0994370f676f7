import { knotDomain, parameterAt, type Interval } from '../basis';

/** Knots closer than this fraction of the domain are one knot. */
const KNOT_RESOLUTION = 1e-12;

export const repeated = (value: number, count: number): number[] => new Array<number>(Math.max(0, count)).fill(value);

export function clampedKnots(degree: number, interior: readonly number[], [start, end]: Interval = [0, 1]): number[] {
  return [...repeated(start, degree + 1), ...interior, ...repeated(end, degree + 1)];
}

/** Evenly spaced knots on [0, 1] for `count` points. */
export function uniformKnots(degree: number, count: number, clamped = true): number[] {
  return Array.from({ length: count + degree + 1 }, (_, i) => {
    const knot = (i - degree) / (count - degree);
    return clamped ? Math.min(1, Math.max(0, knot)) : knot;
  });
}

/** The ends of `spans` equal parts of an interval. */
export function evenBreaks(spans: number, interval: Interval = [0, 1]): number[] {
  return Array.from({ length: spans + 1 }, (_, i) => parameterAt(interval, i / spans));
}

/** The distinct knots of the domain, both ends included. */
export function breakpoints(degree: number, knots: readonly number[]): number[] {
  return knots.slice(degree, knots.length - degree).filter((knot, i, all) => i === 0 || knot > all[i - 1]);
}

export function spanIntervals(degree: number, knots: readonly number[]): Interval[] {
  const breaks = breakpoints(degree, knots);
  return breaks.slice(1).map((end, i) => [breaks[i], end]);
}

export function interiorKnots(degree: number, knots: readonly number[]): number[] {
  const [start, end] = knotDomain(degree, knots);
  return knots.filter((knot) => knot > start && knot < end);
}

export function multiplicity(knots: readonly number[], t: number): number {
  const first = knots.indexOf(t);
  return first < 0 ? 0 : knots.lastIndexOf(t) - first + 1;
}

export function isClamped(degree: number, knots: readonly number[]): boolean {
  return knots[1] === knots[degree] && knots[knots.length - 2] === knots[knots.length - degree - 1];
}

/** A parameter within rounding of a knot becomes that knot, so that no sliver of a span is made. */
export function snapToKnot(degree: number, knots: readonly number[], t: number, fraction = KNOT_RESOLUTION): number {
  const [start, end] = knotDomain(degree, knots);
  let snapped = t;
  let radius = fraction * (end - start);
  for (const knot of knots) {
    if (Math.abs(knot - t) <= radius) [snapped, radius] = [knot, Math.abs(knot - t)];
  }
  return snapped;
}

/** The parameter that each control point has most say over. */
export function grevilleParameters(degree: number, knots: readonly number[]): number[] {
  return Array.from({ length: knots.length - degree - 1 }, (_, i) => {
    let offset = 0;
    for (let k = 2; k <= degree; k++) offset += knots[i + k] - knots[i + 1];
    return knots[i + 1] + offset / degree;
  });
}

export function rescaleKnots(degree: number, knots: readonly number[], [from, to]: Interval): number[] {
  const [start, end] = knotDomain(degree, knots);
  return knots.map((knot) => (knot === end ? to : from + ((knot - start) / (end - start)) * (to - from)));
}

/** `perSpan` even steps through every span, both ends of the domain included. */
export function sampleParameters(degree: number, knots: readonly number[], perSpan: number): number[] {
  const steps = spanIntervals(degree, knots).flatMap(([start, end]) =>
    Array.from({ length: perSpan }, (_, k) => start + ((end - start) * k) / perSpan),
  );
  return [...steps, knotDomain(degree, knots)[1]];
}
