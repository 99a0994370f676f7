import { ModelError } from '../../errors/model-error';
import { interpolateTable } from '../../math/sorted';
import { angleBetween, distance, dot, mean, subtract, type Vec3 } from '../../math/vec3';
import { KINK_ANGLE } from '../../spline/kink-angles';
import { edgeStarts, jointsOf, reverseBorder, type Border } from './border';
import { departureAt } from './departure';

/** Which place on a second border belongs to each place on a first. Places are fractions of the length. */
export interface Pairing {
  /** Running the same way as the first. */
  second: Border;
  toSecond: (at: number) => number;
  toFirst: (at: number) => number;
}

const SAMPLES = 96;
/** Joints that lie further apart than this fraction of the length are not the same feature. */
const MAX_SLIP = 0.15;

const samplesOf = (border: Border, shift = 0): Vec3[] =>
  Array.from({ length: SAMPLES }, (_, i) => departureAt(border, shift + (i + 0.5) / SAMPLES).point);

function centred(points: Vec3[]): Vec3[] {
  const centre = mean(points);
  return points.map((point) => subtract(point, centre));
}

/** The direction and, if closed, the start at which the second border is most like the first. */
function align(first: Border, second: Border): { border: Border; shift: number } {
  const [own, others] = [first, second].map((border) => centred(samplesOf(border)));
  const likeness = (points: Vec3[], steps: number): number =>
    own.reduce((sum, point, i) => sum + dot(point, points[(i + steps + SAMPLES) % SAMPLES]), 0);
  const best = [others, others.toReversed()]
    .flatMap((points) =>
      (first.closed ? [...own.keys()] : [0]).map((steps) => ({ points, steps, value: likeness(points, steps) })),
    )
    .reduce((a, b) => (b.value > a.value ? b : a));
  const border = best.points === others ? second : reverseBorder(second);
  if (!first.closed) return { border, shift: 0 };
  const [before, after] = [-1, 1].map((step) => likeness(best.points, best.steps + step));
  const peak = (after - before) / (2 * (2 * best.value - before - after)) || 0;
  return { border, shift: (best.steps + peak) / SAMPLES };
}

/** Pairs of places, if the joints of one border answer to those of the other, one for one. */
function anchorsOf(first: Border, second: Border, shift: number, cornersOnly: boolean): number[][] | undefined {
  const [own, others] = [first, second].map((border) =>
    jointsOf(border)
      .filter(({ isCorner }) => isCorner || !cornersOnly)
      .map((joint) => ({ ...joint, at: edgeStarts(border)[joint.index] })),
  );
  if (own.length === 0 || own.length !== others.length) return undefined;
  const laps = first.closed ? [-1, 0, 1, 2] : [0];
  const unrolled = laps.flatMap((lap) => others.map((joint) => ({ ...joint, at: joint.at + lap })));
  const slipOf = (run: typeof own): number => Math.max(...run.map(({ at }, i) => Math.abs(at - shift - own[i].at)));
  const run = unrolled
    .slice(own.length - 1)
    .map((_, start) => unrolled.slice(start, start + own.length))
    .reduce((a, b) => (slipOf(b) < slipOf(a) ? b : a));
  // The pace changes at an anchor, which leaves no crease only where both borders head the same way.
  const fits = run.every(
    ({ isCorner, after }, i) =>
      isCorner === own[i].isCorner && (isCorner || angleBetween(after.tangent, own[i].after.tangent) < KINK_ANGLE),
  );
  return fits && (cornersOnly || slipOf(run) <= MAX_SLIP) ? run.map(({ at }, i) => [own[i].at, at]) : undefined;
}

export function pairBorders(first: Border, other: Border): Pairing {
  if (first.closed !== other.closed) {
    const open = first.closed ? other : first;
    const ends = [0, 1].map((at) => departureAt(open, at).point);
    throw new ModelError(
      `One chain of edges is closed, and the other has a gap of ${Number(distance(ends[0], ends[1]).toPrecision(3))}. Pick the rest of it too.`,
      ends,
    );
  }
  const { border: second, shift } = align(first, other);
  const anchors = anchorsOf(first, second, shift, false) ?? anchorsOf(first, second, shift, true) ?? [];
  const all = first.closed
    ? [-3, -2, -1, 0, 1, 2, 3].flatMap((lap) =>
        (anchors.length > 0 ? anchors : [[0, shift]]).map((pair) => pair.map((at) => at + lap)),
      )
    : [[0, 0], ...anchors, [1, 1]];
  const [xs, ys] = [0, 1].map((side) => all.map((pair) => pair[side]));
  return {
    second,
    toSecond: (at) => interpolateTable(xs, ys, at),
    toFirst(at) {
      const place = interpolateTable(ys, xs, at);
      return first.closed ? place - Math.floor(place) : place;
    },
  };
}
