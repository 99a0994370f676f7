import { isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { polylineCurve } from '@batten/core/spline/curve/primitives';
import { withCurveClosure } from '@batten/core/spline/forms/closure';
import { removeCurvePoints } from '@batten/core/spline/forms/remove-points';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import { expect, test } from 'vitest';

const zigzag = (...xs: number[]) => xs.flatMap((x) => [x, x % 2, 0]);
const cubic = { form: 'nurbs', degree: 3, knots: [0, 0, 0, 0, 0.5, 1, 1, 1, 1], points: zigzag(0, 1, 2, 3, 4) };

test('a NURBS curve loses the points, and its degree only when it must', () => {
  expect(removeCurvePoints(cubic, [2])).toEqual({
    ...cubic,
    knots: [0, 0, 0, 0, 1, 1, 1, 1],
    points: zigzag(0, 1, 3, 4),
  });
  expect(removeCurvePoints(cubic, [0, 2])).toMatchObject({ degree: 2, points: zigzag(1, 3, 4) });
  expect(() => removeCurvePoints(cubic, [0, 1, 2, 3])).toThrow('at least 2 points');
});

test('closed curves stay closed when their first point goes', () => {
  const square = {
    form: 'nurbs',
    ...polylineCurve([
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [0, 1, 0],
      [0, 0, 0],
    ]),
  };
  expect(removeCurvePoints(square, [4]).points).toEqual([1, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 0]);
  const periodic = removeCurvePoints(withCurveClosure(cubic, 'closed'), [0]);
  expect(periodic.points).toHaveLength(3 * (4 + 3));
  expect(isCurveClosed(curveToNurbs(periodic))).toBe(true);
});

test('a Hermite point goes with its tangent, also when its handle was picked', () => {
  const hermite = { form: 'hermite', closed: false, points: zigzag(0, 1, 2), tangents: zigzag(7, 8, 9) };
  expect(removeCurvePoints(hermite, [4])).toEqual({ ...hermite, points: zigzag(0, 2), tangents: zigzag(7, 9) });
});

test('a Bézier joint goes with its handles', () => {
  const bezier = {
    form: 'bezier',
    degree: 3,
    closed: false,
    points: zigzag(0, 1, 2, 3, 4, 5, 6),
    joints: ['C0', 'C0', 'C0'],
  };
  expect(removeCurvePoints(bezier, [4])).toEqual({ ...bezier, points: zigzag(0, 1, 5, 6), joints: ['C0', 'C0'] });
  const ring = { ...bezier, closed: true, points: zigzag(0, 1, 2, 3, 4, 5, 6, 7, 8) };
  expect(removeCurvePoints(ring, [8]).points).toEqual(zigzag(3, 4, 5, 6, 7, 2));
});
