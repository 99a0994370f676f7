import { writeAtomically } from '@batten/core/disk/write-atomically';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'vite';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../../support/temporary-folder';

const posix = process.platform !== 'win32';

/** A plain script that runs `body` with `writeAtomically`, so that a child process starts quickly. */
async function writerScript(folder, body) {
  await build({
    configFile: false,
    logLevel: 'silent',
    build: {
      ssr: 'core/src/disk/write-atomically.ts',
      outDir: folder,
      rolldownOptions: { output: { entryFileNames: 'library.mjs' } },
    },
  });
  const script = join(folder, 'writer.mjs');
  fs.writeFileSync(script, `import { writeAtomically } from './library.mjs';\nconst path = process.argv[2];\n${body}`);
  return script;
}

const SAVE_ONCE = `await writeAtomically(path, Buffer.alloc(200_000)).catch((error) => console.log(error.message));`;

function oldFile() {
  const folder = temporaryFolder();
  const path = join(folder, 'hull.batten');
  fs.writeFileSync(path, 'old');
  return { folder, path };
}

describe('writeAtomically', () => {
  it('loses no file in 100 kills during saves', async () => {
    const size = (version) => 1_000_000 + 1000 * version;
    const script = await writerScript(
      temporaryFolder(),
      `const versions = [1, 2, 3].map((version) => Buffer.alloc((${size})(version), version));
       process.stdout.write('saving');
       for (let i = 0; ; i++) await writeAtomically(path, versions[i % 3]);`,
    );
    const { folder, path } = oldFile();
    fs.writeFileSync(path, Buffer.alloc(size(0)));
    const seen = new Set();
    for (let kill = 0; kill < 100; kill++) {
      const child = spawn(process.execPath, [script, path], { env: {} });
      await once(child.stdout, 'data');
      await sleep((kill * 7) % 25);
      child.kill('SIGKILL');
      await once(child, 'exit');
      const bytes = fs.readFileSync(path);
      expect(bytes.equals(Buffer.alloc(size(bytes[0]), bytes[0])), `kill ${kill} left a whole version`).toBe(true);
      seen.add(bytes[0]);
    }
    expect(Math.max(...seen), 'some saves went through').toBeGreaterThan(0);
    expect(fs.readdirSync(folder).length - 1, 'kills that left a half-made file').toBeGreaterThan(10);
  });

  it.runIf(posix)('keeps the old file when the disk takes only part of the new one', async () => {
    const script = await writerScript(temporaryFolder(), SAVE_ONCE);
    const { folder, path } = oldFile();
    const { stdout } = spawnSync('sh', ['-c', 'ulimit -f 50; exec "$@"', 'sh', process.execPath, script, path]);
    expect(String(stdout)).toBe('Cannot write hull.batten: the file is larger than the disk allows.\n');
    expect(fs.readFileSync(path, 'utf8')).toBe('old');
    expect(fs.readdirSync(folder)).toEqual(['hull.batten']);
  });

  it.runIf(posix).each([
    ['folder', 0o555, 0o666],
    ['file', 0o777, 0o444],
  ])('refuses a read-only %s', async (_, folderMode, fileMode) => {
    // Root may write anywhere, so the child gives that up first.
    const script = await writerScript(
      temporaryFolder(),
      `if (process.getuid() === 0) process.setuid(65534);\n${SAVE_ONCE}`,
    );
    const { folder, path } = oldFile();
    fs.chmodSync(path, fileMode);
    fs.chmodSync(folder, folderMode);
    const { stdout } = spawnSync(process.execPath, [script, path]);
    fs.chmodSync(folder, 0o700);
    expect(String(stdout)).toBe('Cannot write hull.batten: permission is denied.\n');
    expect(fs.readFileSync(path, 'utf8')).toBe('old');
  });

  it.runIf(posix)('writes through a link and keeps the permissions', async () => {
    const { folder, path } = oldFile();
    fs.chmodSync(path, 0o660);
    fs.symlinkSync(path, join(folder, 'link'));
    await writeAtomically(join(folder, 'link'), 'new');
    expect(fs.readFileSync(path, 'utf8')).toBe('new');
    expect(fs.lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
    expect(fs.statSync(path).mode & 0o777).toBe(0o660);
  });

  it('names a missing folder', async () => {
    await expect(writeAtomically(join(temporaryFolder(), 'gone/a.obj'), '')).rejects.toThrow(
      'Cannot write a.obj: there is no such file or folder.',
    );
  });

  it('removes what an old kill left behind, but not a save that is under way', async () => {
    const { folder, path } = oldFile();
    const [stale, live] = ['.batten-000000000000.tmp', '.batten-111111111111.tmp'];
    for (const name of [stale, live, 'other.tmp']) fs.writeFileSync(join(folder, name), '');
    for (const name of [stale, 'other.tmp']) fs.utimesSync(join(folder, name), 0, 0);
    await writeAtomically(path, 'new');
    expect(fs.readdirSync(folder).sort()).toEqual([live, 'hull.batten', 'other.tmp']);
  });
});
