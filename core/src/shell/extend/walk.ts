import { addScaled, dot, length, scale, type Vec3 } from '../../math/vec3';
import { surfaceDerivatives, type SurfaceDerivatives } from '../../spline/surface/evaluate';
import type { NurbsSurface } from '../../spline/types';

/** The step in (u, v) that comes nearest to a step in space. */
export function stepInParameters({ du, dv }: SurfaceDerivatives, step: Vec3): Vec3 {
  const [e, f, g, p, q] = [dot(du, du), dot(du, dv), dot(dv, dv), dot(step, du), dot(step, dv)];
  return scale([p * g - q * f, q * e - p * f, 0], 1 / (e * g - f * f));
}

export interface Walk {
  /** Both in (u, v). */
  start: Vec3;
  heading: Vec3;
  /** Whether it keeps its heading in (u, v), as along an isocurve. Otherwise it is a geodesic. */
  keepsHeading: boolean;
}

/** The places at even steps of a path of this length over the surface, by the Runge–Kutta method. */
export function walkOnSurface(surface: NurbsSurface, walk: Walk, distance: number, steps: number): Vec3[] {
  const { start, heading, keepsHeading } = walk;
  const rates = ([[u, v], [a, b]]: Vec3[]): Vec3[] => {
    const jet = surfaceDerivatives(surface, u, v);
    const speed = length(addScaled(scale(jet.du, a), jet.dv, b));
    const bend = addScaled(addScaled(scale(jet.duu, a * a), jet.duv, 2 * a * b), jet.dvv, b * b);
    return [[a / speed, b / speed, 0], keepsHeading ? [0, 0, 0] : stepInParameters(jet, scale(bend, -1 / speed))];
  };
  const moved = (state: Vec3[], by: Vec3[], time: number): Vec3[] =>
    state.map((each, i) => addScaled(each, by[i], time));
  const step = distance / steps;
  const places = [start];
  for (let state = [start, heading]; places.length <= steps; places.push(state[0])) {
    const first = rates(state);
    const second = rates(moved(state, first, step / 2));
    const third = rates(moved(state, second, step / 2));
    const fourth = rates(moved(state, third, step));
    state = [first, second, third, fourth].reduce((sum, rate, k) => moved(sum, rate, step / (k % 3 ? 3 : 6)), state);
  }
  return places;
}
