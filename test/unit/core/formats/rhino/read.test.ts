import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { validateDocument } from '@batten/core/document/schema/validate';
import { curveLength } from '@batten/core/spline/curve/length';
import { objectsOf, read } from '../../../../support/model-files';
import { polygonFacts } from '../../../../support/polygon-facts';
import {
  addBlock,
  attributes,
  instanceOf,
  mixedRhinoFile,
  rhino,
  rhinoBox,
  rhinoFile,
  rhinoMesh,
} from '../../../../support/rhino-files';
import { areaOf, countOpenEdges } from '../../../../support/run-steps';
import { expectSolid } from '../../../../support/solids';

const open = (bytes: Uint8Array, options?) => read(bytes, 'a.3dm', options);
const messages = ({ notes }) => notes.map(({ message }) => message);
const color = (r: number, g: number, b: number) => ({ r, g, b, a: 255 });

describe('geometry', () => {
  it.each([2, 4, 8])('reads the solids of a file of version %i', async (version) => {
    const solids = () => [
      rhinoBox(),
      new rhino.Sphere([0, 0, 0], 2).toBrep(),
      new rhino.Cylinder(new rhino.Circle(1), 2).toBrep(true, true),
    ];
    const model = await open(rhinoFile(solids, version));
    validateDocument(model.document);
    [6, (32 * Math.PI) / 3, 2 * Math.PI].forEach((volume, i) => expectSolid(model.objects[i], volume, { digits: 5 }));
    expect(model.notes).toEqual([]);
  });

  it('reads an extrusion with a hole, a bare surface, an arc and a mesh', async () => {
    const pipe = rhino.Extrusion.createPipeExtrusion(new rhino.Cylinder(new rhino.Circle(1), 3), 2, true, true);
    const arc = new rhino.Arc([0, 0, 0], 2, Math.PI / 2).toNurbsCurve();
    const model = await open(
      rhinoFile(() => [pipe, new rhino.Sphere([0, 0, 0], 1).toNurbsSurface(), arc, rhinoMesh()]),
    );
    expectSolid(model.objects[0], 9 * Math.PI, { euler: 0, digits: 5 });
    expect(areaOf(model.objects[1])).toBeCloseTo(4 * Math.PI, 6);
    expect(curveLength(objectsOf(model, 'curve')[0].curve)).toBeCloseTo(Math.PI, 8);
    expect(polygonFacts(objectsOf(model, 'mesh')[0])).toMatchObject({
      openEdges: 0,
      euler: 2,
      volume: expect.closeTo(1 / 6),
    });
  });

  it('leaves an edge open that the file leaves open', async () => {
    const almostRound = new rhino.Arc([0, 0, 0], 1, 2 * Math.PI - 1e-4).toNurbsCurve();
    const { objects } = await open(rhinoFile(() => [rhino.Extrusion.create(almostRound, 1, false)]));
    expect(countOpenEdges(objects[0])).toBe(4);
  });

  it('lists what it skips', async () => {
    const model = await open(
      rhinoFile(() => [rhinoBox(), new rhino.Point([0, 0, 0]), new rhino.TextDot('a', [0, 0, 0])]),
    );
    expect(messages(model)).toEqual([
      expect.stringContaining('Skipped points'),
      expect.stringContaining('Skipped text'),
    ]);
  });
});

it.each([
  ['Inches', undefined, 'in', 6],
  ['Meters', undefined, 'm', 6],
  ['Decimeters', undefined, 'mm', 6e6],
  ['Decimeters', { units: 'cm' }, 'cm', 6],
  ['Centimeters', { targetUnits: 'mm' }, 'mm', 6000],
  ['None', { targetUnits: 'ft' }, 'ft', 6],
])('takes %s with the options %o as %s', async (stated, options, units, volume) => {
  const { document, objects } = await open(
    rhinoFile(() => [rhinoBox()], 8, stated),
    options,
  );
  expect(document.units).toBe(units);
  expectSolid(objects, volume, { digits: 3 });
});

it('keeps names, layers, colours and visibility', async () => {
  const bytes = rhinoFile((file) => {
    const layers = file.layers();
    const hull = layers.add(Object.assign(new rhino.Layer(), { name: 'Hull', visible: false }));
    const keel = layers.add(
      Object.assign(new rhino.Layer(), { name: 'Keel', parentLayerId: layers.get(hull).id, color: color(0, 0, 255) }),
    );
    const own = { colorSource: rhino.ObjectColorSource.ColorFromObject, objectColor: color(255, 0, 0) };
    file.objects().add(rhinoBox(), attributes({ name: '<Kiel> ß', layerIndex: keel, visible: false, ...own }));
  });
  const { document, objects } = await open(bytes);
  expect(objects).toMatchObject([{ name: '<Kiel> ß', hidden: true }]);
  expect(document.layers[objects[0].layer]).toEqual({ name: 'Hull::Keel', color: '#0000ff', hidden: true });
  expect(document.materials[objects[0].material].color).toBe('#ff0000');
  expect(document.layers[document.currentLayer].hidden).toBeUndefined();
});

describe('blocks', () => {
  const nest = (levels: number, copies: number) =>
    rhinoFile((file) => {
      let block = addBlock(file, 'Part', [rhinoBox()]);
      for (let level = 1; level < levels; level++)
        block = addBlock(
          file,
          `Level ${level}`,
          Array.from({ length: copies }, () => instanceOf(block)),
        );
      return [instanceOf(block)];
    });

  it('places nested and mirrored instances with their outsides out', async () => {
    const bytes = rhinoFile((file) => {
      const part = addBlock(file, 'Part', [rhinoBox()]);
      const pair = addBlock(file, 'Pair', [instanceOf(part, { m03: 1 }), instanceOf(part, { m00: -1, m03: -1 })]);
      return [instanceOf(pair, { m00: 2, m03: 10 })];
    });
    const { document, objects } = await open(bytes);
    for (const object of objects) expectSolid(object, 12);
    const xs = objects.map(
      ({ faces }) => new Set(faces.flatMap(({ surface }) => surface.points.filter((_, i) => i % 3 === 0))),
    );
    expect(xs).toEqual([new Set([12, 14]), new Set([6, 8])]);
    expect(objects.map(({ name, group }) => [name, document.groups[group].name])).toEqual([
      ['Part', 'Pair'],
      ['Part', 'Pair'],
    ]);
  });

  it('refuses too many levels, too many copies, and a block that holds itself', async () => {
    expect((await open(nest(32, 1))).objects).toHaveLength(1);
    await expect(open(nest(33, 1))).rejects.toThrow('more than 32 levels of blocks');
    await expect(open(nest(20, 10))).rejects.toThrow('more than 100,000 objects');

    const standIn = '11111111-2222-3333-4444-555555555555';
    let id = '';
    const bytes = Buffer.from(rhinoFile((file) => [instanceOf((id = addBlock(file, 'Loop', [instanceOf(standIn)])))]));
    const stored = (uuid: string) =>
      Buffer.concat(
        uuid.split('-').map((part, i) => (i < 3 ? Buffer.from(part, 'hex').reverse() : Buffer.from(part, 'hex'))),
      );
    const at = bytes.indexOf(stored(standIn));
    bytes.set(stored(id), at);
    // The id follows a chunk's length and a version byte, and that chunk ends in a checksum.
    const end = at - 5 + bytes.readUInt32LE(at - 9);
    bytes.writeUInt32LE(crc32(bytes.subarray(at - 1, end)), end);
    await expect(open(bytes)).rejects.toThrow('The block "Loop" holds itself.');
  });
});

describe('damage', () => {
  it('refuses a file that is cut short anywhere, or is something else', async () => {
    const bytes = mixedRhinoFile();
    for (const length of [32, 100, bytes.length >> 1, bytes.length - 1])
      await expect(open(bytes.subarray(0, length))).rejects.toThrow('a.3dm: The file is cut short');
    await expect(read('v 0 0 0', 'a.3dm')).rejects.toThrow('This is no Rhino file');
  });

  it('refuses a file in which a coordinate has changed', async () => {
    const bytes = Buffer.from(rhinoFile(() => [rhinoBox(1.2345)]));
    bytes.writeDoubleLE(1.2346, bytes.indexOf(Buffer.from(Float64Array.of(1.2345).buffer)));
    await expect(open(bytes)).rejects.toThrow('The file is damaged');
  });
});
