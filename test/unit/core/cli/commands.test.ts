import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Terminal } from '@batten/core/cli/terminal';
import { version } from '../../../../package.json';
import { batten } from '../../../support/command-line';
import { fixturePath, objectsOf, read } from '../../../support/model-files';
import { polygonFacts } from '../../../support/polygon-facts';

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'batten '))));
afterEach(() => rmSync(folder, { recursive: true }));

const [CAN, CUBE] = [fixturePath('can.obj'), fixturePath('cage.obj')];
const inFolder = (name: string) => join(folder, name);
const readOutput = (name: string) => read(readFileSync(inFolder(name)), name);
const meshIn = async (name: string) => objectsOf(await readOutput(name), 'mesh')[0];

describe('info', () => {
  it('prints exact figures as JSON', async () => {
    const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 6));
    const [area, volume] = near(6 * Math.PI, 2 * Math.PI);
    expect(JSON.parse((await batten('info', CAN, '--json')).stdout)).toEqual({
      objects: [
        {
          name: 'Can',
          kind: 'nurbs',
          faces: 3,
          closed: true,
          openEdges: 0,
          area,
          volume,
          bounds: { min: near(-1, -1, 0), max: near(1, 1, 2) },
        },
      ],
      warnings: [],
    });
  });

  it('prints a table, and warnings apart', async () => {
    copyFileSync(fixturePath('polygons.obj'), inFolder('船 1.OBJ'));
    const { code, stdout, stderr } = await batten('info', inFolder('船 1.OBJ'));
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/Wedge é +mesh +4 +yes +0 .* 1.822917 +2.5 × 1.25 × 3.5/),
    ]);
    expect(stderr).toMatch(/^warning: .*船 1.OBJ, line 2: The material library "polygons.mtl" was not found.*\n$/);
  });
});

describe('mesh', () => {
  it('meets the tolerance, and ends with its timing', async () => {
    const { stderr } = await batten('mesh', CAN, inFolder('a.obj'), '--tolerance', '0,001', '--timing', '2');
    const { openEdges, volume } = polygonFacts(await meshIn('a.obj'));
    expect(openEdges).toBe(0);
    expect(volume).toBeGreaterThan(2 * Math.PI * 0.999 ** 2);
    expect(JSON.parse(stderr)).toEqual({ geometryMs: expect.any(Number) });
  });

  it('cuts a uniform grid', async () => {
    await batten('mesh', fixturePath('strip.bpt'), inFolder('a.obj'), '--grid', '5');
    expect((await meshIn('a.obj')).faceSizes).toHaveLength(2 * 2 * 25);
  });

  it('changes units and up axis only when told', async () => {
    await batten(
      'mesh',
      fixturePath('wedge.stl'),
      inFolder('a.obj'),
      '--from-units',
      'cm',
      '--units',
      'mm',
      '--up',
      'y',
    );
    expect((await meshIn('a.obj')).points).toEqual([0, 0, 0, 0, 0, -12.5, 25, 0, 0, 0, 35, 0]);
  });
});

describe('subdivide', () => {
  it('writes the refined quads', async () => {
    await batten('subdivide', CUBE, inFolder('a.obj'), '--levels', '2');
    const mesh = await meshIn('a.obj');
    expect(mesh.faceSizes).toEqual(Array(96).fill(4));
    expect(polygonFacts(mesh)).toMatchObject({ openEdges: 0, euler: 2 });
  });

  it('takes plain polygons as a cage, and moves them to the limit', async () => {
    writeFileSync(inFolder('cube.obj'), readFileSync(CUBE, 'utf8').replace(/^t .*/gm, ''));
    const cornerAfter = async (...flags: string[]) => {
      await batten('subdivide', inFolder('cube.obj'), inFolder('a.obj'), '--levels', '1', ...flags);
      const { points } = await meshIn('a.obj');
      return points.find(
        (x, at) => at % 3 === 0 && x > 0 && Math.abs(points[at + 1] - x) + Math.abs(points[at + 2] - x) < 1e-9,
      );
    };
    expect(await cornerAfter()).toBeCloseTo(5 / 9, 12);
    expect(await cornerAfter('--limit')).toBeCloseTo(1 / 2, 12);
  });
});

describe('convert', () => {
  it('carries materials through a project and back', async () => {
    await batten('convert', fixturePath('polygons.obj'), inFolder('a.batten'));
    await batten('convert', inFolder('a.batten'), inFolder('b.obj'));
    await batten('convert', inFolder('b.obj'), inFolder('c.batten'));
    expect(readdirSync(folder).sort()).toEqual(['a.batten', 'b.mtl', 'b.obj', 'c.batten']);
    expect(readFileSync(inFolder('c.batten'), 'utf8')).toBe(readFileSync(inFolder('a.batten'), 'utf8'));
  });

  it("takes units from another program's comment only when asked to convert them", async () => {
    writeFileSync(inFolder('maya.obj'), `# This file uses centimeters as units\n${readFileSync(CUBE, 'utf8')}`);
    const converted = async (input: string, output: string, ...flags: string[]) => {
      await batten('convert', inFolder(input), inFolder(output), ...flags);
      const model = await readOutput(output);
      return [model.document.units, objectsOf(model, 'cage')[0].points[0]];
    };
    expect(await converted('maya.obj', 'a.batten')).toEqual(['mm', -1]);
    expect(await converted('maya.obj', 'a.obj', '--units', 'm')).toEqual(['m', -0.01]);
    expect(await converted('a.obj', 'b.batten')).toEqual(['m', -0.01]);
  });

  it('turns cages and Bézier sets into NURBS', async () => {
    for (const input of [CUBE, fixturePath('strip.bpt')]) {
      await batten('convert', input, inFolder('a.batten'), '--to', 'nurbs', '--tolerance', '0.02');
      expect((await readOutput('a.batten')).objects).toMatchObject([{ kind: 'nurbs' }]);
    }
  });
});

describe('calls and failures', () => {
  it('answers --help and --version', async () => {
    expect(await batten('--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
    expect(await batten('mesh', '--help')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('--tolerance <D>'),
    });
    expect(await batten()).toMatchObject({ code: 2, stderr: expect.stringContaining('Usage') });
  });

  it.each([
    ['mesh', CAN],
    ['mash', CAN, 'a.obj'],
    ['mesh', CAN, 'a.step'],
    ['mesh', CAN, 'a.obj', '--tolerance', '0'],
    ['mesh', CAN, 'a.obj', '--angle', 'NaN'],
    ['mesh', CAN, 'a.obj', '--scheme', 'sqrt3'],
    ['subdivide', CUBE, 'a.obj'],
    ['subdivide', CUBE, 'a.obj', '--levels', '1.5'],
    ['convert', CAN, 'a.stl'],
    ['open', '--port', '70000'],
  ])('exits 2 with one line for %s %s %s %s %s', async (...args) => {
    expect(await batten(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(/^error: .+\n$/) });
  });

  it('exits 1 with one line, and leaves OUT as it was', async () => {
    const out = inFolder('out.obj');
    writeFileSync(out, 'old');
    writeFileSync(inFolder('bad.obj'), 'v 0 0 0\nf 1 2 \x1b3\n');
    writeFileSync(inFolder('huge.obj'), '');
    truncateSync(inFolder('huge.obj'), 401e6);
    for (const [args, cause] of [
      [['convert', inFolder('bad.obj'), out], /bad.obj, line 2: Its vertex 2 does not exist/],
      [['convert', inFolder('none.obj'), out], /none.obj: there is no such file/],
      [['convert', inFolder('huge.obj'), out], /huge.obj: .*limit of 400 MB/],
      [['convert', CAN, inFolder('none/out.obj')], /Cannot write/],
      [['mesh', CUBE, out, '--tolerance', '1e-14'], /cage.obj: .*triangles/],
      [['subdivide', CUBE, out, '--levels', '20'], /cage.obj: .*faces/],
      [['subdivide', CAN, out, '--levels', '1'], /can.obj: .*no polygons/],
    ] as const) {
      const { code, stderr } = await batten(...args);
      expect([code, stderr.split('\n')]).toEqual([1, [expect.stringMatching(cause), '']]);
    }
    expect(readFileSync(out, 'utf8')).toBe('old');
    expect(readdirSync(folder)).toHaveLength(3);
  });

  it('shows progress only on a terminal, and clears it before a message', () => {
    const shown = (isTTY: boolean) => {
      const texts: string[] = [];
      const terminal = new Terminal({ write: vi.fn() }, { isTTY, write: (text) => texts.push(text) });
      const clock = vi.spyOn(performance, 'now').mockReturnValue(1e9);
      terminal.progress(0.5, 'Meshing');
      clock.mockRestore();
      terminal.warn('careful');
      return texts;
    };
    expect(shown(true)).toEqual([expect.stringContaining('50% Meshing'), '\r\x1b[K', 'warning: careful\n']);
    expect(shown(false)).toEqual(['warning: careful\n']);
  });
});
