import { WORLD_XY } from '@batten/core/math/plane';
import { helixCurve } from '@batten/core/spline/construct/shapes';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { arcCurve } from '@batten/core/spline/curve/primitives';
import { mapCurvePoints } from '@batten/core/spline/curve/shape';
import { describe, expect, it } from 'vitest';
import { areaOf, build, expectClosed, refusal } from '../../../../support/run-steps';
import {
  across,
  circle,
  curvesOfCase,
  distanceToObject,
  expectInvariant,
  joined,
  level,
  path,
  rectangle,
  rounded,
  spline,
  wallPoints,
} from '../../../../support/sections';
import { largest } from '../../../../support/splines';

const { PI } = Math;
const cap = { cap: true };
const elbow = joined(path(0, 0, 0, 30, 0, 0), arcCurve(level(0, 30, 10), 10, -PI / 2, 0), path(40, 10, 0, 40, 40, 0));
const zigzag = path(0, 0, 0, 30, 0, 0, 30, 30, 0, 30, 30, 30, 60, 70, 30);
const wave = spline(0, 0, 0, 30, 10, 5, 60, -10, 20, 90, 0, 0);
const wedge = path(0, -30, 0, 0, -25, 5, 0, -20, 0, 0, -30, 0);

describe('sweep', () => {
  it.each([
    ['a pipe', [elbow, across(elbow, 0, circle(3))], 9 * PI * (60 + 5 * PI), 5],
    ['a bar in space', [zigzag, across(zigzag, 0.1, rectangle(4, 6))], 24 * 140, 18],
    ['a ring, by Pappus', [circle(30), wedge], 25 * 2 * PI * 25, 3],
    ['two equal outlines', [path(0, 0, 0, 0, 0, 30), ...curvesOfCase('loft-rectangle-and-joined-lines')], 12000, 6],
  ])('gives %s exactly', async (_, curves, volume, faces) => {
    const objects = await build('sweep', curves, cap);
    expectClosed(objects, volume, faces);
    expect(objects[0].deviation).toBe(0);
  });

  it('takes a profile at any corner of a frame, across either side', async () => {
    const [rail, profile] = curvesOfCase('sweep-profile-at-corner');
    for (const [x, y] of [
      [-50, -30],
      [50, 30],
    ]) {
      const alongX = mapCurvePoints(profile, ([a, , z]) => [x + a + 50, y, z]);
      const alongY = mapCurvePoints(profile, ([a, , z]) => [x, y + a + 50, z]);
      for (const each of [alongX, alongY]) expectClosed(await build('sweep', [rail, each], cap), 19200, 16);
    }
  });

  it('keeps a mitre at its corner', async () => {
    const objects = await build('sweep', curvesOfCase('sweep-mitre-at-arc'));
    expectClosed(objects, undefined, 2);
    const errors = wallPoints(objects[0], 40).map(([x, y, z]) =>
      Math.min(Math.abs(Math.hypot(Math.hypot(x, y) - 20, z) - 4), Math.abs(Math.hypot(y, z) - 4)),
    );
    expect(largest(errors)).toBeLessThan(1.2 * objects[0].deviation);
    expect(objects[0].deviation).toBeLessThan(0.01);
  });

  it('puts no caps inside a ring with half a twist', async () => {
    expectClosed(
      await build('sweep', curvesOfCase('sweep-half-twist-cap'), { twist: 180, cap: true }),
      16 * 60 * PI,
      4,
      3,
    );
  });

  it('reports its distance from the true pipe', async () => {
    const helix = helixCurve(WORLD_XY, { radius: 10, height: 15, turns: 2 }, 1e-3).curve;
    const [object] = await build('sweep', [helix, across(helix, 0, circle(2))]);
    const error = largest(wallPoints(object, 37).map((point) => closestPointOnCurve(helix, point).distance - 2));
    expect(object.deviation).toBeLessThan(0.01);
    expect(error / object.deviation).toBeCloseTo(0.9, 0);
  });

  it('contains profiles of different shapes between mitres', async () => {
    const profiles = [across(zigzag, 0, rectangle(4, 6)), across(zigzag, 0.4, circle(3)), across(zigzag, 1, circle(2))];
    const [object] = await build('sweep', [zigzag, ...profiles]);
    expect(distanceToObject(object, profiles)).toBeLessThan(0.01);
  });

  it.each([
    ['a rail in the plane of its profile', curvesOfCase('sweep-profile-in-rail-plane'), /gives no volume/],
    ['a bend that is too tight', [elbow, across(elbow, 0, circle(12))], /through itself/],
    [
      'a leg that is too short',
      [path(0, 0, 0, 30, 0, 0, 30, 2, 0, 0, 2, 0), across(elbow, 0, circle(3))],
      /through itself/,
    ],
  ])('refuses %s', (_, curves, message) => expect(build('sweep', curves, cap)).rejects.toEqual(refusal(message)));

  it.each([
    ['an elbow', [elbow, across(elbow, 0.2, rounded(6, 4, 1))], {}, 6],
    ['a frame', curvesOfCase('sweep-profile-at-corner'), {}, 6],
    ['a horn', [wave, across(wave, 0, rectangle(6, 4))], { endScale: 0.5, twist: 60 }, 3],
    ['a transition', [wave, across(wave, 0, rectangle(8, 6)), across(wave, 1, circle(3))], {}, 3],
  ])('cannot tell how %s was drawn', (_, curves, options, digits) => expectInvariant('sweep', curves, options, digits));
});

describe('sweep two rails', () => {
  it.each([
    ['two-rails-straight', 10, 1000 * PI],
    ['two-rails-corner', 5, 600 * PI],
  ])('%s keeps its height', async (name, height, area) => {
    const [object] = await build('sweepTwoRails', curvesOfCase(name));
    expect(Math.max(...wallPoints(object).map(([, , z]) => z))).toBeCloseTo(height, 6);
    expect(areaOf(object)).toBeCloseTo(area, 4);
  });

  it.each([
    ['a frame', [rectangle(100, 60), rectangle(80, 40), wedge], 25 * 280],
    ['a frame that is round outside', [rounded(100, 60, 10), rectangle(80, 40), wedge], 25 * (240 + 10 * PI)],
    ['a ring', [circle(30), circle(20), wedge], 25 * 50 * PI],
    ['a taper', [path(0, -30, 0, 60, -30, 0), path(0, -20, 0, 60, -25, 0), wedge], 10 * (25 + 4 * 14.0625 + 6.25)],
  ])('gives %s', async (_, curves, volume) => expectClosed(await build('sweepTwoRails', curves, cap), volume));

  it.each([
    ['an L', curvesOfCase('two-rails-corner'), 6],
    ['free rails', [spline(0, -30, 0, 30, -35, 5, 60, -28, 0), spline(0, -20, 0, 20, -14, 0, 60, -18, 0), wedge], 3],
  ])('cannot tell how %s was drawn', (_, curves, digits) => expectInvariant('sweepTwoRails', curves, {}, digits));
});
