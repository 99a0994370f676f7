import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { toolPath } from '../../../scripts/run-tool';
import { expect, test } from '../../support/app-fixture';
import { BOX_VOLUME, writeBoxFiles } from '../../support/box-files';
import { libraryExamples } from '../../support/library-examples';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

// Outside the checkout, so that nothing can be found in its node_modules. npm's own variables point back at it.
const outside = () => mkdtempSync(join(tmpdir(), 'batten-package-'));
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|INIT_CWD|NODE_ENV|FORCE_COLOR)/.test(name),
  ),
);
const run = async (command, cwd) => (await promisify(exec)(command, { cwd, env })).stdout.trim();

const SOURCES = {
  async 'npm pack'(folder) {
    await run(`npm pack --pack-destination "${folder}"`, '.');
    return join(folder, `batten-${version}.tgz`);
  },
  // A repository made from the work tree, so that what is not yet committed is tested too.
  async 'a git URL'(folder) {
    const files = (await run('git ls-files --cached --others --exclude-standard -z', '.')).split('\0');
    for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
    const settings = '-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false';
    await run(`git init -q && git add -A && git ${settings} commit -qm Snapshot`, folder);
    return `git+${pathToFileURL(folder)}`;
  },
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the command line, the library and the modeler work`, async ({ context, watch }) => {
    test.slow();
    const root = outside();
    const [from, user] = ['source', 'user'].map((name) => join(root, name));
    for (const folder of [from, user]) mkdirSync(folder);
    writeFileSync(join(user, 'package.json'), '{ "type": "module" }');
    await run(`npm install "${await source(from)}" --prefer-offline --no-audit --no-fund`, user);
    expect(readdirSync(join(user, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['batten']);

    const batten = (words) => run(`${join('node_modules/.bin/batten')} ${words}`, user);
    expect(await batten('--version')).toBe(version);
    expect(await batten('--help')).toContain('mesh');
    writeBoxFiles(user);
    for (const model of ['box.obj', 'box.step']) {
      await batten(`mesh ${model} ${model}.stl`);
      const [object] = JSON.parse(await batten(`info ${model}.stl --json`)).objects;
      expect(object).toMatchObject({ closed: true, volume: expect.closeTo(BOX_VOLUME, 9) });
    }

    const examples = libraryExamples().map(({ code }) => code);
    examples.forEach((code, i) => writeFileSync(join(user, `example${i}.ts`), code));
    writeFileSync(join(user, 'example.js'), examples[0]);
    const options = `--noEmit --strict --module nodenext --lib es2023 --types node --typeRoots "${resolve('node_modules/@types')}"`;
    await run(
      `node "${resolve(toolPath('tsc'))}" ${options} ${examples.map((_, i) => `example${i}.ts`).join(' ')}`,
      user,
    );
    expect(await run('node example.js', user)).toBe('Box: closed, volume 24.000');
    expect(readFileSync(join(user, 'box.stl'))).toEqual(readFileSync(join(user, 'box.step.stl')));

    // Electron is no dependency of the package, so this falls back without any download.
    const command = ['node_modules/batten/out/cli/batten.js', 'open', 'box.obj', '--port', '0', '--no-open'];
    const server = spawn(process.execPath, command, { cwd: user, env: { ...env, ELECTRON_SKIP_BINARY_DOWNLOAD: '1' } });
    try {
      const [[notice], [url]] = await Promise.all([once(server.stderr, 'data'), once(server.stdout, 'data')]);
      expect(String(notice)).toBe('Electron is not installed, so Batten runs in the browser.\n');
      const page = await context.newPage();
      await watch(page);
      await page.goto(String(url).trim());
      await expect(page.getByRole('treeitem', { name: 'Box' })).toBeVisible();
    } finally {
      server.kill();
      await once(server, 'exit');
      rmSync(root, { recursive: true, force: true });
    }
  });
}
