import { toDegrees } from '../../math/angles';
import { angleBetween, distance, length, scale, type Vec3 } from '../../math/vec3';
import { parameterAt, type Interval } from '../../spline/basis';
import { curveDomain } from '../../spline/curve/evaluate';
import { boundaryCurve, type FaceEdge } from '../edges';
import { closestPointOnEdge } from '../locate';
import { crossSection, type CrossSection } from './cross-section';

export interface SeamSample {
  point: Vec3;
  gap: number;
  /** Between the tangent planes, in degrees. */
  angle: number;
  /** The difference in curvature across the seam, per unit of length. */
  curvatureJump: number;
  /** The larger of the two curvatures. */
  curvature: number;
}

export type SeamGrade = 'open' | 'G0' | 'G1' | 'G2';

/** A seam counts as tangent up to this many degrees, and as curvature continuous up to this fraction of its curvature. */
const SEAM_LIMITS = { angle: 0.1, curvature: 0.02 };

function compareSections(a: CrossSection, b: CrossSection): SeamSample {
  return {
    point: a.point,
    gap: distance(a.point, b.point),
    angle: toDegrees(angleBetween(a.outwards, scale(b.outwards, -1))),
    curvatureJump: distance(a.curvature, b.curvature),
    curvature: Math.max(length(a.curvature), length(b.curvature)),
  };
}

/** One side of a seam. */
export interface Bank {
  stretch: Interval;
  section: (t: number) => CrossSection;
  /** The parameter of its nearest point. */
  nearest: (point: Vec3) => number;
}

export function faceBank(edge: FaceEdge, stretch: Interval = curveDomain(boundaryCurve(edge))): Bank {
  return { stretch, section: (t) => crossSection(edge, t), nearest: (point) => closestPointOnEdge(edge, point).t };
}

/** Compares points along the first bank with the nearest points of the second. */
export function sampleSeam(first: Bank, second: Bank, count = 48): SeamSample[] {
  return Array.from({ length: count }, (_, i) => {
    // The very ends may be poles or extraordinary vertices, which have no curvature.
    const own = first.section(parameterAt(first.stretch, 0.002 + (0.996 * i) / (count - 1)));
    return compareSections(own, second.section(second.nearest(own.point)));
  });
}

export function gradeSeam(samples: SeamSample[], tolerance: number): SeamGrade {
  if (samples.some(({ gap }) => gap > tolerance)) return 'open';
  if (samples.some(({ angle }) => angle > SEAM_LIMITS.angle)) return 'G0';
  const span = samples.slice(1).reduce((sum, { point }, i) => sum + distance(point, samples[i].point), 0);
  // Beside a flat face any jump is large in proportion, so one that bends the seam's length by a hair is let pass.
  const negligible = Math.max(1e-3 / span, ...samples.map(({ curvature }) => SEAM_LIMITS.curvature * curvature));
  return samples.some(({ curvatureJump }) => curvatureJump > negligible) ? 'G1' : 'G2';
}
