import { asShell } from '@batten/core/document/shell-geometry';
import { joinShell, openEdges } from '@batten/core/shell/join/join-faces';
import { describe, expect, it } from 'vitest';
import { fixtureText, measureModel, objectsOf, read, readFixture, writeAndRead } from '../../../support/model-files';

/** Six bilinear patches that face inwards, each after the statement that `before` gives. */
function cube(x: number, before: (face: number) => string = () => '') {
  const vertices = Array.from({ length: 8 }, (_, i) => `v ${x + (i & 1)} ${(i >> 1) & 1} ${i >> 2}\n`).join('');
  const faces = [
    [0, 1, 2, 3],
    [4, 6, 5, 7],
    [0, 4, 1, 5],
    [2, 3, 6, 7],
    [0, 2, 4, 6],
    [1, 5, 3, 7],
  ].map(
    (face, i) =>
      `${before(i)}\nsurf 0 1 0 1 ${face.map((vertex) => vertex - 8).join(' ')}\nparm u 0 1\nparm v 0 1\nend\n`,
  );
  return `${vertices}cstype bezier\ndeg 1 1\n${faces.join('')}`;
}

const patchCounts = async (text: string) =>
  objectsOf(await read(text), 'bezierSet').map(({ name, patches }) => [name, patches.length]);

describe('joining on import', () => {
  it('makes one object of loose faces, turned outwards', async () => {
    const model = await readFixture('can.obj');
    expect(model.objects).toMatchObject([{ name: 'Can', kind: 'nurbs' }]);
    expect(measureModel(model).volume).toBeCloseTo(2 * Math.PI, 9);
    expect(measureModel(await writeAndRead(model.document, 'a.obj')).volume).toBeCloseTo(2 * Math.PI, 9);
  });

  it('separates what does not join, joins across names, and keeps named solids apart', async () => {
    expect(await patchCounts(cube(0) + cube(3))).toEqual([
      ['model', 6],
      ['model 2', 6],
    ]);
    expect(await patchCounts(cube(0, (face) => `o side${face}`))).toEqual([['side0', 6]]);
    expect(await patchCounts(`o a\n${cube(0)}o b\n${cube(1)}`)).toEqual([
      ['a', 6],
      ['b', 6],
    ]);
  });

  it('closes the gaps that con and mg declare, also after a round trip', async () => {
    const model = await readFixture('joined.obj');
    for (const each of [model, await writeAndRead(model.document, 'a.obj')]) {
      expect(objectsOf(each, 'bezierSet').map((set) => openEdges(joinShell(asShell(set))).length)).toEqual([6, 6]);
    }
    expect((await read(fixtureText('joined.obj').replace(/^(con|mg) .*/gm, ''))).objects).toHaveLength(4);
  });

  it('does not follow a con between edges that lie far apart', async () => {
    const { notes } = await read(fixtureText('joined.obj').replace('con 1 1 2', 'con 1 0 1'));
    expect(notes).toMatchObject([{ lines: [29], message: expect.stringContaining('apart') }]);
  });

  it('turns patch files over whose nearly closed model faces inwards', async () => {
    const { objects } = await read(cube(0));
    const [{ points, patches }] = objects as never[] as { points: number[]; patches: { indices: number[] }[] }[];
    const rows = (indices: number[]) =>
      indices.map((i) => `${points[3 * i]} ${points[3 * i + 1]} ${9 * points[3 * i + 2]}\n`).join('');
    const model = await read(
      `5\n${patches
        .slice(1)
        .map(({ indices }) => `1 1\n${rows(indices)}`)
        .join('')}`,
      'cup.bpt',
    );
    expect(model.notes).toMatchObject([{ message: expect.stringContaining('turned over') }]);
    expect(measureModel(model).volume).toBeGreaterThan(7);
  });
});
