import { describe, expect, it } from 'vitest';
import { writeModel } from '@batten/core/formats/write-model';
import {
  facesOfModel,
  fixtureText,
  measureModel,
  objectsOf,
  read,
  readFixture,
  textOf,
  writeAndRead,
} from '../../../support/model-files';

describe.each(['strip.bpt', 'strip.bez', 'strip.txt'])('%s', (name) => {
  it('is two patches that share their border points', async () => {
    const model = await readFixture(name);
    expect(objectsOf(model, 'bezierSet').map(({ points, patches }) => [points.length / 3, patches.length])).toEqual([
      [28, 2],
    ]);
    expect(measureModel(model).area).toBeCloseTo(9, 12);
  });

  it('is known by its content', async () => {
    expect((await read(fixtureText(name), 'strip.bpt')).document).toEqual((await readFixture(name)).document);
  });

  it('loses only the patch with a bad number', async () => {
    const text = fixtureText(name).replace(/1([ ,])0\.5/, '1$1oops');
    const model = await readFixture(name, {}, text);
    expect(measureModel(model).area).toBeCloseTo(4.5, 12);
    expect(model.notes.flatMap(({ lines }) => lines)).toContain(text.slice(0, text.indexOf('oops')).split('\n').length);
  });

  it('says when it is cut short', async () => {
    const { notes } = await readFixture(name, {}, fixtureText(name).replace(/.*\n$/, ''));
    expect(notes[0].message).toBe('The file announces 2 patches, and 1 were read.');
  });
});

it("loses only the patch of Newell's format that lacks a number", async () => {
  expect(measureModel(await read(fixtureText('strip.txt').replace('1,2,3', '1,,3'), 'a.txt')).area).toBeCloseTo(
    4.5,
    12,
  );
});

describe('writing .bpt', () => {
  it('gives the file that was read', async () => {
    expect(textOf(await writeModel((await readFixture('strip.bpt')).document, 'a.bpt'))).toBe(fixtureText('strip.bpt'));
  });

  it('keeps unequal degrees, and refuses trims rather than drop them', async () => {
    const model = await readFixture('free-form.obj');
    await expect(writeModel(model.document, 'a.bpt')).rejects.toThrow(/"Plate" has trims/);
    delete model.document.objects[objectsOf(model, 'nurbs')[0].id];
    expect(facesOfModel(await writeAndRead(model.document, 'a.bpt'))).toEqual(facesOfModel(model));
  });
});
