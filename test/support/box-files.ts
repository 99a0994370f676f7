import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const SIZE = [2, 3, 4];
export const BOX_VOLUME = SIZE[0] * SIZE[1] * SIZE[2];

/** A box of six Bézier surfaces as box.obj, and as box.step by way of the built command line. */
export function writeBoxFiles(folder: string): { obj: string; step: string } {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (bits) => `v ${SIZE.map((size, axis) => size * ((bits >> axis) & 1)).join(' ')}`,
  );
  const sides = ['1 3 2 4', '5 6 7 8', '1 2 5 6', '3 7 4 8', '1 5 3 7', '2 4 6 8'];
  const surfaces = sides.map((side) => `surf 0 1 0 1 ${side}\nparm u 0 1\nparm v 0 1\nend`);
  const [obj, step] = ['box.obj', 'box.step'].map((name) => join(folder, name));
  writeFileSync(obj, ['o Box', ...corners, 'cstype bezier', 'deg 1 1', ...surfaces, ''].join('\n'));
  execFileSync(process.execPath, [resolve('out/cli/batten.js'), 'convert', obj, step]);
  return { obj, step };
}
