import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCommandLine } from '@batten/core/cli/program';
import { Terminal } from '@batten/core/cli/terminal';
import { writeModel } from '@batten/core/formats/write-model';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { read } from '../../../support/model-files';
import { polygonFacts } from '../../../support/polygon-facts';
import { box, documentOf, expectSolid, tube } from '../../../support/solids';

const folder = mkdtempSync(join(tmpdir(), 'batten '));
const readOutput = async (name: string) => (await read(readFileSync(join(folder, name)), name)).objects;

async function boolean(operation: string, ...names: string[]) {
  const said: string[] = [];
  const stream = { write: (text) => said.push(text) };
  const args = ['boolean', operation, ...names.map((name) => join(folder, name))];
  return { code: await runCommandLine(args, new Terminal(stream, stream)), said: said.join('') };
}

beforeAll(async () => {
  const models = {
    'a.obj': documentOf(box([0, 0, 0], [20, 20, 20])),
    'b.batten': { ...documentOf(box([1, 0, 0], [2, 2, 2])), units: 'cm' },
    'open.obj': documentOf(tube([0, 0, 0], 5, 40)),
  };
  for (const [name, document] of Object.entries(models))
    writeFileSync(join(folder, name), (await writeModel(document, name)).bytes);
});
afterAll(() => rmSync(folder, { recursive: true }));

it("works in the first file's units, and writes exact geometry or a mesh by the ending", async () => {
  expect(await boolean('union', 'a.obj', 'b.batten', 'out.step')).toEqual({ code: 0, said: '' });
  expectSolid(await readOutput('out.step'), 12000);
  await boolean('difference', 'a.obj', 'b.batten', 'out.stl');
  expect(polygonFacts((await readOutput('out.stl'))[0])).toMatchObject({
    openEdges: 0,
    volume: expect.closeTo(4000, 3),
  });
});

it('writes nothing when an object is open or the call is wrong', async () => {
  const { code, said } = await boolean('union', 'a.obj', 'open.obj', 'none.step');
  expect([code, said]).toEqual([1, expect.stringMatching(/^error: .*open\.obj: "Tube" is not closed.*\n$/)]);
  expect((await boolean('xor', 'a.obj', 'b.batten', 'none.step')).code).toBe(2);
  expect(existsSync(join(folder, 'none.step'))).toBe(false);
});
