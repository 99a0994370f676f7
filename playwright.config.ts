import { defineConfig } from '@playwright/test';
import type { AppOptions } from './test/support/app-fixture';
import { chromiumLaunchOptions } from './test/support/chromium';

export default defineConfig<AppOptions>({
  testDir: 'test/e2e',
  globalSetup: './scripts/build/ensure-built.ts',
  // Software rendering takes every core that it can get.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: chromiumLaunchOptions(),
  },
  projects: [{ name: 'browser', use: { host: 'browser' } }],
});
