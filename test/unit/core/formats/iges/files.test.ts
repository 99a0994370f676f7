import { addObject, takeId } from '@batten/core/document/create';
import { isSolid } from '@batten/core/document/shell-geometry';
import { writeModel } from '@batten/core/formats/write-model';
import { boxOfNets } from '@batten/core/shell/face';
import { describe, expect, it } from 'vitest';
import { drum, hollerith, IgesText, mixedIges } from '../../../../support/iges-text';
import { measureModel, objectsOf, read, textOf, writeAndRead } from '../../../../support/model-files';
import { expectSolid } from '../../../../support/solids';

const { PI } = Math;
const MIXED = mixedIges().file();
const readIges = (content: string | Uint8Array, options = {}) => read(content, 'a.igs', options);

function built(build: (iges: IgesText) => unknown, options = {}) {
  const iges = new IgesText();
  build(iges);
  return iges.file(options);
}

describe('structure', () => {
  it('places subfigures, by scale and offset first and then by their matrix', async () => {
    const model = await readIges(MIXED);
    expect(model.notes).toEqual([]);
    expect(model.objects.map(({ name }) => name)).toEqual(['Drum; no. 1, red', 'Drum; no. 1, red', 'Cube', 'a', 'a 2']);
    const [small, large] = objectsOf(model, 'nurbs');
    expectSolid(small, 20 * PI);
    expectSolid(large, 160 * PI);
    const { min, max } = boxOfNets(large.faces.slice(0, 1));
    [...min, ...max].forEach((x, i) => expect(x).toBeCloseTo([-4, 16, 0.5, 4, 24, 10.5][i], 9));
  });

  it('keeps a mirrored solid outside out', async () => {
    const text = built((g) => drum(g, { matrix: g.add(124, [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0], { form: 1 }) }));
    expectSolid(objectsOf(await readIges(text), 'nurbs'), 20 * PI);
  });

  it('reads levels, colours, labels, groups and blanking', async () => {
    const { document, objects } = await readIges(
      built((g) => {
        g.add(406, [2, 7, hollerith('Keel')], { form: 3 });
        drum(g, { level: 7, color: -g.add(314, [0, 20, 100, hollerith('Paint')]), label: 'DRUM' });
        const lines = [0, 1].map((i) => g.line([0, 0, i], [1, 0, i], { level: 9, status: `0${i}010000` }));
        g.add(402, [2, lines, g.named('Stations')], { form: 7 });
      }),
    );
    const { layers, materials, groups } = document;
    expect(objects.map((each) => [each.name, layers[each.layer].name, each.hidden, groups[each.group]?.name])).toEqual([
      ['DRUM', 'Keel', undefined, undefined],
      ['Stations', 'Level 9', undefined, 'Stations'],
      ['Stations', 'Level 9', true, 'Stations'],
    ]);
    expect(materials[objects[0].material]).toMatchObject({ name: 'Paint', color: '#0033ff' });
    const [{ faces }] = objectsOf({ document }, 'nurbs');
    expect(faces.map(({ material }) => materials[material]?.color)).toEqual([undefined, undefined, '#ff0000']);
  });

  it.each([
    ['1,4HINCH', 25.4],
    ['6,1HM', 1000],
    ['3,2HCM', 10],
  ])('converts the unit %s to millimetres, unless the caller names one', async (unit, size) => {
    const text = built((g) => g.cube(1), { unit });
    expect(measureModel(await readIges(text)).volume / size ** 3).toBeCloseTo(1, 12);
    expect(measureModel(await readIges(text, { units: 'ft' })).volume).toBeCloseTo(1, 12);
  });

  it('reports what it leaves out, and keeps the rest', async () => {
    const { objects, notes } = await readIges(
      built((g) => [g.cube(1), g.add(116, [1, 2, 3]), g.add(158, [1, 0, 0, 0]), g.add(144, [999, 0, 0, 0])]),
    );
    expect(objects).toHaveLength(1);
    expect(notes.map(({ message }) => message)).toEqual([
      'Skipped a shape. An entity of type 158 is of a kind that Batten does not read.',
      'Skipped a face. An entity of type 144 refers to one that is not in the file.',
      'Points were left out.',
    ]);
  });
});

describe('spelling', () => {
  it.each<[string, string | Uint8Array]>([
    ['CR LF', MIXED.replaceAll('\n', '\r\n')],
    ['CR', MIXED.replaceAll('\n', '\r')],
    ['no line ends', MIXED.replaceAll('\n', '')],
    ['padding, empty lines and an end mark', `${MIXED.replaceAll('\n', '  \n\n')}\x1a`],
    ['trimmed lines', MIXED.replace(/^ +/gm, '')],
    ['no line numbers', MIXED.replace(/.{7}$/gm, '')],
    ['UTF-16', Buffer.from(`\ufeff${MIXED}`, 'utf16le')],
    ['other delimiters', mixedIges().file({ delimiters: '/#' })],
    ['D exponents', MIXED.replace('314,100,60,20;    ', '314,1D2,.6d+2,20.;')],
    ['a string that is longer than it says', MIXED.replace('4HCube', '2HCube')],
    ['a string that is shorter than it says', MIXED.replace('4HCube', '9HCube')],
    ['a string that swallows fields before the unit', mixedIges().file({ product: '12Hpart' })],
  ])('reads the same with %s', async (_, content) => {
    expect(content).not.toBe(MIXED);
    expect(await readIges(content)).toEqual(await readIges(MIXED));
  });
});

describe('refusals', () => {
  const nest = (g: IgesText, depth: number, width: number) => {
    let members = [g.line([0, 0, 0], [1, 0, 0])];
    for (let level = 0; level < depth; level++) {
      const figure = g.add(308, [level, '1Ha', members.length, members]);
      members = Array.from({ length: width }, () => g.add(408, [figure, 1, 0, 0, 1]));
    }
  };
  const doubling = (g: IgesText) => {
    for (let level = 0, curve = g.circle(1); level < 30; level++) curve = g.composite([curve, curve]);
  };

  it.each<[string, string, RegExp]>([
    ['a file that is cut short', MIXED.slice(0, -500), /cut short/],
    ['a lost line of the directory', MIXED.replace(/.*D {6}5\n/, ''), /line \d+: A line of the directory is missing/],
    ['other text', 'v 1 2 3\n', /not an IGES file/],
    ['the compressed form', `${' '.repeat(72)}C      1\n`, /compressed form/],
    ['subfigures nested too deep', built((g) => nest(g, 40, 1)), /more than 32 levels/],
    [
      'a subfigure within itself',
      built((g) => g.add(408, [g.add(308, [0, '1Ha', 1, g.add(408, [g.next + 2])])])),
      /32 levels/,
    ],
    ['subfigures that multiply', built((g) => nest(g, 12, 10)), /more than 100,000 objects/],
    ['curves that multiply', built(doubling), /more than 10,000,000 control points/],
    [
      'a count beyond the parameters',
      built((g) => g.add(126, [2e9, 3, 0, 0, 1, 0])),
      /line \d+: .* too few parameters/,
    ],
  ])('refuses %s', async (_, text, message) => {
    await expect(readIges(text)).rejects.toThrow(message);
  });
});

describe('writing', () => {
  it('keeps solids, names, layers, colours and size', async () => {
    const { document, objects } = await readIges(MIXED);
    const layer = takeId(document);
    document.layers[layer] = { name: 'Rumpf, außen;' };
    Object.assign(objects[2], { name: `9H船体,;${'é'.repeat(9)}`, layer, hidden: true });
    objects[0].name = 'A long name, '.repeat(9).trim();
    document.units = 'in';
    const text = textOf(await writeModel(document, 'b.iges'));
    expect(new Set(text.split(/(?<=\n)/).map((line) => Buffer.byteLength(line)))).toEqual(new Set([81]));

    const back = await readIges(text);
    const summary = ({ objects: all, layers, materials }: typeof document) =>
      Object.values(all).map((each) => {
        const faces = each.kind === 'nurbs' ? each.faces.map(({ material }) => materials[material]?.color) : [];
        return [each.kind, isSolid(each), layers[each.layer].name, materials[each.material].color, each.hidden, faces];
      });
    expect(summary(back.document)).toEqual(summary(document));
    expect(back.objects.slice(0, 3).map(({ name }) => name)).toEqual(objects.slice(0, 3).map(({ name }) => name));
    expectSolid(objectsOf(back, 'nurbs').slice(0, 3), (180 * PI + 1.5 ** 3) * 25.4 ** 3, { euler: 6 });
    expect(measureModel(back).area / measureModel({ document }).area).toBeCloseTo(25.4 ** 2, 6);
  });

  it('writes a cage as closed faces, and says that a mesh is left out', async () => {
    const cube = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n';
    const faces = 'f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n';
    const { document } = await read(cube + faces, 'a.obj', { polygons: 'cage' });
    const meshes = await read(cube + faces);
    await expect(writeModel(meshes.document, 'a.igs')).rejects.toThrow('only meshes');
    addObject(document, meshes.objects[0], { name: 'Scan' });
    const warnings: string[] = [];
    await writeModel(document, 'a.igs', { warn: (message) => warnings.push(message) });
    expect(warnings.at(-1)).toMatch(/"Scan" was left out/);
    expect((await writeAndRead(document, 'a.igs')).objects.map(isSolid)).toEqual([true]);
  });
});
