import type { Vec3 } from '../../math/vec3';
import type { CompiledPlaneCurve } from '../../spline/compiled/compiled-plane-curve';
import type { CompiledSurface } from '../../spline/compiled/compiled-surface';

/** A curve of (u, v) and the surface that takes it into space. */
export interface CurveOnSurface {
  curve: CompiledPlaneCurve;
  surface: CompiledSurface;
}

/** The place on a curve that is nearest to some point. */
export interface Foot {
  t: number;
  distance: number;
}

const MAX_STEPS = 40;
/** Gauss-Newton steps settle within so many for a point near the curve. From afar they ignore its bend, and crawl. */
const GAUSS_NEWTON_STEPS = 4;

/**
 * Slides from a guess to the locally nearest place between `low` and `high`, until a step would move it less
 * than `accuracy` in space. It takes Gauss-Newton steps and then secant steps, and halves one that leads away.
 */
export function slideToFoot(
  { curve, surface }: CurveOnSurface,
  point: Vec3,
  guess: number,
  low: number,
  high: number,
  accuracy: number,
): Foot {
  const best = { t: guess, distance: Infinity };
  const rounding = 4 * Number.EPSILON * (Math.abs(point[0]) + Math.abs(point[1]) + Math.abs(point[2]));
  let bestPull = NaN;
  let t = Math.max(low, Math.min(high, guess));
  for (let step = 0; step < MAX_STEPS; step++) {
    curve.evaluate(t);
    surface.evaluate(curve.u, curve.v);
    const x = point[0] - surface.x;
    const y = point[1] - surface.y;
    const z = point[2] - surface.z;
    const gap = Math.sqrt(x * x + y * y + z * z);
    const tx = surface.ux * curve.du + surface.vx * curve.dv;
    const ty = surface.uy * curve.du + surface.vy * curve.dv;
    const tz = surface.uz * curve.du + surface.vz * curve.dv;
    const speedSquared = tx * tx + ty * ty + tz * tz;
    // Minus the derivative of half the squared distance.
    const pull = x * tx + y * ty + z * tz;
    // Close to the foot, rounding hides what a step gains in distance, and only the pull tells.
    const isLevel = gap <= best.distance * (1 + 4 * Number.EPSILON) + rounding;
    let next = (t + best.t) / 2;
    if (gap < best.distance || (isLevel && Math.abs(pull) < Math.abs(bestPull))) {
      const secant = step < GAUSS_NEWTON_STEPS ? 0 : (bestPull - pull) / (t - best.t);
      best.t = t;
      best.distance = gap;
      bestPull = pull;
      next = Math.max(low, Math.min(high, t + pull / (secant > 0 ? secant : speedSquared)));
    }
    if (!(Math.abs(next - t) * Math.sqrt(speedSquared) > accuracy)) break;
    t = next;
  }
  return best;
}
