import {
  addObject,
  applyStep,
  createDocument,
  finishedObjects,
  hydrostatics,
  makeCurve,
  ModelError,
  readModel,
  unroll,
  type ModelDocument,
} from '@batten/core';
import { boxesMeet } from '@batten/core/math/box';
import { WORLD_XY } from '@batten/core/math/plane';
import { cross, distance, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Face } from '@batten/core/shell/types';
import { developableBetween } from '@batten/core/spline/construct/developable';
import { curveEnd, curveStart } from '@batten/core/spline/curve/evaluate';
import { smoothPieces } from '@batten/core/spline/curve/corners';
import { curveLength } from '@batten/core/spline/curve/length';
import { arcCurve, bezierCurve, circleCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { evenSamples, mapCurvePoints } from '@batten/core/spline/curve/shape';
import {
  bezierSurface,
  coneSurface,
  cylinderSurface,
  sphereSurface,
  torusSurface,
} from '@batten/core/spline/surface/primitives';
import { surfaceOfRevolution } from '@batten/core/spline/surface/revolve';
import { subSurface, transposeSurface } from '@batten/core/spline/surface/split';
import { surfaceDomain } from '@batten/core/spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '@batten/core/spline/types';
import { boxOfFlatFace } from '@batten/core/unroll/lay-out';
import { unrollFace } from '@batten/core/unroll/unroll-face';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { batten } from '../../../support/command-line';
import { temporaryFolder } from '../../../support/temporary-folder';

const TOLERANCE = 1e-3;
const Z_AXIS = { origin: [0, 0, 0] as Vec3, direction: [0, 0, 1] as Vec3 };
const whole = (surface: NurbsSurface): Face => ({ surface, loops: [] });
const sideLengths = (curve: NurbsCurve): number[] =>
  smoothPieces(curve)
    .map((piece) => curveLength(piece))
    .sort((a, b) => a - b);
const near = (values: number[], digits = 5): unknown[] => values.map((value): unknown => expect.closeTo(value, digits));

function areaOf(curve: NurbsCurve): number {
  const points = smoothPieces(curve).flatMap((piece) => evenSamples(piece, 2000));
  return Math.abs(points.reduce((sum, point, i) => sum + cross(point, points[(i + 1) % points.length])[2], 0) / 2);
}

describe('a developable face', () => {
  const cone = coneSurface(WORLD_XY, 30, 40);

  it.each([cone, transposeSurface(cone)])('is a sector if it is a cone', (surface) => {
    const { exact, outline } = unrollFace(whole(surface), [], TOLERANCE);
    expect([exact, outline.length]).toEqual([true, 1]);
    expect(sideLengths(outline[0])).toEqual(near([50, 50, 60 * Math.PI], 8));
    expect(areaOf(outline[0]) / (Math.PI * 30 * 50)).toBeCloseTo(1, 5);
  });

  it('keeps the lengths of a tangent developable, up to its edge of regression', () => {
    // The tangents of the twisted cubic (t, t², t³).
    const spine: Vec3[] = [
      [0, 0, 0],
      [1, 0, 0],
      [2, 1, 0],
      [3, 3, 3],
    ];
    const tips: Vec3[] = [
      [3, 0, 0],
      [4, 2, 0],
      [5, 5, 3],
      [6, 9, 12],
    ];
    const expected = [3, Math.hypot(3, 6, 9), curveLength(bezierCurve(spine)), curveLength(bezierCurve(tips))];
    const { exact, outline } = unrollFace(whole(bezierSurface([spine, tips])), [], TOLERANCE);
    expect(exact).toBe(true);
    expect(curveLength(outline[0])).toBeCloseTo(
      expected.reduce((a, b) => a + b),
      4,
    );
  });

  it('keeps a hole, and parts a mark at the seam', () => {
    const surface = cylinderSurface(WORLD_XY, 10, 20);
    const { u, v } = surfaceDomain(surface);
    const corners = [
      [0.25, 0.25],
      [0.5, 0.25],
      [0.5, 0.5],
      [0.25, 0.5],
      [0.25, 0.25],
    ];
    const hole = polylineCurve(corners.map(([a, b]): Vec3 => [a * u[1], b * v[1], 0]));
    const mark = arcCurve({ ...WORLD_XY, origin: [0, 0, 15] }, 10, -1, 0.5);
    const elsewhere = circleCurve({ ...WORLD_XY, origin: [0, 0, 15] }, 9);
    const flat = unrollFace({ surface, loops: [{ hole: true, curves: [hole] }] }, [mark, elsewhere], TOLERANCE);
    expect(flat.outline.map(sideLengths)).toEqual([
      near([20, 20, 20 * Math.PI, 20 * Math.PI]),
      near([5, 5, 5 * Math.PI, 5 * Math.PI]),
    ]);
    expect(flat.marks.map((curve) => curveLength(curve))).toEqual(near([10, 5], 4));
  });

  it.each([false, true])('is seen from its front (reversed: %s)', (reversed) => {
    // From outside the cylinder, anticlockwise about z runs to the right, and so z is a left turn from it.
    const marks = [arcCurve({ ...WORLD_XY, origin: [0, 0, 5] }, 10, 1, 2), lineCurve([0, 10, 6], [0, 10, 9])];
    const flat = unrollFace({ ...whole(cylinderSurface(WORLD_XY, 10, 20)), reversed }, marks, TOLERANCE);
    const [round, up] = flat.marks.map((mark) => subtract(curveEnd(mark), curveStart(mark)));
    expect(cross(round, up)[2]).toBeCloseTo(reversed ? -30 : 30, 4);
  });

  it('is not cut along the seam of a turned washer', () => {
    const { outline } = unrollFace(whole(surfaceOfRevolution(lineCurve([2, 0, 0], [5, 0, 0]), Z_AXIS)), [], TOLERANCE);
    expect(outline.map((curve) => curveLength(curve)).sort((a, b) => a - b)).toEqual(near([4 * Math.PI, 10 * Math.PI]));
  });
});

describe('a doubly curved face', () => {
  it('has the strain that plate theory gives a shallow cap', () => {
    // On a disc of radius a and curvature K, least squares leave K·a²/8 round the rim and K·a²/16 in the middle.
    const rows = [-1, 0, 1].map((y) =>
      [-1, 0, 1].map((x): Vec3 => [10 * x, 10 * y, (x ? 0.5 : -0.5) + (y ? 0.5 : -0.5)]),
    );
    const rim = circleCurve({ ...WORLD_XY, origin: [0.5, 0.5, 0] }, 0.5);
    const flat = unrollFace({ surface: bezierSurface(rows), loops: [{ hole: false, curves: [rim] }] }, [], TOLERANCE);
    expect(flat.exact).toBe(false);
    expect([flat.shrink / (0.01 / 8), flat.stretch / (0.01 / 16)]).toEqual(near([1, 1], 1));
  });

  it('keeps its area nearly, and its pole as a point', () => {
    const sphere = sphereSurface(WORLD_XY, 10);
    const { u, v } = surfaceDomain(sphere);
    const gore = subSurface(sphere, [u[0], u[1] / 8], v);
    const { outline } = unrollFace(whole(gore), [], TOLERANCE);
    expect(areaOf(outline[0]) / (50 * Math.PI)).toBeCloseTo(1, 2);
    expect(smoothPieces(outline[0])).toHaveLength(2);
  });

  it.each([sphereSurface(WORLD_XY, 10), torusSurface(WORLD_XY, 10, 2)])(
    'is refused if it is closed both ways',
    (surface) => {
      const refusal = { message: expect.stringContaining('closed both ways') as string, places: [expect.any(Array)] };
      expect(() => unrollFace(whole(surface), [], TOLERANCE)).toThrow(expect.objectContaining(refusal) as ModelError);
    },
  );
});

describe('the developable surface between two curves', () => {
  const lower = bezierCurve([
    [0, 0, 0],
    [50, 40, 0],
    [100, 0, 0],
  ]);

  it('finds the rulings of a cone, where equal lengths would twist', () => {
    // A projective map from the apex (50, 0, 200), which moves each point along its ruling.
    const upper = bezierCurve(
      [
        [10, 0, 40],
        [50, 32, 40],
        [80, 0, 80],
      ],
      [1 / 0.8, 1 / 0.8, 1 / 0.6],
    );
    const { warp, surface } = developableBetween(lower, upper, TOLERANCE);
    expect(warp).toBeLessThan(1e-3);
    const { stretch, shrink } = unrollFace(whole(surface), [], TOLERANCE);
    expect(Math.max(stretch, shrink)).toBeLessThan(1e-4);
  });

  it('turns a curve that runs the other way', () => {
    const upper = mapCurvePoints(lower, ([x, y]) => [100 - x, y, 30]);
    expect(developableBetween(lower, upper, TOLERANCE).warp).toBeLessThan(1e-6);
  });

  it('warns of the warp between skew lines', async () => {
    const document = createDocument();
    const lines: Vec3[][] = [
      [
        [-10, 0, 0],
        [10, 0, 0],
      ],
      [
        [-10, -2, 30],
        [10, 2, 30],
      ],
    ];
    const ids = lines.map((points) => addObject(document, makeCurve(points)));
    const { warnings } = await applyStep(document, 'developable', ids);
    expect(Number(/by ([\d.]+)°/.exec(warnings[0].message)?.[1])).toBeCloseTo((Math.atan(0.2) * 180) / Math.PI, 0);
  });
});

describe('the hull sample', () => {
  const open = async (): Promise<ModelDocument> =>
    (await readModel({ name: 'hull.batten', bytes: readFileSync('assets/samples/hull.batten') })).document;

  it('gives panels that lie apart, fit a sheet of plywood and carry the frames', async () => {
    const document = await open();
    const { panels, warnings } = unroll(document);
    const boxes = panels.map(boxOfFlatFace);
    expect([panels.length, warnings]).toEqual([8, []]);
    expect(boxes.some((box, i) => boxes.slice(0, i).some((other) => boxesMeet(box, other)))).toBe(false);
    expect(boxes.every(({ min, max }) => max[0] - min[0] < 2440 && max[1] - min[1] < 1220)).toBe(true);
    const chine = finishedObjects(document).find(({ name }) => name === 'Chine');
    const length = chine?.kind === 'curve' && chine.curve.form === 'nurbs' ? curveLength(chine.curve) : NaN;
    for (const { marks, outline } of panels.slice(0, 4)) {
      expect(marks.filter((mark) => distance(curveStart(mark), curveEnd(mark)) > 100)).toHaveLength(3);
      expect(sideLengths(outline[0])).toContainEqual(expect.closeTo(length, 1));
    }
  });

  it('floats upright with its saved load', async () => {
    const document = await open();
    const { volume, transverseMetacentricHeight, warnings } = hydrostatics(document, document.hydrostatics ?? {});
    expect([volume * 1025e-9, warnings]).toEqual([expect.closeTo(130, 3), []]);
    expect(transverseMetacentricHeight).toBeGreaterThan(200);
  });
});

it('batten unroll writes the named panels, and nothing when it refuses', async () => {
  const [drawing, refused] = ['panels.svg', 'vase.dxf'].map((name) => join(temporaryFolder(), name));
  const hull = 'assets/samples/hull.batten';
  expect(await batten('unroll', hull, drawing, '--on', 'Transom')).toMatchObject({
    code: 0,
    stdout: 'Transom: exact\n',
  });
  expect(readFileSync(drawing, 'utf8')).toContain('>Transom<');
  const { code, stderr } = await batten('unroll', 'assets/samples/vase.batten', refused);
  expect([code, existsSync(refused)]).toEqual([1, false]);
  expect(stderr).toMatch(/closed both ways.*near/);
  expect((await batten('unroll', hull, 'panels.stl')).code).toBe(2);
});
