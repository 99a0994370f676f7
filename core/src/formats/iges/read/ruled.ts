import type { Vec3 } from '../../../math/vec3';
import { evenSteps } from '../../../solid/follow';
import type { SplineSurface } from '../../../solid/from-brep/surface-to-spline';
import { parameterAt } from '../../../spline/basis';
import { curveDomain, curvePoint, curveSize } from '../../../spline/curve/evaluate';
import { approximateCurve } from '../../../spline/curve/fit';
import { curveLength, parameterAtLength } from '../../../spline/curve/length';
import { reverseCurve, withDomain } from '../../../spline/curve/split';
import { makeCompatible } from '../../../spline/knots/compatible';
import { breakpoints, repeated } from '../../../spline/knots/knot-vector';
import { curveToSpline, splineToCurve } from '../../../spline/knots/spline';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';
import { readPieces, wholeCurve, type Piece } from './curves';
import type { Entity } from './entity';

/** Rails whose splines do not keep in step are followed to this fraction of their size. */
const PRECISION = 1e-7;

/** A spline on [0, 1], and its parameter at each u of the surface. */
interface Rail {
  spline: NurbsCurve;
  at: (u: number) => number;
  /** The values of u between which it is smooth. */
  breaks: number[];
}

/** Entity 118, on the unit square. Form 0 joins equal fractions of the rails' lengths, and form 1 of their ranges. */
export function readRuled(entity: Entity): SplineSurface {
  const rails = [1, 2].map((index) =>
    railOf(wholeCurve(readPieces(entity.pointer(index))), index === 2 && entity.real(3, 0) === 1, entity.form === 0),
  );
  // Any parameter serves for a rail that is a point.
  const [leader, other] = rails.toSorted((a, b) => curveSize(b.spline) - curveSize(a.spline));
  if (curveSize(other.spline) === 0) {
    const apex = { ...leader.spline, points: leader.spline.points.map((_, i) => other.spline.points[i % 3]) };
    return { spline: ruledBetween(rails.map((rail) => (rail === leader ? rail.spline : apex))), mapU: leader.at };
  }
  if (evenSteps([0, 1], 23).every((u) => Math.abs(leader.at(u) - other.at(u)) < 1e-9)) {
    const spline = ruledBetween(rails.map((rail) => rail.spline));
    const { weights = [] } = spline;
    // Unequal weights would make v uneven along the rulings.
    const isEven = weights.every((weight, i) => Math.abs(weight - weights[i % (weights.length / 2)]) < 1e-9);
    if (isEven) return { spline, mapU: leader.at };
  }
  return { spline: ruledBetween(rails.map(followRail)) };
}

function railOf({ spline: own, map = (t) => t }: Piece, backwards: boolean, byLength: boolean): Rail {
  const [from, to] = curveDomain(own);
  const spline = withDomain(backwards ? reverseCurve(own) : own, [0, 1]);
  const knots = breakpoints(spline.degree, spline.knots);
  const length = byLength ? curveLength(spline) : 0;
  if (length > 0) {
    const breaks = knots.map((t) => (t === 0 || t === 1 ? t : curveLength(spline, [0, t]) / length));
    return { spline, at: (u) => parameterAtLength(spline, u * length), breaks: [...new Set(breaks)] };
  }
  const forwards = (u: number): number => (map(parameterAt([from, to], u)) - from) / (to - from);
  return { spline, at: backwards ? (u) => 1 - forwards(1 - u) : forwards, breaks: knots };
}

function followRail({ spline, at, breaks }: Rail): NurbsCurve {
  const pointAt = (u: number): Vec3 => curvePoint(spline, at(u));
  const corners = breaks.slice(1, -1).flatMap((u) => repeated(u, 3));
  return approximateCurve(pointAt, [0, ...corners, 1], PRECISION * curveSize(spline)).curve;
}

function ruledBetween(rails: NurbsCurve[]): NurbsSurface {
  const [first, second] = makeCompatible(rails.map(curveToSpline)).map(splineToCurve);
  const weightsOf = ({ weights, points }: NurbsCurve): number[] => weights ?? repeated(1, points.length / 3);
  return {
    degreeU: first.degree,
    degreeV: 1,
    knotsU: first.knots,
    knotsV: [0, 0, 1, 1],
    points: [...first.points, ...second.points],
    ...((first.weights ?? second.weights) && { weights: [...weightsOf(first), ...weightsOf(second)] }),
  };
}
