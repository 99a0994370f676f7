import { distance, type Vec3 } from '../math/vec3';
import { domainRect } from '../shell/face';
import type { Vec2 } from '../shell/region/arc';
import { parameterLine, withEnds } from '../shell/region/curve-arcs';
import { parameterAt, type Interval } from '../spline/basis';
import { curveEnd, curveStart } from '../spline/curve/evaluate';
import { surfaceDomain, surfacePoint } from '../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../spline/types';
import { speedsAt } from './follow';

/** Closes the gaps in a loop of clamped trim curves. Lines along the parameters stay on their level. */
export function weldLoop(loop: NurbsCurve[], surface: NurbsSurface): NurbsCurve[] {
  return weldCurves(loop, surface).map(({ curve }) => curve);
}

/** The same, with each curve's place in the given loop. A line that was added along a pole has -1. */
export function weldCurves(loop: NurbsCurve[], surface: NurbsSurface): { curve: NurbsCurve; source: number }[] {
  const sources = new Map(loop.map((curve, i) => [curve, i]));
  const curves = loop.flatMap((curve, i) => {
    const [end, start] = [curveEnd(curve), curveStart(loop[(i + 1) % loop.length])];
    return runsAlongPole(surface, end, start)
      ? [curve, parameterLine([end[0], end[1]], [start[0], start[1]])]
      : [curve];
  });
  const domain = surfaceDomain(surface);
  const joints = curves.map((curve, i): Vec2 => {
    const before = curves[(i + curves.length - 1) % curves.length];
    const [end, start] = [curveEnd(before), curveStart(curve)];
    const [u, v] = [0, 1].map((axis) => {
      const [first, second] = [before, curve].map(
        ({ points }) => points.length === 6 && points[axis] === points[axis + 3],
      );
      return first === second ? (end[axis] + start[axis]) / 2 : (first ? end : start)[axis];
    });
    return [snapInto(domain.u, u), snapInto(domain.v, v)];
  });
  return curves.flatMap((curve, i) => {
    const welded = pulledTo(curve, joints[i], joints[(i + 1) % curves.length]);
    return welded.points.length === 6 && distance(curveStart(welded), curveEnd(welded)) === 0
      ? []
      : [{ curve: welded, source: sources.get(curve) ?? -1 }];
  });
}

/** Control points within a few gaps of an end go along with it. Left behind, they would bend the curve into a hook. */
function pulledTo(curve: NurbsCurve, start: Vec2, end: Vec2): NurbsCurve {
  const given = curve.points;
  const points = given.slice();
  const last = given.length - 3;
  const leg = (a: number, b: number): number => Math.hypot(given[a] - given[b], given[a + 1] - given[b + 1]);
  let total = 0;
  for (let at = 0; at < last; at += 3) total += leg(at, at + 3);
  for (const [from, step, [u, v]] of [
    [0, 3, start],
    [last, -3, end],
  ] as const) {
    const [du, dv] = [u - given[from], v - given[from + 1]];
    const extent = Math.min(total, 10 * Math.hypot(du, dv));
    for (
      let at = from + step, along = leg(from, at);
      at > 0 && at < last && along < extent;
      along += leg(at, (at += step))
    ) {
      points[at] += du * (1 - along / extent);
      points[at + 1] += dv * (1 - along / extent);
    }
  }
  return withEnds({ ...curve, points }, start, end);
}

/** Files leave out the side of a loop that lies on a pole: a gap that is wide in (u, v) and nothing in space. */
function runsAlongPole(surface: NurbsSurface, from: Vec3, to: Vec3): boolean {
  const [u0, v0, u1, v1] = domainRect(surface);
  const [acrossU, acrossV] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
  if (Math.max(acrossU / (u1 - u0), acrossV / (v1 - v0)) < 1e-4) return false;
  const [speedU, speedV] = speedsAt(surface, [[parameterAt([u0, u1], 0.5), parameterAt([v0, v1], 0.5), 0]]);
  const gap = distance(surfacePoint(surface, from[0], from[1]), surfacePoint(surface, to[0], to[1]));
  return gap < 0.05 * Math.hypot(acrossU * speedU, acrossV * speedV);
}

function snapInto([start, end]: Interval, t: number): number {
  const slack = 1e-10 * (end - start);
  if (t < start + slack) return start;
  return t > end - slack ? end : t;
}
