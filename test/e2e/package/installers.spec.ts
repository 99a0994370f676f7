import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { extractAll } from '@electron/asar';
import { NtExecutable, NtExecutableResource, Resource } from 'resedit';
import { toolPath } from '../../../scripts/run-tool';
import { expect, test } from '../../support/app-fixture';
import { writePlaceholder } from '../../support/electron-placeholders';
import { DesktopApp } from '../../support/hosts/desktop-app';
import { dragCutter, writeLiveCut } from '../../support/live-cut';
import { Modeler } from '../../support/modeler';

const RESOURCES = {
  linux: 'linux-unpacked/resources',
  win: 'win-unpacked/resources',
  mac: 'mac/Batten.app/Contents/Resources',
};

async function pack(folder, platform) {
  const [electronDist, config] = [join(folder, `placeholder-${platform}`), join(folder, `${platform}.json`)];
  writePlaceholder(electronDist, platform);
  // A placeholder has no fuses to flip and cannot be signed.
  const changes = { electronDist, electronFuses: null, directories: { output: folder }, mac: { identity: null } };
  writeFileSync(config, JSON.stringify({ extends: resolve('electron-builder.yml'), ...changes }));
  await promisify(execFile)(process.execPath, [
    toolPath('electron-builder'),
    '--dir',
    `--${platform}`,
    '--x64',
    '-c',
    config,
  ]);
}

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return paths.map((path) => path.replaceAll('\\', '/')).sort();
}

/** Follows every mention of a built file's name, starting from the app's entry. */
function filesThatTheBundlesLoad() {
  const built = filesIn('out').map((path) => `out/${path}`);
  // The command line has chunks of the same names, and only the browser host starts the worker.
  const candidates = built.filter((path) => !/^out\/(cli|library|types|renderer\/worker)\/|^out\/\./.test(path));
  const reached = new Set(['package.json']);
  for (const path of reached) {
    if (!['.json', '.js', '.cjs', '.html', '.css'].includes(extname(path)) || path.endsWith('licenses.json')) continue;
    const text = readFileSync(path, 'utf8');
    for (const candidate of candidates) if (text.includes(basename(candidate))) reached.add(candidate);
  }
  return [...reached];
}

test('each platform packs what the bundles load and nothing else, and the packed app runs', async ({
  folder,
  context,
  watch,
}) => {
  const output = `${folder}-packed`;
  await Promise.all(Object.keys(RESOURCES).map((platform) => pack(output, platform)));

  const notices = ['NOTICE.txt', 'manifold-LICENSE.txt', 'rhino3dm-LICENSE.txt'].map(
    (name) => `out/renderer/wasm/${name}`,
  );
  const fontNotices = ['Inter_400Regular', 'Inter_700Bold'].map((name) => `out/renderer/fonts/${name}-LICENSE.txt`);
  const expected = [...filesThatTheBundlesLoad(), ...notices, ...fontNotices].sort();
  for (const [platform, resources] of Object.entries(RESOURCES)) {
    extractAll(join(output, resources, 'app.asar'), join(output, `${platform}-app`));
    expect(filesIn(join(output, `${platform}-app`)), platform).toEqual(expected);
    expect(filesIn(join(output, resources, 'app.asar.unpacked/out/renderer/wasm'))).toEqual([
      'NOTICE.txt',
      'manifold-LICENSE.txt',
      'manifold.wasm',
      'open-cascade.wasm',
      'rhino3dm-LICENSE.txt',
      'rhino3dm.wasm',
    ]);
  }
  for (const sample of readdirSync('assets/samples').filter((name) => name.endsWith('.batten'))) {
    expect(expected).toContainEqual(expect.stringMatching(`/${basename(sample, '.batten')}-.*\\.batten$`));
  }

  const plist = readFileSync(join(output, RESOURCES.mac, '../Info.plist'), 'utf8');
  expect(plist).toMatch(/CFBundleDocumentTypes.*<string>batten<\/string>/s);
  expect(existsSync(join(output, RESOURCES.mac, 'icon.icns'))).toBe(true);
  const { entries } = NtExecutableResource.from(
    NtExecutable.from(readFileSync(join(output, 'win-unpacked/Batten.exe'))),
  );
  expect(Resource.IconGroupEntry.fromEntries(entries)[0].icons.map(({ width }) => width || 256)).toContain(256);

  // A preview and its rebuild need both cores, the lazily loaded chunks and each .wasm.
  const launchFiles = [await writeLiveCut(folder)];
  const appFolder = join(output, 'linux-app');
  const desktop = await DesktopApp.launch({ double: true, appFolder, folder, context, watch, launchFiles });
  const page = await desktop.electron.firstWindow();
  await expect(page.getByRole('treeitem')).not.toHaveCount(0);
  await dragCutter(page);
  await new Modeler(page).settle();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await desktop.kill();
});
