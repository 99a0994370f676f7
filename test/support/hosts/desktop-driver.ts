import { expect } from '@playwright/test';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DesktopApp, type DesktopOptions } from './desktop-app';
import type { HostDriver } from './host-driver';

export async function driveDesktop(options: DesktopOptions): Promise<HostDriver> {
  const desktop = await DesktopApp.launch(options);
  return {
    desktop,
    page: await desktop.electron.firstWindow(),
    async chooseFiles(paths, action) {
      await desktop.dialogs({ open: paths });
      await action();
      await expect.poll(async () => (await desktop.dialogs()).open, { message: 'files not asked for' }).toEqual([]);
    },
    // A second save shows no dialog, so watch the folder.
    async receiveFiles(count, action) {
      const before = fileVersions(options.folder);
      const written = () => [...fileVersions(options.folder)].filter(([path, version]) => before.get(path) !== version);
      await action();
      await expect.poll(() => written().length, { message: 'files saved', timeout: 90_000 }).toBe(count);
      const isCompanion = (path: string) => Number(path.endsWith('.mtl'));
      return written()
        .map(([path]) => path)
        .sort((a, b) => isCompanion(a) - isCompanion(b));
    },
    close: () => desktop.kill(),
  };
}

function fileVersions(folder: string): Map<string, number> {
  const paths = readdirSync(folder).flatMap((name) => (name.startsWith('.') ? [] : join(folder, name)));
  return new Map(paths.map((path) => [path, statSync(path).mtimeMs]));
}
