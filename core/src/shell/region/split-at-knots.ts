import { parameterAt } from '../../spline/basis';
import { interiorKnots } from '../../spline/knots/knot-vector';
import type { NurbsSurface } from '../../spline/types';
import { arcRect, subArc, type Arc } from './arc';
import { levelCrossings, type ArcSpan } from './arc-queries';

/** The pieces of an arc in (u, v) between the surface's knot lines. Each lies on one Bézier patch. */
export function splitAtKnotLines(surface: NurbsSurface, arc: Arc, from = 0, to = 1): ArcSpan[] {
  const rect = arcRect(arc);
  const lines = [interiorKnots(surface.degreeU, surface.knotsU), interiorKnots(surface.degreeV, surface.knotsV)];
  const crossings = ([0, 1] as const).flatMap((axis) =>
    [...new Set(lines[axis])]
      .filter((knot) => knot > rect[axis] && knot < rect[2 + axis])
      .flatMap((knot) => levelCrossings(arc, axis, knot)),
  );
  const cuts = [0];
  for (const t of crossings.sort((a, b) => a - b)) if (t - cuts[cuts.length - 1] > 1e-9 && t < 1 - 1e-9) cuts.push(t);
  return cuts.map((start, i) => {
    const end = cuts[i + 1] ?? 1;
    return { arc: subArc(arc, start, end), from: parameterAt([from, to], start), to: parameterAt([from, to], end) };
  });
}
