import { describe, expect, it } from 'vitest';
import { companionNames } from '@batten/core/formats/read-model';
import { fixtureText, objectsOf, read, readFixture } from '../../../../support/model-files';

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';

describe('polygons', () => {
  it('keeps UVs, normals, colours, smoothing groups, lines and materials', async () => {
    const model = await readFixture('polygons.obj');
    const [wedge, wire] = objectsOf(model, 'mesh');
    expect(wedge).toMatchObject({
      name: 'Wedge é',
      points: [0, 0, 0, 2.5, 0, 0, 0, 1.25, 0, 0, 0, 3.5],
      corners: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3],
      colors: [1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1],
      uvs: { values: [0, 0, 1, 0, 0.5, 0.75], indices: [0, 2, 1, 0, 1, 2, 0, 1, 2, 0, 1, 2] },
      normals: { indices: [0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3] },
      smoothingGroups: [1, 1, 0, 0],
    });
    const brass = { name: 'Brass', color: '#cc9933', roughness: 0.5, metalness: 1 };
    const paint = { name: 'Red paint', color: '#ff0000', roughness: 0.25, metalness: 0 };
    expect(wedge.faceMaterials.map((id) => model.document.materials[id])).toEqual([brass, brass, paint, paint]);
    expect(wire).toMatchObject({ points: [5, 0, 0, 6, 1.5, 0, 7, 0, -0.25], lines: [[0, 1, 2]], faceSizes: [] });
  });

  it('opens without its material library, and says so', async () => {
    const { objects, notes } = await read(fixtureText('polygons.obj'));
    expect(objects).toHaveLength(2);
    expect(notes).toMatchObject([{ message: expect.stringContaining('"polygons.mtl" was not found'), lines: [2] }]);
  });

  it('finds a library by its last name in any case', async () => {
    const companions = [{ name: 'My Lib.MTL', bytes: Buffer.from('newmtl a\u00a0b\nKd 0 1 0') }];
    const text = `mtllib C:\\work\\my lib.mtl\nusemtl a b\n${SQUARE}f 1 2 3`;
    const { document, objects } = await read(text, 'a.obj', {}, companions);
    expect(document.materials[objects[0].material].color).toBe('#00ff00');
  });

  it('lists the libraries that a file names, wherever they stand', () => {
    const bytes = Buffer.from(`\ufeffmtllib a.mtl my b.mtl\n${SQUARE}usemtl m\nMTLLIB \\\n c.mtl # last`, 'utf16le');
    expect(companionNames({ name: 'a.obj', bytes })).toEqual(['a.mtl', 'my b.mtl', 'c.mtl']);
  });

  it('counts negative indices back from each face', async () => {
    const model = await read(`${SQUARE}f -4 -3 -2 -1\n${SQUARE.replace(/0\n/g, '5\n')}f -4 -3 -2 -1\n`);
    expect(objectsOf(model, 'mesh')[0].corners).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  it('joins a wrapped vertex, but nothing to a comment that ends in a backslash', async () => {
    const model = await read('v 1 2 \\\n3\n# from C:\\models\\\nv 4 5 6\nv 7 8 0\nf 1 2 3\n');
    expect(objectsOf(model, 'mesh')[0].points).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 0]);
  });

  it('takes faces that come before their vertices', async () => {
    expect(objectsOf(await read(`f 1 2 3 4\n${SQUARE}`), 'mesh')[0].corners).toEqual([0, 1, 2, 3]);
  });

  it('skips only what is bad, and keeps the numbering', async () => {
    const text = `v 0 x 0\n${SQUARE}f 1 2 3\nf 2 3 4\nf 2 3 9\nf 0 2 3\nf 2 2 3\nf 2 4 4 5 2\ncsh rm x\ncall b.obj\nzz`;
    const { objects, notes } = await read(text);
    expect(objects).toMatchObject([{ points: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], corners: [0, 1, 2, 0, 2, 3] }]);
    expect(notes.map(({ lines }) => lines)).toEqual([[1], [6], [8], [9], [10], [11], [12], [13], [14]]);
    expect(notes[6].message).toMatch(/never runs commands/);
  });

  it('keeps a face whose UV or normal is missing', async () => {
    const model = await read(`${SQUARE}vt 1 1\nvn 0 0 0\nf 1/1/1 2/1/1 3/1/1\nf 1 3/7 4\n`);
    const [{ uvs, normals }] = objectsOf(model, 'mesh');
    expect([uvs, normals]).toEqual([{ values: [1, 1, 0, 0], indices: [0, 0, 0, 1, 1, 1] }, undefined]);
    expect(model.notes.map(({ lines }) => lines)).toEqual([[7], [8]]);
  });

  it('keeps a vertex whose colour is not a number', async () => {
    const { objects } = await read('v 0 0 0 1 0 0\nv 1 0 0 nan nan nan\nv 0 1 0 0 -1.#IND 0\nf 1 2 3');
    expect(objects).toMatchObject([{ faceSizes: [3], colors: [1, 0, 0, 1, 1, 1, 1, 1, 1] }]);
  });

  it('reads ZBrush paint, colours up to 255, and normals of any length', async () => {
    const painted = await read(
      `${SQUARE}#MRGB ffff0000ff00ff00\n#MRGB ff0000ffff333333\nvn 0 0 6\nf 1//1 2//1 3//1 4//1`,
    );
    expect(painted.objects).toMatchObject([
      { colors: [1, 0, 0, 0, 1, 0, 0, 0, 1, 0.2, 0.2, 0.2], normals: { values: [0, 0, 1] } },
    ]);
    const wide = await read('v 0 0 0 255 0 51\nv 1 0 0 0 0 0\nv 0 1 0\nf 1 2 3');
    expect(wide.objects).toMatchObject([{ colors: [1, 0, 0.2, 0, 0, 0, 1, 1, 1] }]);
  });
});

describe('objects and groups', () => {
  const names = async (text: string) => (await read(SQUARE + SQUARE + text)).objects.map(({ name }) => name);

  it('separates groups, but not those that share vertices', async () => {
    expect(await names('g a\nf 1 2 3\ng b\nf 5 6 7\ng a\nf 1 3 4')).toEqual(['a', 'b']);
    expect(await names('g a\nf 1 2 3\ng b\nf 1 3 4')).toEqual(['model']);
    expect(await names('o a\nf 1 2 3\no b\nf 1 3 4')).toEqual(['a', 'b']);
  });

  it('makes a group of an object with several parts', async () => {
    const { document, objects } = await read(`${SQUARE}${SQUARE}o car\ng door\nf 1 2 3\ng roof\nf 5 6 7`);
    expect(objects.map(({ name, group }) => [name, document.groups[group].name])).toEqual([
      ['door', 'car'],
      ['roof', 'car'],
    ]);
  });
});

describe('units and up axis', () => {
  const text = 'v 1 2 3\nv 0 0 0\nv 1 0 0\nf 1 2 3';
  const first = async (content: string, options = {}) => {
    const model = await read(content, 'a.obj', options);
    return [model.document.units, ...objectsOf(model, 'mesh')[0].points.slice(0, 3)];
  };

  it('changes no number unless asked', async () => {
    expect(await first(`# File units = meters\n${text}`)).toEqual(['m', 1, 2, 3]);
    expect(await first(text, { targetUnits: 'in' })).toEqual(['in', 1, 2, 3]);
  });

  it('scales and turns', async () => {
    const maya = `# This file uses centimeters as units for non-parametric coordinates.\n${text}`;
    expect(await first(maya, { targetUnits: 'mm' })).toEqual(['mm', 10, 20, 30]);
    expect(await first(maya, { units: 'm', targetUnits: 'mm', up: 'y' })).toEqual(['mm', 1000, -3000, 2000]);
  });
});
