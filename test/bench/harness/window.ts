import { resolve } from 'node:path';
import { startServer } from '@batten/core/cli/server/start-server';
import { chromium, type Browser } from '@playwright/test';
import { createBuilder } from 'vite';
import { chromiumLaunchOptions } from '../../support/chromium';
import { CACHE_FOLDER } from './native-peer';

async function buildPage() {
  const outDir = resolve(CACHE_FOLDER, 'interaction-page');
  const builder = await createBuilder({
    configFile: 'vite.config.ts',
    root: 'test/bench/interaction',
    environments: { client: { build: { outDir } } },
  });
  await builder.build(builder.environments.client);
  return outDir;
}

/** Serves the real window, with the measurements beside it as `window.bench`. It opens `files` as it starts. */
export async function withWindow<T>(files: string[], work: (browser: Browser, url: string) => Promise<T>): Promise<T> {
  const server = await startServer({ pageFolder: await buildPage(), files, port: 0 });
  const browser = await chromium.launch(chromiumLaunchOptions());
  try {
    return await work(browser, server.url);
  } finally {
    await browser.close();
    await server.close();
  }
}
