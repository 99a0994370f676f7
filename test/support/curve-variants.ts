// Other ways to write down the same curve. A construction must not be able to tell them apart.

import { rotation, scaling, transformPoints, translation, type Affine } from '@batten/core/math/affine';
import { compose } from '@batten/core/math/affine-algebra';
import { parameterAt } from '@batten/core/spline/basis';
import { cornerParameters, moveSeam } from '@batten/core/spline/curve/corners';
import { curveDomain, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { concatenateCurves, joinChain } from '@batten/core/spline/curve/join';
import { raiseCurveDegree } from '@batten/core/spline/curve/knots';
import { bezierSegments, clampCurve, reverseCurve, splitCurve, withDomain } from '@batten/core/spline/curve/split';
import { insertKnots } from '@batten/core/spline/knots/insert';
import { editCurve } from '@batten/core/spline/knots/spline';
import type { NurbsCurve } from '@batten/core/spline/types';
import fc from 'fast-check';

export type Variant = (curve: NurbsCurve) => NurbsCurve;

const at = (curve: NurbsCurve, fraction: number): number => parameterAt(curveDomain(curve), fraction);

/** Each takes a fraction between 0 and 1 that says where, or how much. */
export const VARIANTS = {
  reversed: (curve) => reverseCurve(curve),
  reknotted: (curve, fraction) => editCurve(clampCurve(curve), (spline) => insertKnots(spline, [at(curve, fraction)])),
  raised: (curve) => raiseCurveDegree(curve, curve.degree + 1),
  /** Every span runs at another speed. */
  retimed: (curve, fraction) =>
    concatenateCurves(
      bezierSegments(curve).map((span, i) => withDomain(span, [0, 0.4 + ((fraction + 0.618 * i) % 1)])),
    ),
  splitAndJoined: (curve, fraction) =>
    joinChain({ curves: splitCurve(curve, at(curve, fraction)), closed: isCurveClosed(curve) }),
  seamMoved: (curve, fraction) => (isCurveClosed(curve) ? moveSeam(curve, at(curve, fraction)) : curve),
  seamAtCorner(curve, fraction) {
    const corners = isCurveClosed(curve) ? cornerParameters(curve) : [];
    return corners.length > 0 ? moveSeam(curve, corners[Math.floor(fraction * corners.length)]) : curve;
  },
} satisfies Record<string, (curve: NurbsCurve, fraction: number) => NurbsCurve>;

export type VariantName = keyof typeof VARIANTS;

const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.noBias(fc.integer({ min: min * 1000, max: max * 1000 })).map((value) => value / 1000);

/** One to three variants, one after another. A failure prints their names. */
export function anyVariantOf(names: readonly VariantName[]): fc.Arbitrary<Variant> {
  return fc
    .array(fc.tuple(fc.constantFrom(...names), between(0.02, 0.98)), { minLength: 1, maxLength: 3 })
    .map((steps) =>
      Object.assign(
        (curve: NurbsCurve) => steps.reduce((each, [name, fraction]) => VARIANTS[name](each, fraction), curve),
        {
          toString: () => steps.join(' '),
        },
      ),
    );
}

export const anyVariant = anyVariantOf(Object.keys(VARIANTS) as VariantName[]);

export interface Placement {
  map: Affine;
  /** By which lengths grow. */
  factor: number;
}

/** A move, a turn and an even scale. */
export const anyPlacement: fc.Arbitrary<Placement> = fc
  .record({
    offset: fc.tuple(between(-200, 200), between(-200, 200), between(-200, 200)),
    axis: fc.tuple(between(-1, 1), between(-1, 1), between(0.1, 1)),
    angle: between(-3, 3),
    factor: between(0.5, 4),
  })
  .map(({ offset, axis, angle, factor }) => ({
    map: compose(translation(offset), compose(rotation([0, 0, 0], axis, angle), scaling([factor, factor, factor]))),
    factor,
  }));

export const placeCurve = (curve: NurbsCurve, map: Affine): NurbsCurve => ({
  ...curve,
  points: transformPoints(map, curve.points),
});
