import { afterEach, describe, expect, it } from 'vitest';
import { LIMITS } from '@batten/core/document/limits';
import { fixtureText, read, readFixture } from '../../../support/model-files';

const stated = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, stated));

describe('limits', () => {
  it.each([
    ['fileBytes', 100, 'cage.obj', 'more than the limit'],
    ['vertices', 7, 'cage.obj', 'more than 7 vertices'],
    ['faces', 5, 'cage.obj', 'more than 5 faces'],
    ['corners', 23, 'cage.obj', 'more than 23 face corners'],
    ['tags', 4, 'cage.obj', 'more than 4 tags'],
    ['objects', 1, 'polygons.obj', 'more than 1 '],
    ['elements', 3, 'free-form.obj', 'more than 3 curves and surfaces'],
    ['controlPoints', 20, 'free-form.obj', 'more than 20 control points'],
    ['elements', 1, 'strip.bpt', 'more than 1 patches'],
    ['patchFileLines', 20, 'strip.bpt', 'more than 20 lines'],
    ['faces', 3, 'wedge.stl', 'more than 3 faces'],
  ])('refuses a file past the limit on %s', async (limit, value, name, message) => {
    LIMITS[limit] = value;
    await expect(readFixture(name)).rejects.toThrow(message);
  });

  it('takes a file that is at the limits, and counts however it is spelled', async () => {
    Object.assign(LIMITS, { vertices: 8, faces: 6, corners: 24 });
    expect((await readFixture('cage.obj')).objects).toHaveLength(1);
    await expect(read(`${fixtureText('cage.obj')}  V 0 0 0`)).rejects.toThrow(
      'line 23: There are more than 8 vertices',
    );
  });

  it('gives up on a file that is all noise, and on deep nesting', async () => {
    LIMITS.unreadableStatements = 50;
    await expect(read('?\n'.repeat(60))).rejects.toThrow('line 51: There are more than 50 unreadable statements');
    await expect(read(`{"a":${'['.repeat(1e6)}`, 'a.batten')).rejects.toThrow('more than 32 levels of nesting');
  });
});
