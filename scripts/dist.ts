// npm run dist -- [electron-builder's options]: the installers for this platform, in dist/.
import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { buildAll } from './build/ensure-built';
import { runTool } from './run-tool';

/** A deb must name a home page, and the only address that a checkout knows is where it came from. */
function homePage(): string {
  const remote = spawnSync('git', ['remote', 'get-url', 'origin'], { encoding: 'utf8' }).stdout?.trim() ?? '';
  const [, host, path] = /^(?:https?:\/\/(?:[^@/]*@)?|git@)([^/:]+)[/:](.+?)(?:\.git)?$/.exec(remote) ?? [];
  return host ? `https://${host}/${path}` : pathToFileURL('/opt/Batten').href;
}

// A workflow passes a secret that is not set as an empty string, which the builder would take for a file name.
for (const [name, value] of Object.entries(process.env)) {
  if (/^((WIN_)?CSC|APPLE)_/.test(name) && !value) delete process.env[name];
}

await buildAll();
const options = ['--publish', 'never', `--config.extraMetadata.homepage=${homePage()}`, ...process.argv.slice(2)];
process.exitCode = (await runTool(['electron-builder', ...options])) ? 0 : 1;
