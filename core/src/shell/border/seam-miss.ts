import { ModelError } from '../../errors/model-error';
import { toDegrees } from '../../math/angles';
import { angleBetween, cross, distance, length, type Vec3 } from '../../math/vec3';
import type { Contact } from '../../spline/construct/types';
import { surfaceDerivatives } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import type { FaceEdge } from '../edges';
import { bendAlong } from '../inspect/cross-section';
import { closestPointOnEdge } from '../locate';
import { borderLength, borderPoint, edgeLength, type Border } from './border';

export interface Worst {
  value: number;
  place: Vec3;
}

/** How far new faces are from carrying on a border. */
export interface SeamMiss {
  gap: Worst;
  /** Between the tangent planes, in degrees. */
  angle: Worst;
  /** The jump in curvature across the border, per unit of length. */
  curvature?: Worst;
}

const SAMPLES = 150;
const MIN_PER_EDGE = 9;

/** In degrees. A seam that is meant to be tangent and misses by more is refused. */
export const MAX_SEAM_ANGLE = 0.5;

export const worstOf = (all: readonly Worst[]): Worst => all.reduce((a, b) => (b.value <= a.value ? a : b));

/** Compares points all along the borders with the nearest points of the new edges. */
export function measureSeam(borders: readonly Border[], made: readonly FaceEdge[]): Required<SeamMiss> {
  const samples = borders.flatMap((border) =>
    border.edges.flatMap((edge) => {
      const count = Math.max(MIN_PER_EDGE, Math.ceil((SAMPLES * edgeLength(edge)) / borderLength(border)));
      return Array.from({ length: count }, (_, i) => {
        const { point, tangent, outwards, jet } = borderPoint(edge, (i + 0.4813) / count);
        const foot = made
          .map((each) => ({ ...closestPointOnEdge(each, point), surface: each.face.surface }))
          .reduce((a, b) => (b.distance < a.distance ? b : a));
        const angle = toDegrees(angleBetween(cross(tangent, outwards), surfaceNormal(foot.surface, foot.u, foot.v)));
        const bends = [jet, surfaceDerivatives(foot.surface, foot.u, foot.v)].map((each) => bendAlong(each, outwards));
        const jump = distance(bends[0], bends[1]);
        const isRounding = jump <= 0.02 * length(bends[0]) || jump * borderLength(border) < 0.01;
        return { point, values: [foot.distance, Math.min(angle, 180 - angle), isRounding ? 0 : jump] };
      });
    }),
  );
  const [gap, angle, curvature] = [0, 1, 2].map((k) =>
    worstOf(samples.map(({ point, values }) => ({ value: values[k], place: point }))),
  );
  return { gap, angle, curvature };
}

/** `advice` says what to do about it. */
export function requireSeam({ gap, angle }: SeamMiss, contact: Contact, tolerance: number, advice: string): void {
  const refuse = ({ value, place }: Worst, what: string, unit = ''): never => {
    throw new ModelError(
      `The result would ${what} ${Number(value.toPrecision(2))}${unit} at the marked point. ${advice}`,
      [place],
    );
  };
  if (!(gap.value <= tolerance)) refuse(gap, 'leave a gap of');
  if (contact !== 'G0' && !(angle.value <= MAX_SEAM_ANGLE)) refuse(angle, 'miss the tangent by', '°');
}
