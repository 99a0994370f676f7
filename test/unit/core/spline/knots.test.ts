import { lerp, pointAt } from '@batten/core/math/vec3';
import { parameterAt } from '@batten/core/spline/basis';
import { curveDomain, curveEnd, curvePoint, curveStart } from '@batten/core/spline/curve/evaluate';
import { raiseCurveDegree, simplifyCurve } from '@batten/core/spline/curve/knots';
import { withDomain } from '@batten/core/spline/curve/split';
import { makeCompatible } from '@batten/core/spline/knots/compatible';
import {
  addKnots,
  closureOf,
  dropKnot,
  makeCorner,
  moveKnot,
  refineKnots,
  withClosure,
} from '@batten/core/spline/knots/edits';
import { uniformKnots } from '@batten/core/spline/knots/knot-vector';
import { curveToSpline, editCurve, editSurface, splineToCurve } from '@batten/core/spline/knots/spline';
import { surfaceDomain } from '@batten/core/spline/surface/evaluate';
import { raiseSurfaceDegree, simplifySurface } from '@batten/core/spline/surface/knots';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  anyCurve,
  anyFraction,
  anySurface,
  expectNear,
  expectSameCurve,
  expectSameSurface,
} from '../../../support/splines';

const cubic = {
  degree: 3,
  knots: [0, 0, 0, 0, 0.2, 0.4, 0.6, 0.8, 1, 1, 1, 1],
  points: Array.from({ length: 8 }, (_, i) => [i, (i * i) % 5, (i * 7) % 3]).flat(),
};
const insertCurveKnots = (curve, knots) => editCurve(curve, (spline) => addKnots(spline, knots));
const isClosed = (curve) => closureOf(curveToSpline(curve)) === 'closed';

describe('edits that keep the shape', () => {
  it('inserts 0.5 with the shares 5/6, 1/2 and 1/6', () => {
    const { points } = insertCurveKnots(cubic, [0.5]);
    [5 / 6, 1 / 2, 1 / 6].forEach((share, k) =>
      expectNear(
        pointAt(points, 3 + k),
        lerp(pointAt(cubic.points, 2 + k), pointAt(cubic.points, 3 + k), share),
        1e-14,
      ),
    );
  });

  it('inserts, refines and raises any curve, and keeps a periodic one periodic', () => {
    fc.assert(
      fc.property(anyCurve, anyFraction, (curve, fraction) => {
        const t = parameterAt(curveDomain(curve), fraction);
        const edits = [
          insertCurveKnots(curve, [t, t, ...curveDomain(curve)]),
          editCurve(curve, refineKnots),
          editCurve(curve, (spline) => makeCorner(spline, t)),
          raiseCurveDegree(curve, curve.degree + 2),
        ];
        for (const edited of edits) {
          expectSameCurve(edited, curve);
          expectSameCurve(curve, edited);
        }
        expect(edits[3].degree).toBe(curve.degree + 2);
        if (isClosed(curve) && curve.degree > 1) expect(edits.slice(1).every(isClosed) || fraction < 0.002).toBe(true);
      }),
    );
  });

  it('removes a knot that was inserted', () => {
    fc.assert(
      fc.property(anyCurve, anyFraction, (curve, fraction) => {
        const t = parameterAt(curveDomain(curve), fraction) + 1e-5;
        const restored = editCurve(insertCurveKnots(curve, [t]), (spline) => dropKnot(spline, t));
        expect(restored.points).toHaveLength(curve.points.length);
        expectSameCurve(restored, curve, 1e-8);
      }),
    );
  });

  it('removes exactly the spare knots, and others only within the tolerance', () => {
    const refined = insertCurveKnots(cubic, [0.1, 0.2, 0.2, 0.5, 0.5, 0.93]);
    expect(simplifyCurve(refined, 1e-9).knots).toEqual(cubic.knots);
    fc.assert(fc.property(anyCurve, (curve) => expectSameCurve(simplifyCurve(curve, 2), curve, 2)));
  });

  it('does the same to surfaces, in u and in v', () => {
    fc.assert(
      fc.property(anySurface, fc.constantFrom('u', 'v'), anyFraction, (surface, direction, fraction) => {
        const t = parameterAt(surfaceDomain(surface)[direction], fraction);
        const refined = editSurface(surface, direction, (spline) => refineKnots(addKnots(spline, [t])));
        expectSameSurface(refined, surface);
        expectSameSurface(raiseSurfaceDegree(surface, direction, 4), surface);
        expectSameSurface(simplifySurface(refined, 1e-8), surface, 1e-8);
      }),
    );
  });

  it('gives any curves one degree and one knot vector', () => {
    fc.assert(
      fc.property(fc.array(anyCurve, { minLength: 2, maxLength: 3 }), (curves) => {
        const alike = makeCompatible(curves.map(curveToSpline)).map(splineToCurve);
        alike.forEach((curve, i) => {
          expect(curve.knots).toEqual(alike[0].knots);
          expectSameCurve(curve, withDomain(curves[i], [0, 1]));
        });
      }),
    );
  });
});

describe('edits that change the shape', () => {
  it('makes a corner whose control point lies on the curve', () => {
    const { points } = editCurve(cubic, (spline) => makeCorner(spline, 0.4));
    expectNear(pointAt(points, 4), curvePoint(cubic, 0.4));
  });

  it('switches between clamped, open and closed', () => {
    const [open, closed] = ['open', 'closed'].map((closure) =>
      editCurve(cubic, (spline) => withClosure(spline, closure)),
    );
    const [a, b, c] = [0, 1, 2].map((i) => pointAt(cubic.points, i));
    expectNear(curveStart(open), lerp(b, lerp(a, c, 0.5), 1 / 3));
    expectNear(curveStart(closed), curveEnd(closed));
    expect([open, closed].map((curve) => closureOf(curveToSpline(curve)))).toEqual(['open', 'closed']);
    for (const curve of [open, closed])
      expectSameCurve(
        editCurve(curve, (spline) => withClosure(spline, 'clamped')),
        cubic,
      );
  });

  it('closes a periodic cubic far from the origin', () => {
    const corners = [0, 1, 2, 3, 0, 1, 2].map((i) => [1e6 + (i % 2), 1e6 + (i >> 1), 1e6]);
    const curve = { degree: 3, knots: uniformKnots(3, 7, false), points: corners.flat() };
    expectNear(curveStart(curve), curveEnd(curve), 1e-9);
    expectNear(curveStart(curve), [1e6 + 2 / 3, 1e6 + 1 / 6, 1e6], 1e-9);
  });

  it('slides a knot no further than its neighbours, and keeps a period', () => {
    const spline = curveToSpline(cubic);
    expect(moveKnot(spline, 5, 0.9).knots[5]).toBe(0.6);
    expect(moveKnot(spline, 4, -1).knots[4]).toBeGreaterThan(0);
    expect(moveKnot(spline, 3, 0.1)).toBe(spline);
    expect(closureOf(moveKnot(withClosure(spline, 'closed'), 4, 0.2))).toBe('closed');
  });

  it('says so when no knot is left', () => {
    const bezier = curveToSpline({ degree: 3, knots: uniformKnots(3, 4), points: cubic.points.slice(0, 12) });
    expect(() => dropKnot(bezier, 0.5)).toThrow(/no knot left/);
  });
});
