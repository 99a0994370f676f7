import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { pathsInArguments } from '../../../electron/main/launch-arguments';

it('finds the files among switches, as paths or as URLs', () => {
  const [a, b] = [resolve('a.batten'), resolve('b c.obj')];
  expect(pathsInArguments(['batten', '--no-sandbox', 'a.batten', pathToFileURL(b).href], false)).toEqual([a, b]);
  expect(pathsInArguments(['electron', '--inspect=0', '.', 'a.batten'], true)).toEqual([a]);
});
