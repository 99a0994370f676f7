import { ModelError } from '../../errors/model-error';
import { addScaled, distance, type Vec3 } from '../../math/vec3';
import { curveDomain } from '../../spline/curve/evaluate';
import { splitAtBends, type Border } from '../border/border';
import { departureAt, type Departure } from '../border/departure';
import { pairBorders } from '../border/pair-borders';
import { breaksOf, stripsAlong, type Strip } from '../border/strips';
import { boundaryCurve, isoline } from '../edges';
import { blendEdges, NO_ROOM, type BlendOptions } from './blend-edges';
import { average } from './ribbon';

/** Whether a border is one whole boundary curve, along an isocurve. What carries that on can be exact. */
export function isWholeIsocurve({ edges: [edge, ...others] }: Border): boolean {
  const curve = boundaryCurve(edge);
  const [start, end] = curveDomain(curve);
  const isWhole = Math.abs(edge.to - edge.from) >= (1 - 1e-9) * (end - start);
  return others.length === 0 && isWhole && isoline(edge.face.surface, curve) !== undefined;
}

/** Faces from one chain of edges to another, one for each stretch between corners. They face as the first does. */
export function blendBorders(from: Border, to: Border, options: BlendOptions): Strip[] {
  const { order, bulge = [1, 1], tolerance } = options;
  const [beside] = from.edges;
  if ([from, to].every((border) => !border.closed && isWholeIsocurve(border)))
    return [{ ...blendEdges(beside, to.edges[0], options), beside }];

  const first = splitAtBends(from);
  const { second, toSecond, toFirst } = pairBorders(first, splitAtBends(to));
  const endsAt = (at: number): Departure[] => [departureAt(first, at), departureAt(second, toSecond(at))];
  const pairs = Array.from({ length: 32 }, (_, i) => endsAt((i + 0.5) / 32));
  const width = average(pairs.map(([a, b]) => distance(a.point, b.point)));
  if (width <= tolerance) throw new ModelError(NO_ROOM, [pairs[0][0].point]);
  const half = ({ point, velocity, acceleration }: Departure, side: number): Vec3[] => {
    const leg = (bulge[side] * width) / (2 * order + 1);
    const third = addScaled(addScaled(point, velocity, 2 * leg), acceleration, 1.25 * leg * leg);
    return [point, addScaled(point, velocity, leg), third].slice(0, order + 1);
  };
  return stripsAlong(first, {
    breaks: [...breaksOf(first), ...breaksOf(second).map((each) => ({ ...each, at: toFirst(each.at) }))],
    rowAt(at) {
      const [head, tail] = endsAt(at).map(half);
      return [...head, ...tail.reverse()].flat();
    },
    tolerance,
  });
}
