import { WORLD_XY } from '@batten/core/math/plane';
import { add, length, lerp, unpackPoints } from '@batten/core/math/vec3';
import { CurveDisplayer } from '@batten/core/mesh/display/curve-displayer';
import type { DisplayRequest, ViewSpec } from '@batten/core/mesh/display/types';
import { circleCurve } from '@batten/core/spline/curve/primitives';
import { nurbsDefinition } from '@batten/core/spline/forms/to-nurbs';
import { expect, test } from 'vitest';

const circle = { curve: nurbsDefinition(circleCurve(WORLD_XY, 10)) };

const request = (pixelSize: number, sides: ViewSpec['sides'] = []): DisplayRequest => ({
  views: [{ eye: [0, 0, 50], forward: [0, 0, -1], perspective: true, pixelSize: pixelSize / 50, sides }],
  pixelTolerance: 0.5,
  triangleBudget: 0,
  dragging: false,
  curvature: false,
});

function chordMiddles(view: DisplayRequest) {
  const [{ origin, positions }] = new CurveDisplayer().update(circle, view).chunks;
  const points = unpackPoints(positions).map((point) => add(point, origin));
  return points.slice(1).map((point, i) => lerp(points[i], point, 0.5));
}

test.each([0.01, 0.001])('a circle stays within half a pixel of %f, without waste', (pixel) => {
  const sag = Math.max(...chordMiddles(request(pixel)).map((middle) => 10 - length(middle)));
  expect(sag).toBeLessThan(pixel / 2);
  expect(sag).toBeGreaterThan(pixel / 20);
});

test('what is out of sight stays coarse, and an unchanged curve is not sent again', () => {
  const sliver = request(1e-4, [[1, 0, 0, -9.9]]);
  expect(chordMiddles(sliver).length).toBeLessThan(chordMiddles(request(1e-4)).length / 4);
  const displayer = new CurveDisplayer();
  expect([0, 1].map(() => displayer.update(circle, sliver).chunks.length)).toEqual([1, 0]);
});
