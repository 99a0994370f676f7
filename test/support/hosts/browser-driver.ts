import { startServer } from '@batten/core/cli/server/start-server';
import { expect, type Download } from '@playwright/test';
import { join, resolve } from 'node:path';
import type { DriverOptions, HostDriver } from './host-driver';

export async function driveBrowser({ folder, launchFiles, context, watch }: DriverOptions): Promise<HostDriver> {
  const server = await startServer({ pageFolder: resolve('out/renderer'), files: launchFiles, port: 0 });
  const page = await context.newPage();
  await watch(page);
  // Interception starts with the first listener, and too late if that is added just before a key press.
  page.on('filechooser', () => undefined);
  await page.goto(server.url);
  return {
    page,
    async chooseFiles(paths, action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(paths);
    },
    async receiveFiles(count, action) {
      const downloads: Download[] = [];
      const collect = (download: Download) => downloads.push(download);
      page.on('download', collect);
      await action();
      await expect.poll(() => downloads.length, { message: 'files saved', timeout: 90_000 }).toBe(count);
      page.off('download', collect);
      const paths = downloads.map((download) => join(folder, download.suggestedFilename()));
      await Promise.all(downloads.map((download, index) => download.saveAs(paths[index])));
      return paths;
    },
    close: () => server.close(),
  };
}
