import { transformGeometry } from '@batten/core/document/transform';
import { transformVector } from '@batten/core/math/affine';
import { WORLD_XY } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import { lineCurve } from '@batten/core/spline/curve/primitives';
import { coneSurface, cylinderSurface, sphereSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyPlacement, anyVariant, placeCurve } from '../../../../support/curve-variants';
import { areaOf, build, expectClosed, refusal } from '../../../../support/run-steps';
import { circleAt, nurbsObject } from '../../../../support/trimming';

const { PI } = Math;
const sphere = nurbsObject(sphereSurface(WORLD_XY, 10));
const tube = nurbsObject(cylinderSurface(WORLD_XY, 10, 30));
const cone = nurbsObject(coneSurface(WORLD_XY, 6, 8));
const torus = nurbsObject(torusSurface(WORLD_XY, 20, 5));
const greatCircle = (normal: Vec3) => circleAt([0, 0, 0], 10, normal);
const [alongX, alongY] = [lineCurve([-40, 0, 50], [40, 0, 50]), lineCurve([0, -40, 50], [0, 40, 50])];
const halves = (area: number) => [area / 2, area / 2];

/** The surface, the curves, the direction of view, and the areas of the parts. */
const CUTS = [
  ['a sphere by a circle through its poles', sphere, [greatCircle([1, 0, 0])], [1, 0, 0], halves(400 * PI)],
  ['a sphere by a circle along its seam', sphere, [greatCircle([0, 1, 0])], [0, 1, 0], halves(400 * PI)],
  ['a sphere by another meridian', sphere, [greatCircle([3, 4, 0])], [3, 4, 0], halves(400 * PI)],
  ['a sphere by its equator', sphere, [greatCircle([0, 0, 1])], [0, 0, 1], halves(400 * PI)],
  ['a sphere by a tilted circle', sphere, [greatCircle([1, 2, 3])], [1, 2, 3], halves(400 * PI)],
  ['a sphere by a line over its seam', sphere, [alongX], [0, 0, 1], halves(400 * PI)],
  ['a sphere by a cross', sphere, [alongX, alongY], [0, 0, 1], [100 * PI, 100 * PI, 100 * PI, 100 * PI]],
  ['a sphere by a line from pole to pole', sphere, [lineCurve([0, 30, -20], [0, 30, 20])], [0, 1, 0], halves(400 * PI)],
  ['a tube along its seam', tube, [lineCurve([50, 0, -5], [50, 0, 35])], [1, 0, 0], halves(600 * PI)],
  ['a tube by a line across its end', tube, [alongX], [0, 0, 1], halves(600 * PI)],
  ['a tube by a circle that lies on it', tube, [circleAt([0, 0, 10], 10)], [0, 0, 1], [400 * PI, 200 * PI]],
  ['a cone through its tip and seam', cone, [alongX], [0, 0, 1], halves(60 * PI)],
  ['a ring through its seam', torus, [alongX], [0, 0, 1], halves(400 * PI * PI)],
  [
    'a ring along its seam',
    torus,
    [25, 15].map((radius) => circleAt([0, 0, 0], radius)),
    [0, 0, 1],
    halves(400 * PI * PI),
  ],
] as const;

const areasOf = (parts): number[] => parts.map(areaOf).sort((a, b) => b - a);

describe('split', () => {
  it.each(CUTS)('divides %s', async (_, surface, curves, direction, areas) => {
    const parts = await build('splitByCurves', [surface, ...curves], { direction });
    expect(areasOf(parts)).toEqual(areas.map((area) => expect.closeTo(area, 2)));
    expect(parts[0].deviation).toBeLessThan(1e-3);
  });

  it('does the same however the curves are written and all is placed', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...CUTS),
        anyVariant,
        anyPlacement,
        async ([, surface, curves, view, areas], variant, { map, factor }) => {
          const inputs = [transformGeometry(surface, map), ...curves.map((curve) => placeCurve(variant(curve), map))];
          const parts = await build('splitByCurves', inputs, { direction: transformVector(map, [...view]) });
          expect(areasOf(parts).map((area) => area / factor ** 2)).toEqual(
            areas.map((area) => expect.closeTo(area, 2)),
          );
        },
      ),
      { numRuns: 6 },
    );
  });

  it('refuses an outline that only grazes the surface from afar', async () => {
    await expect(build('splitByCurves', [sphere, circleAt([30, 0, 0], 10, [1, 0, 0])])).rejects.toEqual(
      refusal(/graze|do not divide/),
    );
  });

  it('trims half a sphere away along its seam, and caps the rest', async () => {
    const half = await build('trim', [sphere, greatCircle([0, 1, 0])], {}, [0, 10, 0]);
    expectClosed(await build('cap', half), (2000 / 3) * PI, 2);
  });

  it.each([[[0, 1, 0]], [[1, 0, 0]]])('halves a ball by the plane with normal %j', async (normal) => {
    const parts = await build('splitByPlane', [sphere], { normal });
    expect(parts).toHaveLength(2);
    for (const part of parts) expectClosed([part], (2000 / 3) * PI);
  });
});

describe('a closed surface', () => {
  it('thickens into one hollow solid, whose offset is one too', async () => {
    const hollow = await build('thicken', [sphere], { thickness: 2, side: 'back' });
    expectClosed(hollow, (4 / 3) * PI * (1000 - 512));
    expectClosed(await build('offsetSurface', hollow, { distance: 1 }), (4 / 3) * PI * (1331 - 343));
  });
});
