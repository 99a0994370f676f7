import { runDesktopApp } from '@batten/core/cli/launch/desktop-app';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { temporaryFolder } from '../../../../support/temporary-folder';

/** A package with a stand-in for `electron`. Its installer "downloads" a shell script, or fails if there is none. */
function packageWithElectron(binary?: string) {
  const folder = temporaryFolder();
  const electron = join(folder, 'node_modules/electron');
  mkdirSync(join(electron, 'dist'), { recursive: true });
  writeFileSync(join(electron, 'package.json'), '{}');
  writeFileSync(
    join(electron, 'install.js'),
    `const fs = require('fs');
     fs.appendFileSync(__dirname + '/attempts', '+');
     if (${binary === undefined}) throw new Error('refused');
     fs.writeFileSync(__dirname + '/dist/electron', ${JSON.stringify(`#!/bin/sh\n${binary}`)}, { mode: 0o755 });
     fs.writeFileSync(__dirname + '/path.txt', 'electron');`,
  );
  const attempts = join(electron, 'attempts');
  return { folder, attempts: () => (existsSync(attempts) ? readFileSync(attempts, 'utf8').length : 0) };
}

describe.runIf(process.platform !== 'win32')('runDesktopApp', () => {
  beforeEach(() => {
    vi.stubEnv('DISPLAY', ':unused');
    vi.stubEnv('ELECTRON_SKIP_BINARY_DOWNLOAD', undefined);
  });
  afterEach(() => vi.unstubAllEnvs());

  it('fetches the binary once, and starts it on the package with the files', async () => {
    vi.stubEnv('ELECTRON_RUN_AS_NODE', '1');
    const { folder, attempts } = packageWithElectron('echo "$2|$ELECTRON_RUN_AS_NODE" > "$1/started"');
    expect(await runDesktopApp(folder, [])).toBeUndefined();
    expect(await runDesktopApp(folder, ['/models/a b.obj'])).toBeUndefined();
    expect(readFileSync(join(folder, 'started'), 'utf8')).toBe('/models/a b.obj|\n');
    expect(attempts()).toBe(1);
  });

  it('says why when the download fails, or the binary will not start', async () => {
    expect(await runDesktopApp(packageWithElectron().folder, [])).toBe("Electron's binary could not be downloaded");
    expect(await runDesktopApp(packageWithElectron('exit 133').folder, [])).toBe('Electron could not start (133)');
  });

  it('makes no attempt when told not to', async () => {
    vi.stubEnv('ELECTRON_SKIP_BINARY_DOWNLOAD', '1');
    const { folder, attempts } = packageWithElectron('');
    expect(await runDesktopApp(folder, [])).toBe("Electron's binary is not downloaded");
    expect(attempts()).toBe(0);
  });
});
