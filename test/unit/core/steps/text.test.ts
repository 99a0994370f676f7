import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createDocument } from '@batten/core/document/create';
import { addFontFile } from '@batten/core/document/fonts';
import { extractObjects, insertDocument } from '@batten/core/document/organise/exchange';
import { readProject } from '@batten/core/formats/project/read-project';
import { writeProject } from '@batten/core/formats/project/write-project';
import { boxOfPoints } from '@batten/core/math/box';
import { volumeOf } from '@batten/core/service/inspect/measures';
import { planarFaces } from '@batten/core/shell/fill/planar-faces';
import { measureFaces } from '@batten/core/shell/measure';
import { circleCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import { readFontFile } from '@batten/core/steps/curves/fonts';
import { describe, expect, test } from 'vitest';
import { mouseCage } from '../../../support/mouse-cage';
import { ground, polygon } from '../../../support/run-steps';
import { frameAt } from '../../../support/solids';
import { Model } from '../../../support/steps';

const curvesOf = (model: Model) =>
  Object.values(model.document.objects).flatMap(({ curve, construction }) =>
    construction?.tool === 'text' ? curve : [],
  );
const areaOf = (curves) => measureFaces(planarFaces(curves, 1e-3)).area;
const boundsOf = (curves) => boxOfPoints(curves.flatMap(({ points }) => points));

async function written(options) {
  const model = new Model();
  await model.apply('text', [], options);
  return curvesOf(model);
}

describe('text', () => {
  test('capitals have the height asked for, and lines follow at their spacing', async () => {
    const { min, max } = boundsOf(await written({ text: 'H\nH', size: 7, lineSpacing: 2, origin: [0, 0, 3] }));
    expect([max[1], min[1], min[2]]).toEqual([expect.closeTo(7, 9), expect.closeTo(-14, 9), 3]);
  });

  // In Inter Bold capitals are 1490 units high. A advances by 1529, less 162 before V, and both have bearings of 49.
  test('letters are kerned, spaced and aligned', async () => {
    const set = async (options) => boundsOf(await written({ text: 'AV', size: 1490, ...options }));
    expect((await set({})).max[0]).toBeCloseTo(1367 + 1480, 6);
    expect((await set({ letterSpacing: 0.1 })).max[0]).toBeCloseTo(1367 + 1480 + 149, 6);
    expect((await set({ align: 'right' })).max[0]).toBeCloseTo(-49, 6);
    const centred = await set({ align: 'centre' });
    expect(centred.min[0]).toBeCloseTo(-centred.max[0], 6);
  });

  test('strokes and letters that overlap are united', async () => {
    // The font draws A as a chevron and a bar, which make an outline and a counter.
    expect(await written({ text: 'A' })).toHaveLength(2);
    const joined = await written({ text: '__', letterSpacing: -0.2 });
    const { min, max } = boundsOf(joined);
    expect(joined).toHaveLength(1);
    expect(areaOf(joined)).toBeCloseTo((max[0] - min[0]) * (max[1] - min[1]), 9);
  });

  test('what cannot be written is refused by name', async () => {
    await expect(written({ text: 'a船b' })).rejects.toThrow('Inter Bold has no “船” (U+8239)');
    await expect(written({ text: ' \n' })).rejects.toThrow('empty');
    await expect(written({ font: 'Comic' })).rejects.toThrow('no font “Comic”');
    await expect(readFontFile('notes.ttf', new Uint8Array(99))).rejects.toThrow('“notes.ttf” is damaged');
  });

  test('a chosen font travels with the project and with a copy', async () => {
    const path = createRequire(import.meta.url).resolve(
      '@fontsource-variable/inter/files/inter-latin-wght-italic.woff2',
    );
    const font = await readFontFile('italic.woff2', readFileSync(path));
    const model = new Model();
    model.edit((draft) => addFontFile(draft, font));
    const ids = await model.apply('text', [], { text: 'I', font: font.key });
    const copied = extractObjects(readProject(writeProject(model.document)), ids);
    model.document = createDocument();
    model.edit((draft) => void insertDocument(draft, copied));
    await model.set(model.finished()[0].id, { text: 'B' });
    expect(model.finished().map(({ construction }) => construction.error)).toEqual([undefined, undefined, undefined]);
  });
});

describe('emboss and engrave', () => {
  async function plate() {
    const model = new Model();
    const [id] = await model.apply('box', [], { width: 60, depth: 30, height: 4, anchor: 'centre' });
    return { model, id };
  }
  const circle = (origin, radius, normal?) => circleCurve(frameAt(origin, normal), radius);

  test('on a flat face the volume changes by area × depth, and follows the text', async () => {
    const { model, id } = await plate();
    const letters = await model.apply('text', [], { text: 'Io', origin: [-20, -5, 4] });
    await model.apply('emboss', [id, ...letters], { depth: 0.8 });
    for (const text of ['Io', 'B4', 'L']) {
      await model.set(model.step(id).inputs[1], { text });
      expect(model.finished()).toHaveLength(1);
      expect(model.step(id).error).toBeUndefined();
      expect(volumeOf(model.get(id))).toBeCloseTo(7200 + 0.8 * areaOf(curvesOf(model)), 6);
    }
    await model.expectLasting();
  });

  test('loops inside others are holes, loops that cross are united, and the nearest side is taken', async () => {
    const { model, id } = await plate();
    const squares = [0, 2].map((k) => polygon(ground(k, k, k + 4, k, k + 4, k + 4, k, k + 4)));
    const curves = [circle([-15, 0, 0], 6), circle([-15, 0, 0], 4), ...squares];
    await model.apply('engrave', [id, ...curves.map((curve) => model.add(curve))], { depth: 1.5 });
    expect(volumeOf(model.get(id))).toBeCloseTo(7200 - 1.5 * (20 * Math.PI + 28), 6);
    const lowest = model.get(id).faces.filter((face) => face.id.startsWith('engrave('));
    expect(lowest.map(({ surface }) => surface.points[2])).toEqual([expect.closeTo(1.5), expect.closeTo(1.5)]);
  });

  test.each([
    ['emboss', 21, [0, 0, 1]],
    ['engrave', 19, [1, 0, 0]],
  ])('%s on a ball, over its pole or its seam, moves a sector of a spherical shell', async (step, radius, axis) => {
    const model = new Model();
    const [id] = await model.apply('sphere', [], { radius: 20 });
    const above = axis.map((x) => 25 * x);
    await model.apply(step, [id, model.add(circle(above, 12, axis))]);
    const change = ((2 * Math.PI) / 3) * (1 - 16 / 20) * (radius ** 3 - 20 ** 3);
    expect(volumeOf(model.get(id)) - (4 / 3) * Math.PI * 20 ** 3).toBeCloseTo(change, 1);
  });

  test('a letter on a cage gives a solid with about area × depth more', async () => {
    const model = new Model();
    const id = model.add(mouseCage());
    const before = volumeOf(model.get(id));
    const letters = await model.apply('text', [], { text: 'o', size: 12, align: 'centre', origin: [5, -4, 45] });
    await model.apply('emboss', [id, ...letters], { depth: 0.5 });
    expect((volumeOf(model.get(id)) - before) / (0.5 * areaOf(curvesOf(model)))).toBeCloseTo(1.02, 1);
  });

  test('what would give no sound solid is refused', async () => {
    const { model, id } = await plate();
    const attempt = (step, curve, depth = 1) => model.apply(step, [id, model.add(curve)], { depth });
    await expect(attempt('emboss', circle([28, 0, 4], 5))).rejects.toThrow('run off');
    await expect(attempt('emboss', circle([90, 0, 4], 5))).rejects.toThrow('miss');
    await expect(attempt('emboss', lineCurve([0, 0, 4], [5, 0, 4]))).rejects.toThrow('closed loops');
    await expect(attempt('engrave', circle([0, 0, 4], 5), 5)).rejects.toThrow(/A depth of [\d.]+ fits/);
    await attempt('engrave', circle([0, 0, 4], 5));
    await expect(attempt('emboss', circle([5, 0, 4], 3))).rejects.toThrow('sharp edge');
  });
});
