import { boxCorners } from '@batten/core/math/box';
import { addScaled, dot } from '@batten/core/math/vec3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  focusOn,
  framePoints,
  HOME_CAMERA,
  orbit,
  STANDARD_VIEWS,
  zoom,
} from '../../../../renderer/viewport/camera/camera';
import { containsPoint, Projection, screenDistance } from '../../../../renderer/viewport/camera/projection';
import { anyPoint, expectNear } from '../../../support/splines';

const RECT = { left: 100, top: 50, width: 800, height: 500 };
const between = (min, max) => fc.double({ min, max, noNaN: true });
const anyCamera = fc.record({
  target: anyPoint,
  yaw: between(-4, 4),
  pitch: between(-1.5, 1.5),
  height: between(40, 400),
  perspective: fc.boolean(),
});
const place = (camera, point) => new Projection(camera, RECT).project(point);

test('from the top, x runs right and y up: nothing is mirrored', () => {
  const top = { ...HOME_CAMERA, ...STANDARD_VIEWS.Top, perspective: false, height: 500 };
  expect(place(top, [10, 20, 30])).toMatchObject({ x: 510, y: 280 });
  expect(place(top, [0, 0, 30]).depth).toBeLessThan(place(top, [0, 0, 0]).depth);
});

test('the ray through a point’s pixel reaches it at its depth', () => {
  fc.assert(
    fc.property(anyCamera, anyPoint, (camera, point) => {
      const { origin, direction } = new Projection(camera, RECT).ray(place(camera, point));
      expectNear(addScaled(origin, direction, place(camera, point).depth), point, 1e-9);
    }),
  );
});

test('the pivot of an orbit and the anchor of a zoom stay under the cursor', () => {
  fc.assert(
    fc.property(anyCamera, anyPoint, between(-1, 1), between(0.5, 2), (camera, point, turn, factor) => {
      for (const moved of [orbit(camera, point, turn, -turn), zoom(focusOn(camera, point), point, factor)]) {
        expect(screenDistance(place(moved, point), place(camera, point))).toBeLessThan(1e-7);
      }
    }),
  );
});

test('a framed box is wholly in view, also far from the origin', () => {
  const box = { min: [1e6, 1e6, -3], max: [1e6 + 9, 1e6 + 1, 4] };
  fc.assert(
    fc.property(anyCamera, (camera) => {
      const framed = framePoints(camera, boxCorners(box), RECT.width / RECT.height);
      expect(boxCorners(box).every((corner) => containsPoint(RECT, place(framed, corner)))).toBe(true);
    }),
  );
});

test('the frustum sent to the core holds just what is on screen', () => {
  fc.assert(
    fc.property(anyCamera, anyPoint, (wide, point) => {
      const camera = { ...wide, height: wide.height / 20 };
      fc.pre(place(camera, point).depth > 1);
      const inside = new Projection(camera, RECT).spec(1).sides.every((side) => dot(side, point) + side[3] >= 0);
      expect(inside).toBe(containsPoint(RECT, place(camera, point)));
    }),
  );
});
