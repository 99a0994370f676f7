import { describe, expect, it } from 'vitest';
import { fixtureText, objectsOf, read, readFixture } from '../../../../support/model-files';

const CUBE = fixtureText('cage.obj').replace(/^t .*\n/gm, '');
const cageWith = async (tags: string) => objectsOf(await read(CUBE + tags), 'cage')[0];

describe('subdivision tags', () => {
  it('makes a cage of a tagged file, counting from 0', async () => {
    expect((await readFixture('cage.obj')).objects).toMatchObject([
      {
        kind: 'cage',
        boundary: 'edgesAndCorners',
        creaseMethod: 'chaikin',
        sharpVertices: [[0, 1.5]],
        creases: [
          [4, 5, 10],
          [5, 6, 2.5],
          [6, 7, 0.125],
          [4, 7, 3],
        ],
      },
    ]);
  });

  it('takes polygons as a mesh or a cage as asked', async () => {
    expect((await read(CUBE)).objects[0].kind).toBe('mesh');
    expect((await read(CUBE, 'a.obj', { scheme: 'loop' })).objects).toMatchObject([
      { scheme: 'loop', boundary: 'edges' },
    ]);
    expect((await readFixture('cage.obj', { polygons: 'mesh' })).objects[0].kind).toBe('mesh');
  });

  it.each([
    [
      't crease 4/1/0 0 1 2 3 2',
      {
        creases: [
          [0, 1, 2],
          [2, 3, 2],
        ],
      },
    ],
    [
      't crease 4/2/0 0 1 2 3 2 5',
      {
        creases: [
          [0, 1, 2],
          [2, 3, 5],
        ],
      },
    ],
    [
      't crease 4/4/0 0 1 2 3 2 9 5 9',
      {
        creases: [
          [0, 1, 2],
          [2, 3, 5],
        ],
      },
    ],
    ['t crease 2/1/0 0 1 2\nt crease 2/1/0 1 0 50\nt crease 2/1/0 2 3 -1', { creases: [[0, 1, 10]] }],
    [
      't corner 2/2/0 1 2 3 4',
      {
        sharpVertices: [
          [1, 3],
          [2, 4],
        ],
      },
    ],
    ['t hole 2/0/0 1 5', { holes: [1, 5] }],
    ['t interpolateboundary 1/0/0 0', { boundary: 'none' }],
    ['t interpolateboundary 1/0/0 2', { boundary: 'edges' }],
    ['t facevaryinginterpolateboundary 1/0/0 4', { uvRule: 'boundaries' }],
    ['t smoothtriangles 0/0/1 smooth', { smoothTriangles: true }],
  ])('reads %j', async (tags, expected) => expect(await cageWith(tags)).toMatchObject(expected));

  it('lists tags that fit nothing', async () => {
    const model = await read(`t crease 2/1/0 0 6 1\nt corner 1/1/0 8 1\nt hole 1/0/0 -1\nt vertexedit 0/0/0\n${CUBE}`);
    expect(model.objects).toMatchObject([{ creases: [], sharpVertices: [], holes: [] }]);
    expect(model.notes.map(({ lines }) => lines)).toEqual([[1], [2], [3], [4]]);
  });

  it('counts unused vertices and skipped faces as the file does', async () => {
    const text =
      'v 9 9 9\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 2 2 2\nf 2 3 4\nf 2 4 5\nt crease 2/1/0 1 3 2\nt hole 1/0/0 2';
    expect((await read(text)).objects).toMatchObject([{ creases: [[0, 2, 2]], holes: [1] }]);
  });
});
