import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  addObject,
  createDocument,
  describeSteps,
  makeCircle,
  makeCurve,
  makePlane,
  rebuild,
  setStepOptions,
  stepsOf,
  writeModel,
} from '@batten/core';
import { beforeEach, describe, expect, it } from 'vitest';
import { batten } from '../../../support/command-line';
import { read } from '../../../support/model-files';
import { box, rod } from '../../../support/solids';
import { temporaryFolder } from '../../../support/temporary-folder';

let folder: string;
beforeEach(() => void (folder = temporaryFolder()));
const path = (name: string) => join(folder, name);

/** The words of a call, with the names of files taken to be in the folder. */
const call = (words: string) =>
  batten(...words.split(' ').map((word) => word.replace(/[\w-]+\.(batten|obj|step|igs|stl|3mf|glb)$/, path)));

async function run(words: string) {
  const { code, stderr, stdout } = await call(words);
  expect(code, stderr).toBe(0);
  return stdout;
}

const save = async (name: string, document) => writeFileSync(path(name), (await writeModel(document, name)).bytes);
const open = async (name: string) => (await read(readFileSync(path(name)), name)).document;
const info = async (name: string) => JSON.parse(await run(`info ${name} --json`)).objects;

function write(name: string, shapes: object) {
  const document = createDocument();
  for (const [title, shape] of Object.entries(shapes)) addObject(document, shape, { name: title });
  return save(name, document);
}

const circle = (radius: number, z = 0) => makeCircle(makePlane([0, 0, z]), radius);
const polygon = (...points) => makeCurve(points, { degree: 1, closed: true });
const solid = (name: string, volume: number) => ({ name, closed: true, volume: expect.closeTo(volume, 2) });
const cube = box([0, 0, 0], [20, 20, 20]);
/** What a fillet takes off a square edge of this length. */
const rounding = (radius: number, length: number) => (1 - Math.PI / 4) * radius ** 2 * length;

describe('apply', () => {
  it('has the defaults of the window, and names the result after its first input', async () => {
    await write('ring.obj', { Ring: polygon([5, 0, 0], [7, 0, 0], [7, 0, 3], [5, 0, 3]) });
    await run('apply revolve ring.obj turned.batten');
    expect(await info('turned.batten')).toMatchObject([solid('Ring', Math.PI * (49 - 25) * 3)]);
    await run('apply extrude ring.obj prism.batten --set distance=4');
    expect(await info('prism.batten')).toMatchObject([solid('Ring', 24)]);
  });

  it('takes objects in file order, or as --on names them', async () => {
    const rail = makeCurve([
      [0, 0, 0],
      [0, 0, 30],
    ]);
    await write('pipe.batten', { Rail: rail, Profile: circle(2) });
    await run('apply sweep pipe.batten out.batten --set cap=true');
    expect(await info('out.batten')).toMatchObject([solid('Rail', 120 * Math.PI)]);
    await write('two.batten', { Big: cube, Small: box([10, 0, 0], [20, 10, 10]), Other: circle(1) });
    await run('apply difference two.batten out.batten --on Small --on Big');
    expect(await info('out.batten')).toMatchObject([solid('Small', 1000), { name: 'Other' }]);
  });

  it('lofts in file order, where that turns back too', async () => {
    await write('cup.batten', { A: circle(10), B: circle(10, 20), C: circle(8, 20), D: circle(8, 2) });
    await run('apply loft cup.batten out.batten --set style=straight --set cap=true');
    expect(await info('out.batten')).toMatchObject([solid('A', Math.PI * (100 * 20 - 64 * 18))]);
  });

  it('takes OBJ lines as curves, whole or in pieces', async () => {
    const corners = (width: number) => `o Outline\nv 0 0 0\nv ${width} 0 0\nv ${width} 4 0\nv 0 4 0\n`;
    writeFileSync(path('whole.obj'), `${corners(3)}l 1 2 3 4 1\n`);
    writeFileSync(path('pieces.obj'), `${corners(5)}l 1 2\nl 4 3\nl 2 3\nl 4 1\n`);
    await run('apply extrude whole.obj out.batten');
    expect(await info('out.batten')).toMatchObject([solid('Outline', 120)]);
    await run('rebuild out.batten out.batten --replace Outline=pieces.obj');
    expect(await info('out.batten')).toMatchObject([solid('Outline', 200)]);
  });

  it('offsets outwards whichever way a curve runs', async () => {
    for (const up of [1, -1]) {
      await write('in.obj', { Circle: makeCircle(makePlane([0, 0, 0], [0, 0, up]), 5) });
      await run('apply offsetCurve in.obj out.obj --set distance=2');
      expect(await info('out.obj')).toMatchObject([
        { name: 'Circle', bounds: { max: [7, 7, 0].map((x) => expect.closeTo(x, 2)) } },
      ]);
    }
  });

  it('picks the nearest edge or face, or else every sharp edge', async () => {
    await write('cube.step', { Cube: cube });
    await run('apply fillet cube.step out.batten --set radius=2 --at -1,-1,10');
    expect(await info('out.batten')).toMatchObject([solid('Cube', 8000 - rounding(2, 20))]);
    await run('apply fillet cube.step out.batten --set radius=2');
    const rounded = 16 ** 3 + 6 * 16 ** 2 * 2 + 3 * 16 * Math.PI * 4 + (4 / 3) * Math.PI * 8;
    expect(await info('out.batten')).toMatchObject([solid('Cube', rounded)]);
    await run('apply hollow cube.step out.batten --set thickness=2 --at 10,10,25');
    expect(await info('out.batten')).toMatchObject([solid('Cube', 8000 - 16 * 16 * 18)]);
  });

  it('lists every step and option in its help', async () => {
    const help = await run('apply --help');
    for (const [name, { options }] of Object.entries(describeSteps())) {
      const section = help.split('\n\n').find((text) => text.startsWith(`  ${name} (`));
      for (const word of [name, ...Object.keys(options).map((key) => `${key}=`)]) expect(section).toContain(word);
    }
  });
});

describe('rebuild', () => {
  it('changes an option of the first or the second use of a step', async () => {
    await write('cube.obj', { Cube: cube });
    await run('apply fillet cube.obj one.batten --at 0,0,10');
    await run('apply fillet one.batten two.batten --at 20,20,10');
    await run('rebuild two.batten out.batten --set fillet#2.radius=3');
    expect(stepsOf(await open('out.batten')).map(({ options }) => options.radius)).toEqual([1, 3]);
    await run('rebuild out.batten out.batten --set fillet.radius=2');
    expect(await info('out.batten')).toMatchObject([solid('Cube', 8000 - rounding(2, 20) - rounding(3, 20))]);
  });

  it('swaps a source of a boolean for a STEP file, and keeps the picked edge', async () => {
    await write('a.step', { Block: cube });
    await write('b.obj', { Pin: rod([10, 10, -5], 2, 60) });
    await write('tall.step', { Tall: box([0, 0, 0], [20, 20, 30]) });
    await run('boolean difference a.step b.obj cut.batten');
    await run('apply chamfer cut.batten cut.batten --set distance=2 --at 0,0,10');
    await run('rebuild cut.batten out.batten --replace Block=tall.step');
    expect(await info('out.batten')).toMatchObject([solid('Block', 30 * (400 - 4 * Math.PI - 2))]);
  });

  it.each([
    ['a drill and a fillet on one rim', rod([-6, 2, -20], 6, 90), 'difference', '--set radius=1.5 --at 0,2,45'],
    ['a boss and fillets on all edges', rod([-6, 2, 20], 6, 42), 'union', '--set radius=2'],
  ])('after %s, a reshaped cage gives what the same job gives on it', async (_, tool, operation, flags) => {
    await write('tool.obj', { tool });
    for (const name of ['pebble', 'pebble-reshaped']) {
      copyFileSync(`test/fixtures/steps/${name}.obj`, path(`${name}.obj`));
      await run(`boolean ${operation} ${name}.obj tool.obj ${name}.batten`);
      await run(`apply fillet ${name}.batten ${name}.batten ${flags}`);
    }
    await run('rebuild pebble.batten out.batten --replace body=pebble-reshaped.obj');
    const [[rebuilt], [direct]] = [await info('out.batten'), await info('pebble-reshaped.batten')];
    expect(rebuilt.faces).toBe(direct.faces);
    expect(rebuilt.volume / direct.volume).toBeCloseTo(1, 7);
  });
});

it.each(['batten', 'obj', 'step', 'igs', 'stl', '3mf', 'glb'])('all three write .%s', async (ending) => {
  await write('a.obj', { Outline: polygon([0, 0, 0], [4, 0, 0], [4, 5, 0], [0, 5, 0]) });
  await write('b.obj', { Cube: cube });
  await run('apply extrude a.obj live.batten');
  const calls = ['apply extrude a.obj', 'rebuild live.batten', 'boolean intersection live.batten b.obj'];
  for (const [i, words] of calls.entries()) {
    await run(`${words} ${i}.${ending}`);
    // Batten does not read these two.
    const signature = { glb: /^glTF/, '3mf': /^PK/ }[ending];
    if (signature) expect(readFileSync(path(`${i}.${ending}`), 'latin1')).toMatch(signature);
    else expect(await info(`${i}.${ending}`)).toMatchObject([{ closed: true, volume: expect.closeTo(200, 3) }]);
  }
});

describe('what goes wrong', () => {
  beforeEach(async () => {
    await write('in.obj', { Outline: circle(5) });
    await run('apply extrude in.obj live.batten');
  });

  it.each([
    [2, 'apply melt in.obj out.obj', 'no step named "melt"'],
    [2, 'apply extrude in.obj out.obj --set height=2', 'no option "height"'],
    [2, 'apply extrude in.obj out.obj --set cap=perhaps', 'cap=perhaps'],
    [2, 'apply extrude in.obj out.obj --set direction=0,1', 'direction=0,1'],
    [2, 'apply fillet live.batten out.obj --at 1,2', 'three numbers'],
    [2, 'rebuild live.batten out.obj --set distance=2', 'STEP.OPTION'],
    [2, 'rebuild live.batten out.obj --replace Outline', 'NAME=FILE'],
    [1, 'apply extrude in.obj out.obj --on Circle', 'in.obj: No object is named "Circle"'],
    [1, 'apply loft in.obj out.obj', 'at least 2'],
    [1, 'rebuild live.batten out.obj --set extrude#2.distance=2', 'no extrude#2'],
    [1, 'rebuild live.batten out.obj --set extrude.distance=0', 'The step "extrude" of "Outline" fails'],
    [1, 'rebuild live.batten out.obj --replace Circle=in.obj', 'The sources are "Outline"'],
    [1, 'rebuild live.batten out.obj --replace Outline=missing.obj', 'missing.obj'],
  ])('exits with %i and leaves OUT as it was: %s', async (code, words, cause) => {
    writeFileSync(path('out.obj'), 'earlier');
    const result = await call(words);
    expect(result).toMatchObject({ code, stderr: expect.stringMatching(/^error: .*\n$/) });
    expect(result.stderr).toContain(cause);
    expect(readFileSync(path('out.obj'), 'utf8')).toBe('earlier');
  });

  it('rebuilds a project that was saved in mid-rebuild before it is used', async () => {
    await save('stale.batten', setStepOptions(await open('live.batten'), 'extrude', { distance: 2 }));
    await run('convert stale.batten out.obj');
    expect(await info('out.obj')).toMatchObject([solid('Outline', 50 * Math.PI)]);
  });

  it('warns of the last good shape of a failed step, and builds nothing on it', async () => {
    await save('failed.batten', await rebuild(setStepOptions(await open('live.batten'), 'extrude', { distance: 0 })));
    for (const words of ['mesh failed.batten out.stl', 'convert failed.batten out.step', 'info failed.batten'])
      expect(await call(words)).toMatchObject({ code: 0, stderr: expect.stringContaining('last good shape') });
    for (const words of [
      'apply fillet failed.batten',
      'boolean union live.batten failed.batten',
      'rebuild failed.batten',
    ])
      expect((await call(`${words} out.stl`)).code).toBe(1);
    await run('rebuild failed.batten out.obj --set extrude.distance=1');
  });
});
