import { curveEnd, curveStart } from '@batten/core/spline/curve/evaluate';
import { curveLength } from '@batten/core/spline/curve/length';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import { describe, expect, it } from 'vitest';
import { drum, IgesText } from '../../../../support/iges-text';
import { measureModel, objectsOf, read } from '../../../../support/model-files';
import { expectSolid } from '../../../../support/solids';

const { PI, SQRT2, asinh, sqrt } = Math;
type Build = (iges: IgesText) => unknown;

async function readBuilt(build: Build) {
  const iges = new IgesText();
  build(iges);
  const model = await read(iges.file(), 'a.igs');
  expect(model.notes).toEqual([]);
  return model;
}

const zAxis = (iges: IgesText) => iges.line([0, 0, 0], [0, 0, 1]);
/** Stands what lies in the xy plane up in the xz plane. */
const upright = (iges: IgesText) => ({ matrix: iges.add(124, [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0]) });
const quarter = (iges: IgesText, radius: number, z: number) => iges.add(100, [z, 0, 0, radius, 0, 0, radius]);
const square = (iges: IgesText, z = 0) => iges.patch([0, 1, 2, 3].map((i) => [i % 3 ? 4 : 0, i > 1 ? 4 : 0, z]));
const wall = (iges: IgesText) => iges.add(120, [zAxis(iges), iges.line([2, 0, 0], [2, 0, 5]), 0, 2 * PI]);
/** Of y = x² from 0 to 1. */
const PARABOLA = sqrt(5) / 2 + asinh(2) / 4;

describe('curves', () => {
  it.each<[string, Build, number, number[], number[]]>([
    ['an arc over the x axis', (g) => g.add(100, [1, 0, 0, 0, -2, 0, 2]), 2 * PI, [0, -2, 1], [0, 2, 1]],
    ['an arc with a matrix', (g) => g.add(100, [0, 0, 0, 2, 0, 0, 2], upright(g)), PI, [2, 0, 0], [0, 0, 2]],
    ['a conic off the origin', (g) => g.add(104, [1, 0, 1, -2, 0, -3, 0, 3, 0, 1, -2]), 3 * PI, [3, 0, 0], [1, -2, 0]],
    ['a parabola', (g) => g.add(104, [1, 0, 0, 0, -1, 0, 0, 1, 1, 0, 0], { form: 3 }), PARABOLA, [1, 1, 0], [0, 0, 0]],
    // The length of xy = 1 is the integral of sqrt(1 + 1 / x⁴).
    [
      'a hyperbola',
      (g) => g.add(104, [0, 1, 0, 0, 0, -1, 0, -1, -1, -2, -0.5]),
      1.13209039,
      [-1, -1, 0],
      [-2, -0.5, 0],
    ],
    ['a closed polyline', (g) => g.add(106, [1, 3, 7, 0, 0, 3, 0, 3, 4], { form: 63 }), 12, [0, 0, 7], [0, 0, 7]],
    [
      'polynomials',
      (g) => g.add(112, [3, 2, 3, 1, 0, 2, [0, 0.5, 0, 0, 0, 0, 0.25, 0, 0, 0, 0, 0], Array(12).fill(0)]),
      PARABOLA,
      [0, 0, 0],
      [1, 1, 0],
    ],
    [
      'a part of a spline',
      (g) => g.add(126, [1, 1, 0, 0, 1, 0, [0, 0, 1, 1], [1, 1], [0, 0, 0, 8, 0, 0], 0.25, 0.5]),
      2,
      [2, 0, 0],
      [4, 0, 0],
    ],
    ['a composite', (g) => g.composite([g.line([0, 0, 0], [2, 0, 0]), quarter(g, 2, 0)]), 2 + PI, [0, 0, 0], [0, 2, 0]],
    [
      'an offset',
      (g) => g.add(130, [quarter(g, 3, 0), 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, PI / 2]),
      PI,
      [2, 0, 0],
      [0, 2, 0],
    ],
  ])('reads %s', async (_, build, length, start, end) => {
    const curves = objectsOf(await readBuilt(build), 'curve').map(({ curve }) => curveToNurbs(curve));
    expect(curves).toHaveLength(1);
    expect(curveLength(curves[0])).toBeCloseTo(length, 6);
    [...curveStart(curves[0]), ...curveEnd(curves[0])].forEach((x, i) =>
      expect(x).toBeCloseTo([...start, ...end][i], 6),
    );
  });
});

describe('surfaces', () => {
  const power = (terms: Record<number, number>) => Array.from({ length: 16 }, (_, i) => terms[i] ?? 0);
  const padding = Array<number>(48).fill(0);
  const trough = [power({ 1: 0.5 }), power({ 4: 1 }), power({ 2: 0.25 })];

  it.each<[string, Build, number]>([
    ['a revolved line', wall, 20 * PI],
    ['a revolved circle', (g) => g.add(120, [zAxis(g), g.circle(1, 0, [3, 0], upright(g)), 1, 2]), 6 * PI],
    ['an extruded arc', (g) => g.add(122, [quarter(g, 2, 0), 2, 0, 5]), 5 * PI],
    ['rulings between arcs', (g) => g.add(118, [quarter(g, 1, 0), quarter(g, 2, 1), 0, 0]), 0.75 * PI * SQRT2],
    ['rulings to a line run back', (g) => g.add(118, [zAxis(g), g.line([2, 0, 1], [2, 0, 0]), 1, 0], { form: 1 }), 2],
    [
      'rulings from an arc to its chord',
      (g) => g.add(118, [quarter(g, 2, 0), g.line([2, 0, 0], [0, 2, 0]), 0, 0]),
      PI - 2,
    ],
    ['polynomials', (g) => g.add(114, [3, 1, 1, 1, 0, 2, 0, 3, ...trough, padding, padding, padding]), 3 * PARABOLA],
    [
      'an offset',
      (g) => g.add(140, [0, -1, 0, 1, g.add(122, [g.add(100, [0, 0, 0, -2, 0, 2, 0]), -2, 0, 5])]),
      15 * PI,
    ],
    ['a bounded plane', (g) => g.add(108, [0, 0, 2, 6, g.circle(2, 3), 0, 0, 0, 0], { form: 1 }), 4 * PI],
    [
      'a plane with a hole',
      (g) => {
        const planes = [1, -1].map((form) => g.add(108, [0, 0, 1, 0, g.circle(2 + form), 0, 0, 0, 0], { form }));
        g.add(402, [1, 1, planes], { form: 9 });
      },
      8 * PI,
    ],
    ['a whole sphere', (g) => g.analytic(196, [2]), 16 * PI],
  ])('reads %s', async (_, build, area) => {
    const model = await readBuilt(build);
    expect(model.objects).toHaveLength(1);
    expect(measureModel(model).area / area).toBeCloseTo(1, 5);
  });
});

describe('trims', () => {
  const inParameters = (g: IgesText, surface: number, u: number[], v: number[]) =>
    g.trimmed(surface, [[g.rectangle(u, v), 0]]);
  const inSpace = (g: IgesText, surface: number, ...loops: number[]) =>
    g.trimmed(
      surface,
      loops.map((loop) => [0, loop]),
    );
  /** The equator of a sphere of radius 2, with a seam up to one pole and back. */
  const cap = (g: IgesText, z: number) => {
    const rational = [2, 2, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, SQRT2 / 2, 1];
    const seam = (...points: number[][]) => g.add(126, [rational, ...points, 0, 1]);
    const points = [2, 2, 0].map((x, i) => [x, 0, i > 0 ? z : 0]);
    return g.composite([g.circle(2), seam(...points), seam(...points.toReversed())]);
  };

  it.each<[string, Build, number]>([
    [
      'a hole in a whole surface',
      (g) => g.trimmed(square(g), [undefined, [g.circle(0.25, 0, [0.5, 0.5]), 0]]),
      16 - PI,
    ],
    ['the same in space', (g) => g.trimmed(square(g), [undefined, [0, g.circle(1, 0, [2, 2])]]), 16 - PI],
    [
      'loops that run the same way',
      (g) => inSpace(g, square(g), g.circle(2, 0, [2, 2]), g.circle(1, 0, [2, 2])),
      3 * PI,
    ],
    [
      'curves that are turned and out of order',
      (g) => {
        const [a, b, c, d] = [0, 1, 2, 3].map((i) => [i % 3 ? 3 : 1, i > 1 ? 3 : 1, 0]);
        inSpace(g, square(g), g.composite([g.line(b, a), g.line(c, d), g.line(b, c), g.line(a, d)]));
      },
      4,
    ],
    [
      'a bounded surface',
      (g) => {
        const surface = square(g);
        const boundary = (radius: number) =>
          g.add(141, [1, 2, surface, 1, g.circle(4 * radius, 0, [2, 2]), 2, 1, g.circle(radius, 0, [0.5, 0.5])]);
        g.add(143, [1, surface, 2, boundary(0.25), boundary(0.5)]);
      },
      3 * PI,
    ],
    ['a revolution by its angle', (g) => inParameters(g, wall(g), [0, 0.5], [1, 2]), 5],
    [
      'a slanting trim on it',
      (g) => g.trimmed(wall(g), [[g.polygon([0, 1, 2].map((i) => [i >> 1, i && 3, 0])), 0]]),
      15,
    ],
    [
      'an extrusion by fractions',
      (g) => inParameters(g, g.add(122, [quarter(g, 2, 0), 2, 0, 5]), [0, 0.3], [0, 1]),
      1.5 * PI,
    ],
    ['a cylinder in degrees', (g) => inParameters(g, g.analytic(192, [2]), [0, 90], [0, 5]), 5 * PI],
    ['a cone by its height', (g) => inParameters(g, g.analytic(194, [1, 45]), [0, 360], [0, 1]), 3 * PI * SQRT2],
    ['a zone of a sphere', (g) => inParameters(g, g.analytic(196, [2]), [0, 360], [0, 30]), 4 * PI],
    ['a wall between two circles', (g) => inSpace(g, g.analytic(192, [2]), g.circle(2, 4), g.circle(2, 1)), 12 * PI],
    [
      'curves in space where the parameters are another convention',
      (g) => {
        const [low, high] = [0, 5].map((z) => quarter(g, 2, z));
        const loop = g.composite([low, g.line([0, 2, 0], [0, 2, 5]), high, g.line([2, 0, 5], [2, 0, 0])]);
        g.trimmed(g.analytic(192, [2]), [[g.rectangle([0, PI / 2], [0, 5]), loop]]);
      },
      5 * PI,
    ],
  ])('reads %s', async (_, build, area) => {
    const model = await readBuilt(build);
    expect(model.objects).toHaveLength(1);
    expect(measureModel(model).area / area).toBeCloseTo(1, 5);
  });

  it.each([2, -2])('takes the half of a sphere that the seam to z = %d runs through', async (z) => {
    const model = await readBuilt((g) => {
      inSpace(g, g.analytic(196, [2]), cap(g, z));
      // With the other half, the cone would be taken from the volume instead of added.
      inSpace(g, g.add(120, [zAxis(g), g.line([2, 0, 0], [0, 0, -z]), 0, 2 * PI]), g.circle(2));
    });
    expectSolid(objectsOf(model, 'nurbs'), 8 * PI, { digits: 5 });
  });
});

describe('solids', () => {
  it('keeps the edges and faces of a stated solid', async () => {
    const [solid] = objectsOf(await readBuilt(drum), 'nurbs');
    expectSolid(solid, 20 * PI);
    expect(solid.faces.map(({ id }) => id)).toEqual(Array(3).fill(expect.stringMatching(/^D\d+$/)));
  });

  it('joins loose faces and turns them outwards', async () => {
    const solids = objectsOf(await readBuilt((g) => g.cube(2)), 'nurbs');
    expect(solids).toHaveLength(1);
    expectSolid(solids, 8);
  });

  it('keeps named solids that touch apart', async () => {
    const model = await readBuilt((g) => ['A', 'B'].map((name, i) => g.cube(2, 2 * i, {}, g.named(name))));
    expect(model.objects.map(({ name }) => name)).toEqual(['A', 'B']);
    expectSolid(objectsOf(model, 'nurbs'), 16, { euler: 4 });
  });

  it('joins open faces whatever their names, but keeps named groups apart', async () => {
    const halves = (g: IgesText, more: (i: number) => number[]) =>
      [0, 1].map((x) =>
        g.patch(
          [0, 1, 2, 3].map((i) => [i % 3 ? x + 1 : x, i >> 1, 0]),
          {},
          more(x),
        ),
      );
    const named = await readBuilt((g) => halves(g, (i) => g.named(`Panel ${i}`)));
    expect(objectsOf(named, 'nurbs').map(({ faces }) => faces.length)).toEqual([2]);
    const grouped = await readBuilt((g) =>
      halves(g, () => []).map((face, i) => g.add(402, [1, face, g.named(`Panel ${i}`)], { form: 7 })),
    );
    expect(grouped.objects.map(({ name }) => name)).toEqual(['Panel 0', 'Panel 1']);
  });

  it('takes a shell within another for a void', async () => {
    const model = await readBuilt((g) => [
      g.cube(3),
      g.cube(1, 0, { matrix: g.add(124, [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1]) }),
    ]);
    expect(model.objects).toHaveLength(1);
    expectSolid(objectsOf(model, 'nurbs'), 26, { euler: 4 });
  });
});
