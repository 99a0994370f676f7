import { describe, expect, it } from 'vitest';
import { addObject, createDocument } from '@batten/core/document/create';
import type { ModelDocument, Units } from '@batten/core/document/types';
import { sheetToDxf } from '@batten/core/formats/dxf/write-dxf';
import type { Sheet } from '@batten/core/formats/flat/sheet';
import { sheetToSvg } from '@batten/core/formats/svg/write-svg';
import { writeModel } from '@batten/core/formats/write-model';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { curveDeviation } from '@batten/core/spline/curve/fit';
import { concatenateCurves } from '@batten/core/spline/curve/join';
import { curveLength } from '@batten/core/spline/curve/length';
import { arcCurve, bezierCurve, circleCurve, ellipseCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import { nurbsDefinition } from '@batten/core/spline/forms/to-nurbs';
import type { NurbsCurve } from '@batten/core/spline/types';
import { curvesOf, expectNear } from '../../../../support/flat-files';
import { read, readFixture, textOf, writeAndRead } from '../../../../support/model-files';

function documentOf(curves: NurbsCurve[], units: Units = 'mm', name = 'Curve'): ModelDocument {
  const document = { ...createDocument(), units };
  for (const curve of curves) addObject(document, { kind: 'curve', curve: nurbsDefinition(curve) }, { name });
  return document;
}

const TURNED = planeFromNormal([30, -20, 0], [0, 0, -1], [2, 1, 0]);
const HALF = arcCurve(WORLD_XY, 5, 0, Math.PI);
const LINE = lineCurve([-5, 0, 0], [5, 0, 0]);
const CUBIC = bezierCurve([
  [-5, 0, 0],
  [-4, -6, 0],
  [2, -3, 0],
  [5, 0, 0],
]);

it.each<[entity: string, element: RegExp, curve: NurbsCurve]>([
  ['LINE', /d="M[^A-Z]+L[^A-Z]+"/, LINE],
  ['CIRCLE', /<circle cx="30" cy="-20" r="7"/, circleCurve(TURNED, 7)],
  ['ARC', /(A7 7 [^A-Z]+){4}"/, arcCurve(TURNED, 7, 1, 6)],
  ['ELLIPSE', /<ellipse .* rx="9" ry="4"/, ellipseCurve(TURNED, 4, 9)],
  ['ELLIPSE', /(A9 4 [^A-Z]+){2}"/, ellipseCurve(TURNED, 9, 4, 0.3, 3)],
  ['LWPOLYLINE', /(A5 5 [^A-Z]+){2}Z"/, concatenateCurves([HALF, LINE])],
  ['SPLINE', /(A5 5 [^A-Z]+){2}C[^A-Z]+Z"/, concatenateCurves([HALF, CUBIC])],
])('writes a %s, or %s, exactly and in place', async (entity, element, curve) => {
  const [dxf, svg] = await Promise.all(['a.dxf', 'a.svg'].map((name) => writeModel(documentOf([curve]), name)));
  expect(textOf(dxf)).toContain(`ENTITIES\n0\n${entity}\n`);
  expect(textOf(svg)).toMatch(element);
  for (const model of [await read(dxf.bytes, 'a.dxf'), await read(svg.bytes, 'a.svg')]) {
    const [back, ...others] = curvesOf(model);
    expect([isCurveClosed(back, 0), others]).toEqual([isCurveClosed(curve), []]);
    expect(curveDeviation(back, curve)).toBeLessThan(1e-8);
  }
});

it('follows a curve that SVG cannot hold to the tolerance', async () => {
  const hyperbola = bezierCurve(
    [
      [0, 0, 0],
      [50, 80, 0],
      [100, 0, 0],
    ],
    [1, 4, 1],
  );
  const [back] = curvesOf(await writeAndRead(documentOf([hyperbola]), 'a.svg'));
  expect(curveDeviation(back, hyperbola)).toBeLessThan(0.01);
});

it('keeps curves in space in DXF, and draws stations as a body plan in SVG', async () => {
  const stations = [1, 2].map((x) => arcCurve(planeFromNormal([x, 0, 0], [1, 0, 0], [0, 1, 0]), x, 0, 1));
  const spatial = curvesOf(await writeAndRead(documentOf(stations), 'a.dxf'));
  spatial.forEach((curve, i) => expect(curveDeviation(curve, stations[i])).toBeLessThan(1e-9));
  const flat = curvesOf(await writeAndRead(documentOf(stations), 'a.svg'));
  flat.forEach((curve, i) => expectNear(curve.points, arcCurve(WORLD_XY, i + 1, 0, 1).points));
});

describe.each(['a.svg', 'a.dxf'])('%s', (name) => {
  it.each([
    ['mm', 10],
    ['cm', 100],
    ['m', 1e4],
    ['in', 254],
    ['ft', 3048],
  ] as const)('states %s', async (units, length) => {
    const { bytes } = await writeModel(documentOf([LINE], units), name);
    expect(curveLength(curvesOf(await read(bytes, name, { targetUnits: 'mm' }))[0])).toBeCloseTo(length, 7);
  });

  it('lays a tilted profile flat at true size, and says so', async () => {
    const warnings: string[] = [];
    const document = documentOf([circleCurve(planeFromNormal([1, 2, 3], [1, -2, 2]), 5)]);
    const { bytes } = await writeModel(document, name, { warn: (text) => warnings.push(text) });
    const [curve] = curvesOf(await read(bytes, name));
    expect(curveLength(curve)).toBeCloseTo(10 * Math.PI, 7);
    expect(curve.points.filter((value, i) => i % 3 === 2 && value !== 0)).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('lie flat')]);
  });

  it('keeps names as text, and layers with their colours', async () => {
    const document = documentOf([LINE], 'mm', '</title><b a="&">\n0\nEOF\n\\U+0041 船');
    Object.assign(document.layers[1], { name: 'Coupé & 船', color: '#123456', hidden: true });
    const back = await writeAndRead(document, name);
    expect(back.objects.map((object) => object.name)).toEqual(['</title><b a="&"> 0 EOF \\U+0041 船']);
    expect(back.document.layers[back.objects[0].layer]).toEqual(document.layers[1]);
  });

  it('refuses a model without curves', async () => {
    await expect(writeModel((await readFixture('wedge.stl')).document, name)).rejects.toThrow('hold curves');
  });
});

it('writes the line styles and labels of a sheet', () => {
  const labels = [{ text: 'A<B %%d', at: [0, 1, 0] as [number, number, number], height: 0.5 }];
  const layer = { name: 'Hidden/lines', style: { width: 0.5, dashes: [3, 1] }, curves: [{ curve: LINE }], labels };
  const sheet: Sheet = { title: 'Plan', units: 'cm', tolerance: 0.01, layers: [layer] };
  const [svg, dxf] = [sheetToSvg, sheetToDxf].map((write) => textOf({ bytes: write(sheet) }));
  expect(svg).toContain('stroke-width="0.05" stroke-dasharray="0.3 0.1"');
  expect(svg).toContain('>A&lt;B %%d</text>');
  expect(dxf).toMatch(/\n49\n0\.3\n[^]*\n49\n-0\.1\n[^]*\nHidden_lines\n[^]*\n1\nA<B %%%%%%d\n/);
});
