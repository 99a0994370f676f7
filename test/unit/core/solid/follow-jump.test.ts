import { evenSteps, follow } from '@batten/core/solid/follow';
import { curvePoint } from '@batten/core/spline/curve/evaluate';
import { expect, test } from 'vitest';

test('a function that only advances is followed without turning back, though it jumps', () => {
  const advance = (t: number) => t + (t > 0.3141 ? 1e-3 : 0);
  const curve = follow((t) => [advance(t), 0, 0], [0, 1], 1e-8, [1, 1], { bridgesJumps: true });
  const steps = evenSteps([0.3, 0.33], 3000);
  const values = steps.map((t) => curvePoint(curve, t)[0]);
  expect(values.every((value, i) => i === 0 || value > values[i - 1])).toBe(true);
  expect(Math.max(...values.map((value, i) => Math.abs(value - advance(steps[i]))))).toBeLessThan(1e-3);
  expect(curvePoint(curve, 0.8)[0]).toBeCloseTo(advance(0.8), 7);
});
