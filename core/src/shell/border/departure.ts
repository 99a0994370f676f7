// How a new surface leaves a border so that it carries on every face there, and is itself in one piece.

import { memoize } from '../../math/memoize';
import { intervalAt } from '../../math/sorted';
import { add, addScaled, cross, dot, length, lerp, scale, subtract, type Vec3 } from '../../math/vec3';
import { clampTo } from '../../spline/basis';
import { TRIM_KINK_ANGLE } from '../../spline/kink-angles';
import { bendAlong } from '../inspect/cross-section';
import { borderLength, borderPoint, edgeStarts, jointsOf, type Border, type BorderPoint, type Joint } from './border';

/** The start of a path across the border. It moves away from the border at unit speed. */
export interface Departure {
  point: Vec3;
  velocity: Vec3;
  acceleration: Vec3;
}

/** What is added at one end of an edge so that its path is the neighbour's too. It fades along the edge. */
interface Correction {
  /** Along the tangent, for each unit outwards. */
  shear: number;
  /** To the point, the velocity and the acceleration. */
  rest: Vec3[];
}

const MAX_SHEAR = 4;
const NONE: Correction = { shear: 0, rest: [0, 1, 2].map((): Vec3 => [0, 0, 0]) };

const normalOf = ({ tangent, outwards }: BorderPoint): Vec3 => cross(tangent, outwards);

function sheared({ point, tangent, outwards, jet }: BorderPoint, shear: number): Vec3[] {
  const velocity = addScaled(outwards, tangent, shear);
  return [point, velocity, bendAlong(jet, velocity)];
}

/** Along the crease between the faces, or else halfway round the corner, or else where both bend alike. */
function sharedDirection({ before, after, isCorner }: Joint, size: number): Vec3 {
  const crease = cross(normalOf(before), normalOf(after));
  const middle = add(before.outwards, after.outwards);
  if (length(crease) > TRIM_KINK_ANGLE) return scale(crease, Math.sign(dot(crease, middle)));
  if (isCorner) return middle;
  // The second fundamental forms of tangent faces differ by a square, which vanishes along their seam.
  const jump = (shear: number): number =>
    dot(subtract(sheared(before, shear)[2], sheared(after, shear)[2]), normalOf(after));
  const [square, linear] = [(jump(1) + jump(-1)) / 2 - jump(0), (jump(1) - jump(-1)) / 2];
  const shear = Math.abs(square) * size > 0.1 ? -linear / (2 * square) : 0;
  return addScaled(middle, after.tangent, Math.abs(shear) <= 1 ? 2 * shear : 0);
}

function correctionsAt(joint: Joint, size: number): Correction[] {
  const sides = [joint.before, joint.after];
  const direction = sharedDirection(joint, size);
  const shears = sides.map(({ tangent, outwards }) =>
    clampTo([-MAX_SHEAR, MAX_SHEAR], dot(direction, tangent) / dot(direction, outwards) || 0),
  );
  const own = sides.map((side, k) => sheared(side, shears[k]));
  const shared = own[0].map((vector, order) => lerp(vector, own[1][order], 0.5));
  const [m, n] = sides.map(normalOf);
  if (length(cross(m, n)) > TRIM_KINK_ANGLE) {
    // Along a crease, one acceleration has the part along each normal that its face asks for.
    const bends = sides.map(({ jet }) => bendAlong(jet, shared[1]));
    const [a, b, cosine] = [dot(bends[0], m), dot(bends[1], n), dot(m, n)];
    shared[2] = scale(addScaled(scale(m, a - cosine * b), n, b - cosine * a), 1 / (1 - cosine ** 2));
  }
  return own.map((vectors, k) => ({ shear: shears[k], rest: vectors.map((each, i) => subtract(shared[i], each)) }));
}

/** For the start and the end of each edge. */
const correctionsOf = memoize((border: Border): Correction[][] => {
  const ends = border.edges.map(() => [NONE, NONE]);
  for (const joint of jointsOf(border)) {
    const [before, after] = correctionsAt(joint, borderLength(border));
    ends[(joint.index || ends.length) - 1][1] = before;
    ends[joint.index][0] = after;
  }
  return ends;
});

/** At a fraction of the border's length. A closed border goes round and round. */
export function departureAt(border: Border, at: number): Departure {
  const starts = edgeStarts(border);
  const wrapped = border.closed ? at - Math.floor(at) : clampTo([0, 1], at);
  const index = intervalAt(starts, wrapped);
  const fraction = (wrapped - starts[index]) / (starts[index + 1] - starts[index]);
  const [first, last] = correctionsOf(border)[index];
  const eased = fraction * fraction * (3 - 2 * fraction);
  const own = sheared(borderPoint(border.edges[index], fraction), first.shear + eased * (last.shear - first.shear));
  const [point, velocity, acceleration] = own.map((each, i) => add(each, lerp(first.rest[i], last.rest[i], eased)));
  return { point, velocity, acceleration };
}
