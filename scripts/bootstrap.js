// node scripts/bootstrap.js SCRIPT [ARGUMENT...]
// Installs what is missing, then runs a TypeScript file. It is JavaScript because it runs before any dependency exists.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const { engines, devDependencies } = manifestIn(root);

function fail(message) {
  console.error(message);
  process.exit(1);
}

function isInstalled([name, version]) {
  const folder = join(root, 'node_modules', name);
  return existsSync(join(folder, 'package.json')) && manifestIn(folder).version === version;
}

function install() {
  console.error('Installing dependencies...');
  const verb = existsSync(join(root, 'node_modules')) ? 'install' : 'ci';
  // `npm install --global GIT_URL` hands its settings down to this run, which must install into the clone.
  const here = '--global=false --location=project --include=dev';
  const command = `npm ${verb} ${here} --ignore-scripts --no-audit --no-fund --loglevel=error`;
  if (spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status !== 0) {
    fail('The dependencies could not be installed.');
  }
}

const oldest = engines.node.replace('>=', '');
if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
  fail(`Batten needs Node ${oldest} or later, and this is ${process.versions.node}.`);
}
if (!Object.entries(devDependencies).every(isInstalled)) install();

process.chdir(root);
process.argv.splice(1, 2, join(root, process.argv[2]));
(await import('tsx/esm/api')).register();
await import(pathToFileURL(process.argv[1]).href);
