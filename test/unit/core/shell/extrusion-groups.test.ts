import { extrusionGroups } from '@batten/core/shell/construct/extrusion-groups';
import { lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import type { NurbsCurve } from '@batten/core/spline/types';
import { describe, expect, it } from 'vitest';
import { circleAt } from '../../../support/trimming';

const circle = (x: number, radius: number): NurbsCurve => circleAt([x, 0, 0], radius);
const WASHER = [circle(0, 10), circle(0, 2)];
const WARPED = polylineCurve([
  [20, 0, 0],
  [30, 0, 5],
  [30, 9, 0],
  [20, 9, 5],
  [20, 0, 0],
]);

describe('a washer keeps its hole', () => {
  it.each<[string, NurbsCurve[], number[][]]>([
    ['an open curve', [lineCurve([20, 0, 0], [30, 0, 0])], [[0, 1], [2]]],
    ['a loop that is not flat', [WARPED], [[0, 1], [2]]],
    ['loops that cross elsewhere', [circle(30, 5), circle(35, 5)], [[0, 1], [2], [3]]],
    [
      'a washer that overlaps it',
      [circle(15, 10), circle(15, 2)],
      [
        [0, 1],
        [2, 3],
      ],
    ],
    // These stay in one call, which refuses them.
    ['a hole that crosses its own', [circle(1, 2)], [[0, 1, 2]]],
    ['a hole that touches its rim', [circle(8, 2)], [[0, 1, 2]]],
    ['a copy of its rim', [circle(0, 10)], [[0, 1, 2]]],
  ])('beside %s', (_, others, expected) => {
    expect(extrusionGroups([...WASHER, ...others], 0.01).map((group) => group.toSorted())).toEqual(expected);
  });
});
