import type { Geometry } from '@batten/core/document/types';
import type { Drawing } from '@batten/core/drawing/draft';
import { fitSegments } from '@batten/core/drawing/fit-segments';
import { parseScale } from '@batten/core/drawing/options';
import { segmentsOf, type Segment } from '@batten/core/formats/flat/segments';
import { boxCenter, boxOfPoints } from '@batten/core/math/box';
import { distance, subtract, type Vec3 } from '@batten/core/math/vec3';
import { drawLinesPlan, drawViews } from '@batten/core/service/draw-document';
import type { Face } from '@batten/core/shell/types';
import { circleCurve } from '@batten/core/spline/curve/primitives';
import { spanSamples } from '@batten/core/spline/curve/shape';
import type { NurbsCurve } from '@batten/core/spline/types';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { batten } from '../../../support/command-line';
import { boxMesh, documentOf as inMetres, WIGLEY, wigleySide } from '../../../support/hulls';
import { ball, documentOf, frameAt, rod, tube } from '../../../support/solids';
import { temporaryFolder } from '../../../support/temporary-folder';

const shell = ({ faces }: { faces: Face[] }): Geometry => ({ kind: 'nurbs', faces });
const curvesOn = ({ sheet }: Drawing, layer: string, name?: string): NurbsCurve[] =>
  (sheet.layers.find((each) => each.name === layer)?.curves ?? []).flatMap((it) => (it.name === name ? it.curve : []));
const textsOn = ({ sheet }: Drawing, layer: string): string[] =>
  sheet.layers.find(({ name }) => name === layer)?.labels?.map(({ text }) => text) ?? [];
const boxOf = (curves: NurbsCurve[]) => boxOfPoints(curves.flatMap((curve) => spanSamples(curve, 8).flat()));

/** Lines by their lengths and arcs by radius and degrees, sorted. */
function summary(drawing: Drawing, layer: string, digits = 1): string[] {
  const round = (value: number): number => +value.toFixed(digits);
  const describeSegment = (part: Segment): string =>
    part.kind === 'arc'
      ? `R${round(part.major[0])} ${Math.round((Math.abs(part.sweep) * 180) / Math.PI)}°`
      : `${round(distance(part.from, part.to))}`;
  return curvesOn(drawing, layer).flatMap(segmentsOf).map(describeSegment).sort();
}

/** 60 by 40 by 10, with a hole of radius 8 through its middle. */
function drilledBox(): Geometry {
  const quad = (...corners: Vec3[]): Face => ({
    surface: { degreeU: 1, degreeV: 1, knotsU: [-30, -30, 30, 30], knotsV: [-20, -20, 20, 20], points: corners.flat() },
    loops: [],
  });
  const hole = { hole: true, curves: [circleCurve(frameAt([0, 0, 0]), 8)] };
  const corner = (i: number, z: number): Vec3 => [i & 1 ? 30 : -30, i & 2 ? 20 : -20, z];
  const lids = [0, 10].map((z) => ({ ...quad(...[0, 1, 2, 3].map((i) => corner(i, z))), loops: [hole] }));
  const walls = [1, 3, 0, 2].map((to, i) => quad(corner(i, 0), corner(to, 0), corner(i, 10), corner(to, 10)));
  return shell({ faces: [...lids, ...walls, ...tube([0, 0, 0], 8, 10).faces] });
}

describe('hidden-line views', () => {
  const full = { scale: 1, hiddenLines: true };

  it('draws a hole as one circle from above, and as two dashed lines from the front', () => {
    const document = documentOf(drilledBox());
    const top = drawViews(document, { ...full, views: ['top'] });
    expect(summary(top, 'Visible', 6)).toEqual(['40', '40', '60', '60', 'R8 360°']);
    expect(summary(top, 'Hidden')).toEqual([]);
    const front = drawViews(document, { ...full, views: ['front'] });
    expect(summary(front, 'Visible', 6)).toEqual(['10', '10', '60', '60']);
    expect(summary(front, 'Hidden')).toEqual(['10', '10']);
    const { min, max } = boxOf(curvesOn(front, 'Hidden'));
    expect(max[0] - min[0]).toBeCloseTo(16, 1);
    expect(textsOn(drawViews(document), 'Dimensions')).toEqual(['60', '10', '40']);
  });

  it('finds the silhouettes of a cylinder and a sphere', () => {
    const cylinder = drawViews(documentOf(shell(rod([0, 0, 0], 10, 50, [3, 0, 4]))), { ...full, views: ['front'] });
    expect(summary(cylinder, 'Visible')).toEqual(['20', '20', '50', '50']);
    expect(summary(cylinder, 'Hidden')).toEqual([]);
    const sphere = drawViews(documentOf(shell(ball([1e4, 0, 0], 25))), { ...full, views: ['front', 'top'] });
    expect(summary(sphere, 'Visible')).toEqual(['R25 360°', 'R25 360°']);
    expect(textsOn(sphere, 'Dimensions')).toEqual(['50', '50', '50']);
  });

  it('hides one part behind another, and keeps the rest of a circle an arc', () => {
    const boxes = documentOf(boxMesh([0, 0, 0], [40, 10, 40]), boxMesh([30, 20, 25], [60, 30, 60]));
    const front = drawViews(boxes, { ...full, views: ['front'] });
    expect(summary(front, 'Visible', 6)).toEqual(['20', '20', '30', '35', '40', '40', '40', '40']);
    expect(summary(front, 'Hidden', 6)).toEqual(['10', '15']);
    const covered = documentOf(shell(rod([0, 0, 0], 10, 5)), boxMesh([5, -20, 8], [30, 20, 9]));
    const top = drawViews(covered, { ...full, views: ['top'] });
    expect(summary(top, 'Visible', 6)).toEqual(['25', '25', '40', '40', 'R10 240°']);
    expect(summary(top, 'Hidden', 6)).toEqual(['R10 120°']);
  });

  it('takes points that are almost in a row for no arc', () => {
    const points = [0, 1, 2, 3, 4, 5, 6].map((i): Vec3 => [i * 100, 1e-8 * (i * 100) ** 2, 0]);
    const curves = fitSegments(
      points.slice(1).map((point, i) => [points[i], point]),
      1e-2,
    );
    expect(curves.map(({ degree }) => degree)).toEqual([1]);
  });

  it('shows nine edges of a box in perspective', () => {
    const drawing = drawViews(documentOf(boxMesh([0, 0, 0], [4, 3, 2])), { views: ['perspective'] });
    expect(summary(drawing, 'Visible')).toHaveLength(9);
    expect(textsOn(drawing, 'Frame')).toContain('None');
  });

  it.each([
    ['third', 1],
    ['first', -1],
  ] as const)('lines the views up in %s-angle projection', (projection, side) => {
    const document = documentOf(boxMesh([0, 0, 0], [60, 40, 10]));
    const lines = curvesOn(drawViews(document, { projection }), 'Visible');
    const [front, top, right] = [0, 4, 8].map((at) => boxCenter(boxOf(lines.slice(at, at + 4))));
    const direction = (to: Vec3): number[] => subtract(to, front).map((part) => Math.sign(+part.toFixed(6)) + 0);
    expect([direction(top), direction(right)]).toEqual([
      [0, side, 0],
      [side, 0, 0],
    ]);
  });

  it('takes the largest standard scale that fits, and refuses a given one that does not', () => {
    const document = inMetres(boxMesh([0, 0, 0], [7, 1, 1]));
    expect(textsOn(drawViews(document, { views: ['front'] }), 'Frame')).toContain('1:20');
    expect(drawViews(document, { views: ['front'], scale: 1 }).sheet.page?.max[0]).toBeGreaterThan(7000);
    expect(() => drawViews(document, { views: ['front'], scale: 0.1, paper: 'A4' })).toThrow('1:40 fits on A4');
    expect(() => drawViews(documentOf())).toThrow('no surfaces');
    expect(() => parseScale('1:0')).toThrow('such as 1:10');
  });
});

describe('lines plan', () => {
  it.each([1, -1])('gives the sections of Wigley’s hull from side %i', (side) => {
    const { length, beam, draught } = WIGLEY;
    const plan = drawLinesPlan(inMetres(...wigleySide(side)), { scale: 0.1, waterlineSpacing: 0.05, waterline: 0 });
    const breadthAt = (x: number, z: number): number =>
      (beam / 2) * (1 - ((2 * x) / length) ** 2) * (1 - (Math.min(z, 0) / draught) ** 2);
    const expectNear = (errors: number[]): void => {
      expect(errors.length).toBeGreaterThan(4);
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(4e-4);
    };
    // One metre is 100 mm on paper.
    const pointsOf = (curves: NurbsCurve[], origin: Vec3): number[][] =>
      curves.flatMap((curve) => spanSamples(curve, 4)).map((point) => subtract(point, origin).map((x) => x / 100));
    const keel = boxOf(curvesOn(plan, 'Stations', 'Station 5')).min;
    for (const station of [2, 5, 9]) {
      const x = length * (station / 10 - 0.5);
      const points = pointsOf(curvesOn(plan, 'Stations', `Station ${station}`), keel);
      expectNear(points.map(([y, z]) => y - (station < 5 ? -1 : 1) * breadthAt(x, z - draught)));
    }
    const waterline = curvesOn(plan, 'Waterlines', 'WL -0.1');
    expectNear(pointsOf(waterline, boxOf(waterline).min).map(([x, y]) => y - breadthAt(x - length / 2, -0.1)));
    const buttock = curvesOn(plan, 'Buttocks', 'B 0.05');
    const top: Vec3 = [boxCenter(boxOf(buttock))[0], boxOf(buttock).max[1], 0];
    expectNear(pointsOf(buttock, top).map(([x, z]) => 0.05 - breadthAt(x, z + 0.1)));
    expect(textsOn(plan, 'Design waterline')).toContain('DWL');
    expect(plan.warnings).toEqual([]);
  });

  it('counts stations from the stern, whichever way the hull points', () => {
    const hull = inMetres(boxMesh([0, -2, 0], [4, 2, 1]), boxMesh([4, -1, 0], [10, 1, 1]));
    const halfBreadths = (['+x', '-x'] as const).map((bow) => {
      const { min, max } = boxOf(curvesOn(drawLinesPlan(hull, { bow, scale: 0.01 }), 'Stations', 'Station 1'));
      return +(max[0] - min[0]).toFixed(3);
    });
    expect(halfBreadths).toEqual([20, 10]);
  });

  it('warns of a hull off the centre plane, and refuses too many cuts', () => {
    const barge = inMetres(boxMesh([0, -1, 0], [10, 3, 1]));
    expect(drawLinesPlan(barge).warnings).toEqual([expect.stringContaining('not centred')]);
    expect(() => drawLinesPlan(barge, { buttockSpacing: 1e-6 })).toThrow('The most is 200');
  });
});

it('draws from the command line', async () => {
  const folder = temporaryFolder();
  const [input, output] = [join(folder, 'R&D.obj'), join(folder, 'out.svg')];
  writeFileSync(input, 'v 0 0 0\nv 90 0 0\nv 0 20 0\nv 0 0 30\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n');
  expect(await batten('draw', input, output, '--view', 'top', '--scale', '2:1')).toMatchObject({ code: 0, stderr: '' });
  expect(readFileSync(output, 'utf8')).toMatch(/width="297mm"[^]*>90<[^]*>20<[^]*>R&amp;D<[^]*>2:1</);
  expect((await batten('draw', input, output, '--stations', '5', '--bow', '-x')).code).toBe(0);
  expect(readFileSync(output, 'utf8')).toContain('Half-breadth plan');
  expect((await batten('draw', input, output, '--paper', 'a1')).code).toBe(0);
  expect(readFileSync(output, 'utf8')).toContain('width="841mm"');
  for (const wrong of ['--view=back', '--scale=big', '--paper=a9', '--view=top --lines-plan']) {
    expect((await batten('draw', input, output, ...wrong.split(' '))).code).toBe(2);
  }
  expect((await batten('draw', input, join(folder, 'out.png'))).code).toBe(2);
});
