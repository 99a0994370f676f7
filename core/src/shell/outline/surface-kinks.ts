import type { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { KINK_ANGLE } from '../../spline/kink-angles';
import type { Axis } from '../region/plane-curve';

const KINK_COSINE = Math.cos(KINK_ANGLE);

/** The knots of one direction across which the normal jumps. Repeated knots alone say little: every circle has them. */
export function surfaceKinks(surface: CompiledSurface, axis: Axis): number[] {
  const [across, along] = axis === 'u' ? [surface.basisU, surface.basisV] : [surface.basisV, surface.basisU];
  const evaluate = (knot: number, t: number): void =>
    axis === 'u' ? surface.evaluate(knot, t) : surface.evaluate(t, knot);
  const jumpsAt = (span: number, t: number): boolean => {
    const knot = across.breaks[span];
    evaluate(knot - 1e-7 * (knot - across.breaks[span - 1]), t);
    const { nx, ny, nz } = surface;
    evaluate(knot + 1e-7 * (across.breaks[span + 1] - knot), t);
    return nx * surface.nx + ny * surface.ny + nz * surface.nz < KINK_COSINE;
  };
  const jumpsAnywhere = (span: number): boolean =>
    along.firstPoints.some((_, i) =>
      [0.2, 0.7].some((fraction) =>
        jumpsAt(span, along.breaks[i] + fraction * (along.breaks[i + 1] - along.breaks[i])),
      ),
    );
  return across.breaks.filter(
    (_, span) =>
      span > 0 && span < across.breaks.length - 1 && across.continuityBefore(span) < 1 && jumpsAnywhere(span),
  );
}
