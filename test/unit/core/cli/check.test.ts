import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCommandLine } from '@batten/core/cli/program';
import { Terminal } from '@batten/core/cli/terminal';
import { writeModel } from '@batten/core/formats/write-model';
import { afterAll, expect, it } from 'vitest';
import { box, documentOf, tube } from '../../../support/solids';

const folder = mkdtempSync(join(tmpdir(), 'batten '));
afterAll(() => rmSync(folder, { recursive: true }));

async function check(document, ...flags: string[]) {
  const path = join(folder, 'model.batten');
  writeFileSync(path, (await writeModel(document, path)).bytes);
  const said = { out: '', error: '' };
  const terminal = new Terminal({ write: (text) => (said.out += text) }, { write: (text) => (said.error += text) });
  return { code: await runCommandLine(['check', path, ...flags], terminal), ...said };
}

const cube = box([0, 0, 0], [20, 20, 20]);

it('exits with 0 for a valid solid', async () => {
  expect(await check(documentOf(cube))).toEqual({ code: 0, out: 'Box: no faults\n', error: '' });
});

it('exits with 1 for an open surface, and gives a place for each fault', async () => {
  const document = documentOf(cube, tube([0, 0, 0], 5, 40));
  const { code, out, error } = await check(document);
  expect(code).toBe(1);
  expect(out).toMatch(/^Box: no faults\nTube: 2 faults\n( {2}The surface is open here.* At \(.*\), face 1\.\n){2}$/);
  expect(error).toMatch(/1 object has faults/);

  const json = await check(document, '--json');
  const opening = { kind: 'openEdges', message: expect.any(String), place: { length: 3 }, faces: ['1'], repair: 'cap' };
  expect(json.code).toBe(1);
  expect(JSON.parse(json.out)).toMatchObject({
    objects: [
      { name: 'Box', kind: 'nurbs', valid: true, faults: [] },
      { name: 'Tube', kind: 'nurbs', valid: false, faults: [opening, opening] },
    ],
    valid: false,
    warnings: [],
  });
});
