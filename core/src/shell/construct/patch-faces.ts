// The faces of a loft or a sweep.

import { SAME_PLACE } from '../../spline/construct/sections/columns';
import { parameterOf, type Pairing } from '../../spline/construct/sections/pair-sections';
import type { BuiltPatches } from '../../spline/construct/types';
import { curveFeatures } from '../../spline/curve/features';
import { breakpoints } from '../../spline/knots/knot-vector';
import { surfaceDomain } from '../../spline/surface/evaluate';
import { isocurve } from '../../spline/surface/split';
import type { Direction, NurbsCurve, NurbsSurface } from '../../spline/types';
import type { Face } from '../types';
import { untrimmedFace } from './faces';

type Patches = BuiltPatches['patches'];

export function patchFaces(patches: Patches, names?: string[]): Face[] {
  return patches.flatMap((strip, i) => {
    const side = names?.[i] ?? `side ${i + 1}`;
    return strip.flatMap((patch, row) =>
      patch ? { id: row === 0 ? side : `${side} row ${row + 1}`, ...untrimmedFace(patch) } : [],
    );
  });
}

/** The first and the last section, and the two borders between them, each in its pieces. */
export function bordersOf(patches: Patches): { ends: NurbsCurve[][]; fixed: Direction }[] {
  const border = (along: (NurbsSurface | undefined)[], fixed: Direction, end: number): NurbsCurve[] =>
    along.flatMap((patch) => (patch ? isocurve(patch, fixed, surfaceDomain(patch)[fixed][end]) : []));
  const sections = [0, 1].map((end) =>
    border(
      patches.map((strip) => strip.at(-end)),
      'v',
      end,
    ),
  );
  const sides = [0, 1].map((end) => border(patches.at(-end) ?? [], 'u', end));
  const pairs: ReturnType<typeof bordersOf> = [
    { ends: sections, fixed: 'v' },
    { ends: sides, fixed: 'u' },
  ];
  return pairs.filter(({ ends }) => ends.every((pieces) => pieces.length > 0));
}

/**
 * Names each strip as `sideName` would: after the first section on which it starts at a corner or an end, and the
 * knot span there, counted the way that the section was drawn. `slots` has each section's place among the inputs.
 */
export function stripNames({ curves, reversed, closed, columns }: Pairing, slots = [...curves.keys()]): string[] {
  const used = new Map<string, number>();
  return columns.slice(0, closed ? undefined : -1).map((column, i) => {
    const next = columns.at(i + 1) ?? columns[0].map((at) => at + 1);
    const names = curves.flatMap((curve, k) => {
      if (next[k] - column[k] <= SAME_PLACE) return [];
      const breaks = breakpoints(curve.degree, curve.knots);
      const t = parameterOf(curve, reversed[k] ? next[k] : column[k], closed);
      const isEnd = !closed && (t === breaks[0] || t === breaks[breaks.length - 1]);
      if (!isEnd && !curveFeatures(curve).some((feature) => feature.t === t)) return [];
      const [spans, span] = [breaks.length - 1, breaks.indexOf(t)];
      return `side ${slots[k] + 1}.${(reversed[k] ? (spans - span) % spans : span) + 1}`;
    });
    const name = names.at(0) ?? `side ${slots[0] + 1}.1`;
    const count = (used.get(name) ?? 0) + 1;
    used.set(name, count);
    return count === 1 ? name : `${name} strip ${count}`;
  });
}
