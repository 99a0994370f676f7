import { defineConfig } from '@playwright/test';
import type { AppOptions } from './test/support/app-fixture';
import { chromiumLaunchOptions, VIEWPORT } from './test/support/chromium';

export default defineConfig<AppOptions>({
  testDir: 'test/e2e',
  globalSetup: ['./scripts/build/ensure-built.ts', './test/support/hosts/report-electron.ts'],
  // Software rendering takes every core that it can get.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: VIEWPORT,
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: chromiumLaunchOptions(),
  },
  projects: [
    { name: 'browser', use: { host: 'browser' }, testIgnore: /e2e.(desktop|package)./ },
    { name: 'electron', use: { host: 'electron' }, testIgnore: /e2e.(browser|package)./ },
    // The double runs what involves the shell. Modeling is the same code in every host.
    {
      name: 'electron-double',
      use: { host: 'electron-double' },
      testMatch: /e2e.(desktop.+|project-files|step-cores).spec/,
    },
    { name: 'package', use: { host: 'electron-double' }, testMatch: /e2e.package.+spec/ },
  ],
});
