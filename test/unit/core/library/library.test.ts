import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  addObject,
  applyStep,
  bake,
  createDocument,
  makeCage,
  makeCircle,
  makeCurve,
  makePlane,
  meshDocument,
  ModelError,
  readModel,
  rebuild,
  setStepOptions,
  stepsOf,
  writeModel,
  type Vec3,
} from '@batten/core';
import { afterEach, expect, it, vi } from 'vitest';
import samples from '../../../../assets/samples/index.json';
import { libraryExamples } from '../../../support/library-examples';
import { temporaryFolder } from '../../../support/temporary-folder';

afterEach(() => void vi.restoreAllMocks());

async function post() {
  const drawn = createDocument();
  const inputs = [addObject(drawn, makeCircle(makePlane([0, 0, 0]), 5), { name: 'Post' })];
  return applyStep(drawn, 'extrude', inputs, {}, { consumed: inputs });
}

it.each([1, 2])('prints what the manual says for example %i', async (index) => {
  const { code, printed } = libraryExamples()[index];
  const folder = temporaryFolder();
  const local = code
    .replaceAll("'batten'", "'@batten/core'")
    .replace(/writeFile\('(.*?)'/, (_, name) => `writeFile(${JSON.stringify(join(folder, name))}`);
  writeFileSync(join(folder, 'example.ts'), local);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import(join(folder, 'example.ts'));
  expect(log.mock.calls.map((words) => words.join(' ')).join('\n')).toBe(printed);
});

it('never meshes, exports or bakes a stale or failed result in silence', async () => {
  const { document, ids } = await post();
  const stale = setStepOptions(document, 'extrude', { distance: 0 });
  const cases = [
    [stale, 'has not been rebuilt'],
    [await rebuild(stale), 'last good shape'],
  ] as const;
  const onConsole = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const options = { tolerance: 1, angle: 30 };
  meshDocument(document, options);
  for (const [outdated, cause] of cases) {
    const warn = vi.fn();
    for (const feedback of [{ warn }, undefined]) {
      meshDocument(outdated, options, feedback);
      await writeModel(outdated, 'post.obj', feedback);
    }
    const twice = Array(2).fill([expect.stringContaining(cause)]);
    expect([warn.mock.calls, onConsole.mock.calls]).toEqual([twice, twice]);
    onConsole.mockClear();
    expect(() => bake(outdated, ids[0])).toThrow(ModelError);
  }
});

it('bakes a result, and leaves the earlier document as it was', async () => {
  const { document, ids } = await post();
  const baked = bake(document, ids[0]);
  expect([Object.keys(baked.objects), stepsOf(baked)]).toEqual([ids, []]);
  expect(stepsOf(document)).toMatchObject([{ step: 'extrude', state: 'current' }]);
});

it('refuses wrong options and shapes', async () => {
  await expect(applyStep(createDocument(), 'box', [], { widht: 2 } as object)).rejects.toThrow('no option "widht"');
  await expect(applyStep(createDocument(), 'box', [], { width: NaN })).rejects.toThrow(ModelError);
  await expect(applyStep(createDocument(), 'fillet', ['7'])).rejects.toThrow(ModelError);
  const points = [0, 1, 2].map((i): Vec3 => [i, i * i, 0]);
  expect(() => makeCurve([...points, [0, NaN, 0]])).toThrow('Point 3');
  expect(() => makeCircle(makePlane([0, 0, 0]), NaN)).toThrow(ModelError);
  expect(() => makeCage(points, [[0, 1, 3]])).toThrow('Face 0');
  expect(() => makeCage(points, [[0, 1, 2]], { creases: [[0, 5]] })).toThrow('no edge');
});

it.each(samples)('the sample $name opens with nothing to rebuild', async ({ name }) => {
  const { document, notes } = await readModel({
    name: 'a.batten',
    bytes: readFileSync(`assets/samples/${name}.batten`),
  });
  expect([notes, stepsOf(document).filter(({ state }) => state !== 'current')]).toEqual([[], []]);
});
