import { cross, distance, dot, length, type Vec3 } from '@batten/core/math/vec3';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { sectionOrder } from '@batten/core/spline/construct/section-order';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { ellipseCurve } from '@batten/core/spline/curve/primitives';
import { surfaceCurvature, surfaceNormal } from '@batten/core/spline/surface/normal';
import { describe, expect, it } from 'vitest';
import { areaOf, build, expectClosed, idsOf, refusal } from '../../../../support/run-steps';
import {
  across,
  circle,
  curvesOfCase,
  distanceToObject,
  expectInvariant,
  level,
  path,
  rectangle,
  regular,
  rounded,
  spline,
  wallPoints,
} from '../../../../support/sections';
import { curveSamples } from '../../../../support/splines';

const { PI, SQRT1_2 } = Math;
const cap = { cap: true };
const prismatoid = (height, bottom, middle, top) => (height / 6) * (bottom + 4 * middle + top);
const radii = (object) => wallPoints(object, 40).map(([x, y]) => Math.hypot(x, y));
const circles = (...values: number[]) => values.flatMap((radius, i) => (i % 2 ? [] : circle(radius, values[i + 1])));
const blob = (z) =>
  interpolateCurve(
    [
      [20, 0, z],
      [0, 12, z],
      [-18, 3, z],
      [-3, -15, z],
    ],
    { closed: true },
  );

describe('sections without corners', () => {
  it.each([
    ['a rounded rectangle and a circle', [rounded(60, 36, 12), circle(12, 30)]],
    ['a rounded rectangle and an ellipse', [rounded(60, 36, 6), ellipseCurve(level(30), 25, 12)]],
    ['a bottle', [rounded(60, 36, 12), rounded(60, 36, 6, 100), circle(12, 130), circle(12, 145)]],
  ])('leave no crease between %s', async (_, sections) => {
    const [{ faces }] = await build('loft', sections);
    expect(faces).toHaveLength(8);
    faces.forEach(({ surface }, i) => {
      for (const v of [0, 0.3, 0.5, 0.8, 1]) {
        const normals = [surfaceNormal(surface, 1, v), surfaceNormal(faces[(i + 1) % 8].surface, 0, v)];
        expect(length(cross(normals[0], normals[1]))).toBeLessThan(1e-6);
      }
    });
  });
});

describe('pairing', () => {
  it.each([
    ['loft-rectangle-and-its-offset', 29160, 6],
    ['loft-rectangle-and-joined-lines', 12000, 6],
    ['loft-rectangle-and-filleted-copy', 36000 - 90 * (4 - PI), 10],
    ['loft-circles-8-degrees', 250_000 * PI, 3],
  ])('%s', async (name, volume, faces) => {
    const objects = await build('loft', curvesOfCase(name), cap);
    expectClosed(objects, volume, faces);
    expect(objects[0].deviation).toBe(0);
  });

  it.each([
    ['squares at 45°', [regular(4, 20), regular(4, 20, 30, PI / 4)], prismatoid(30, 800, 400 * (1 + SQRT1_2), 800), 6],
    ['a circle and an ellipse', [circle(10), ellipseCurve(level(30), 20, 5)], PI * prismatoid(30, 100, 112.5, 100), 3],
    [
      'a square and its chamfered copy',
      [rectangle(40, 40), regular(8, 20 / Math.cos(PI / 8), 30, PI / 8)],
      48000 - 20 * (20 * (2 - Math.SQRT2)) ** 2,
      10,
    ],
  ])('%s', async (_, sections, volume, faces) => expectClosed(await build('ruled', sections, cap), volume, faces));

  it('gives flat sides four control points, and names them after the sections', async () => {
    const [object] = await build('loft', [rectangle(60, 20), rounded(60, 20, 3, 30)]);
    const flat = object.faces.filter(({ surface }) => surface.points.length === 12 && !surface.weights);
    expect(idsOf({ faces: flat })).toEqual(['side 1.1', 'side 1.2', 'side 1.3', 'side 1.4']);
    expect(idsOf(object).slice(4)).toEqual(['side 2.1', 'side 2.3', 'side 2.5', 'side 2.7']);
  });

  it('keeps a fan shut between two sharp sections', async () => {
    const objects = await build('loft', [rectangle(60, 20), rectangle(60, 20, 20), rounded(60, 20, 5, 50)], cap);
    expectClosed(objects, undefined, 14);
    expect(
      Math.max(...wallPoints(objects[0]).map(([x, y]) => Math.max(Math.abs(x) - 30, Math.abs(y) - 10))),
    ).toBeCloseTo(0, 9);
  });

  it('does not cross the spokes of a closed loft', async () => {
    const [object] = await build('loft', curvesOfCase('loft-closed-three-spokes'), { closed: true, style: 'straight' });
    expect(areaOf(object)).toBeCloseTo(450 * Math.sqrt(3), 6);
  });

  it.each([
    ['a square and a circle', [rectangle(40, 30), circle(15, 30)], 6],
    ['a rectangle and its filleted copy', [rounded(60, 20, 3), rectangle(50, 20, 30)], 6],
    ['a square and a pentagon', [regular(4, 20, 0, 0.1), regular(5, 20, 30)], 6],
    ['ellipses', [circle(10), ellipseCurve(level(20), 20, 5), circle(8, 45, 5)], 6],
    ['a free curve and a circle', [blob(0), circle(10, 20)], 3],
    ['stations', [spline(0, 0, 0, 0, 9, 2, 0, 12, 15), spline(30, 0, -3, 30, 20, 2, 30, 22, 15)], 3],
    ['chines', [path(0, 0, 0, 0, 9, 2, 0, 12, 15), path(30, 0, -3, 30, 20, 6, 30, 22, 15)], 6],
  ])('cannot tell how %s were drawn', (_, sections, digits) => expectInvariant('loft', sections, {}, digits));

  it('reports how far a fit is from the sections', async () => {
    const sections = [blob(0), circle(10, 20)];
    const [object] = await build('loft', sections);
    expect(object.deviation).toBeLessThan(0.01);
    expect(distanceToObject(object, sections, 97) / object.deviation).toBeCloseTo(0.8, 0);
  });

  it('twists by the seams that are set, and refuses a flip that turns it inside out', async () => {
    const squares = [rectangle(20, 20), rectangle(20, 20, 30)];
    expectClosed(await build('loft', squares, { cap: true, seams: '2:0.27' }), prismatoid(30, 400, 200, 400), 6);
    expectClosed(await build('loft', circles(10, 0, 10, 30), { cap: true, seams: '1:0.25' }), 2000 * PI, 3);
    await expect(build('loft', squares, { cap: true, flip: '2' })).rejects.toEqual(refusal(/faulty/));
    await expect(build('loft', squares, { seams: '3:0.5' })).rejects.toThrow(/numbered from 1 to 2/);
    await expect(build('loft', squares, { seams: '2:half' })).rejects.toThrow(/is no seam/);
  });
});

describe('order', () => {
  it('is kept for a bowl, a stepped shaft and bellows, and mended where it doubles back', async () => {
    const bowl = curvesOfCase('loft-bowl-order');
    for (const kept of [bowl, circles(30, 0, 30, 50, 10, 50, 10, 90), circles(10, 0, 30, 2, 10, 4, 30, 6)])
      expect(sectionOrder(kept)).toEqual([0, 1, 2, 3]);
    expect(sectionOrder(circles(10, 0, 10, 50, 20, 25))).toEqual([0, 2, 1]);
    expectClosed(await build('loft', bowl, { cap: true, style: 'straight' }), PI * (10 * 2800 - 9 * 2359), 5);
  });
});

describe('between the sections', () => {
  it.each([
    ['a bottle', curvesOfCase('loft-bottle'), 12, 30],
    ['a flat shoulder', circles(30, 0, 30, 100, 10, 102, 10, 130), 10, 30],
    ['a short neck', circles(30, 0, 30, 100, 12, 110), 12, 30],
  ])('%s does not overshoot', async (_, sections, least, most) => {
    const found = radii((await build('loft', sections))[0]);
    expect([Math.min(...found), Math.max(...found)]).toEqual([expect.closeTo(least, 6), expect.closeTo(most, 6)]);
  });

  it('the bell of a trumpet stays below its rim', async () => {
    const objects = await build('loft', circles(5, 0, 6, 60, 10, 90, 25, 105, 50, 110), cap);
    expect(Math.max(...wallPoints(objects[0], 60).map(([, , z]) => z))).toBeCloseTo(110, 9);
  });

  it('a jogged duct keeps its volume', async () => {
    const sections = [circle(10), circle(10, 100), circle(10, 115, 20), circle(10, 150, 20)];
    expectClosed(await build('loft', sections, cap), 15000 * PI);
  });

  it('sections of a sphere and of a torus still bulge', async () => {
    const sections = [-8, -3, 3, 8].map((z) => circle(Math.sqrt(100 - z * z), z));
    const domes = { start: 'dome', startPoint: [0, 0, -10], end: 'dome', endPoint: [0, 0, 10] };
    expectClosed(await build('loft', sections, domes), (4000 * PI) / 3, 1, 2);
    const ring = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => across(circle(30), i / 8, circle(5)));
    expectClosed(await build('loft', ring, { closed: true, cap: true }), 1500 * PI ** 2, 1, 2);
  });
});

describe('ends', () => {
  it('in a point give a cone or a pyramid', async () => {
    expectClosed(await build('loft', [circle(10)], { cap: true, end: 'point', endPoint: [3, 0, 30] }), 1000 * PI, 2);
    const tips = { start: 'point', startPoint: [0, 0, -9], end: 'point', endPoint: [0, 0, 21], style: 'straight' };
    expectClosed(await build('loft', [rectangle(20, 10)], tips), 2000, 8);
    expectClosed(await build('loft', [path(0, 0, 30, 0, 0, 30), circle(10)], cap), 1000 * PI, 2);
    await expect(build('loft', [circle(10)])).rejects.toThrow(/end in a point/);
  });

  it.each([
    ['G1', [circle(14, -20), circle(10)], circle(5, 30, 10)],
    ['G2', [circle(8, -20), ellipseCurve(level(-10), 14, 10), ellipseCurve(level(0), 13, 9)], rectangle(14, 14, 30)],
  ])('with %s carry on from the face', async (start, sections, far) => {
    const [base] = await build('loft', sections);
    const rim = sections[sections.length - 1];
    const [object] = await build('loft', [base, far], { start }, curveSamples(rim, 4)[1]);
    for (const point of curveSamples(rim, 13)) {
      const [a, b] = [base, object].map(({ faces }) => {
        const { face, u, v, point: foot } = closestPointOnFaces(faces, point);
        expect(distance(foot, point)).toBeLessThan(0.01);
        const normal: Vec3 = surfaceNormal(faces[face].surface, u, v);
        return { normal, ...surfaceCurvature(faces[face].surface, u, v) };
      });
      expect(length(cross(a.normal, b.normal))).toBeLessThan(1e-3);
      if (start === 'G2') expect(Math.abs(a.mean - dot(a.normal, b.normal) * b.mean)).toBeLessThan(2e-3);
    }
  });

  it('stay light where the faces that they leave meet at a slight angle', async () => {
    const [base] = await build('loft', [rounded(40, 30, 5, -20), rounded(20, 20, 3)]);
    const [{ faces }] = await build('loft', [base, circle(6, 20, 3)], { start: 'G1' }, [10, 0, 0]);
    expect(Math.max(...faces.map(({ surface }) => surface.knotsU.length))).toBeLessThan(30);
  });

  it('cannot be tangent to a curve', async () => {
    await expect(build('loft', circles(10, 0, 5, 9), { end: 'G1' })).rejects.toEqual(
      refusal(/Pick the edge of a surface/),
    );
  });
});

describe('network', () => {
  const arches = [0, 100].map((x) => spline(x, 0, 0, x, 10, 10, x, 20, 0));

  it('goes by length, whatever the speed of its curves', () =>
    expectInvariant('network', [path(0, 0, 0, 10, 0, 0, 100, 0, 0), path(0, 20, 0, 100, 20, 0), ...arches], {}, 3));

  it('joins corner to corner', async () => {
    const ridges = [path(0, 0, 0, 30, 0, 10, 100, 0, 0), path(0, 20, 0, 60, 20, 10, 100, 20, 0)];
    const [object] = await build('network', [...ridges, path(0, 0, 0, 0, 20, 0), path(100, 0, 0, 100, 20, 0)]);
    expect(object.faces).toHaveLength(2);
    expect(distanceToObject(object, [path(30, 0, 10, 60, 20, 10)])).toBeLessThan(0.01);
  });
});
