import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { expect, test } from 'vitest';
import { parsePoint } from '../../../../renderer/editor/input/coordinates';
import { evaluate } from '../../../../renderer/editor/input/expression';
import { expectNear } from '../../../support/splines';

test.each([
  ['2+3*4', 14],
  ['(2+3)*4', 20],
  ['-2^2', -4],
  ['2^-1', 0.5],
  ['1,5', 1.5],
  [',5 + .25', 0.75],
  ['1E3', 1000],
  ['−3', -3],
  ['2,5 cm + 1', 26],
  ['1/4"', 6.35],
  ['1 1/2"', 38.1],
  [`5' 6"`, 1676.4],
  [`-1'6"`, -457.2],
  ['2in*3', 152.4],
  ['2*3in', 152.4],
  ['sqrt(9) + cos(60)', 3.5],
  ['2*pi', 2 * Math.PI],
])('%s is %d mm', (text, value) => {
  expect(evaluate(text, 'mm')).toBeCloseTo(value, 10);
});

test('units convert to those of the field', () => {
  expect(evaluate('50.8 mm', 'in')).toBeCloseTo(2, 12);
  expect(evaluate('pi/2 rad', 'degrees')).toBeCloseTo(90, 12);
});

test.each([
  ['0/0', 'not a finite number'],
  ['1/0', 'not a finite number'],
  ['1e999', 'not a finite number'],
  ['sqrt(-1)', 'not a finite number'],
  ['', 'Type a number'],
  ['2+', 'ends before a number'],
  ['(2', 'closing bracket'],
  ['constructor', 'not understood'],
  ['1,000.5', 'not understood'],
  ['3 deg', 'needs a length'],
])('“%s” is refused', (text, cause) => {
  expect(() => evaluate(text, 'mm')).toThrow(cause);
});

const FRONT = planeFromNormal([0, 0, 0], [0, -1, 0], [1, 0, 0]);

test.each([
  ['1,2,3', [1, 2, 3]],
  ['1, 2, 3', [1, 2, 3]],
  ['1 2 3', [1, 2, 3]],
  ['1,5; 2,5; 3', [1.5, 2.5, 3]],
  ['1,5 2,5', [1.5, 0, 2.5]],
  ['1cm,2', [10, 0, 2]],
  ['@1,2', [11, 20, 32]],
  ['@1,2,3', [11, 22, 33]],
  ['@2<90', [10, 20, 32]],
  ['5', [10, 23, 34]],
])('the point %s', (text, point) => {
  expectNear(parsePoint(text, { units: 'mm', plane: FRONT, from: [10, 20, 30], towards: [10, 26, 38] }), point);
});

test('a point that lacks something says what', () => {
  const context = { units: 'mm', plane: WORLD_XY };
  expect(() => parsePoint('@1,2', context)).toThrow('no previous point');
  expect(() => parsePoint('1,5,2,5', context)).toThrow('with decimal commas');
  expect(() => parsePoint('0/0,1', context)).toThrow('not a finite number');
});
