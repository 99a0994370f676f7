import { findElectron } from '@batten/core/cli/launch/electron-binary';
import { test as base, expect, type Page } from '@playwright/test';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { driveBrowser } from './hosts/browser-driver';
import { driveDesktop } from './hosts/desktop-driver';
import type { Action, DriverOptions, HostDriver } from './hosts/host-driver';

const DRIVERS = {
  browser: driveBrowser,
  electron: (options: DriverOptions) => driveDesktop({ ...options, double: false }),
  'electron-double': (options: DriverOptions) => driveDesktop({ ...options, double: true }),
};

/** Babylon.js only logs a missing side-effect import, and the browser only logs what the content policy blocks. */
const FAULT_IN_CONSOLE = /needs to be imported|Content.Security.Policy/i;

export interface AppOptions {
  host: keyof typeof DRIVERS;
  /** Opened as if named on the command line. */
  launchFiles: string[];
}

export interface SavedFile {
  path: string;
  name: string;
  bytes: Buffer;
  text: string;
}

export interface App {
  /** A folder for this test's files. The app gets copies in it, so that it cannot save over a fixture. */
  folder: string;
  /** Answers the open dialog that `action` brings up. */
  chooseFiles(paths: string | string[], action: Action): Promise<void>;
  /** Accepts the suggested name in the save dialog that `action` brings up, and waits for the file. */
  receiveFile(action: Action): Promise<SavedFile>;
  /** The same for a file with its companions, such as an OBJ and its MTL. */
  receiveFiles(count: number, action: Action): Promise<SavedFile[]>;
}

interface Fixtures {
  app: App;
  driver: HostDriver;
  folder: string;
  /** For pages that a test opens itself. */
  watch: DriverOptions['watch'];
}

/** `page` shows the modeler in the project's host. A page error or a policy violation fails the test. */
export const test = base.extend<AppOptions & Fixtures>({
  host: ['browser', { option: true }],
  launchFiles: [[], { option: true }],

  folder: [
    async ({ host }, use, testInfo) => {
      const electron = findElectron(resolve('.'));
      if (host === 'electron' && electron.path === undefined) testInfo.skip(true, electron.reason);
      const folder = testInfo.outputPath('files');
      mkdirSync(folder, { recursive: true });
      await use(folder);
    },
    { auto: true },
  ],

  watch: async ({ host }, use) => {
    const faults: string[] = [];
    await use((page) => watchForFaults(page, faults));
    expect(faults, `faults in the ${host} host's page`).toEqual([]);
  },

  driver: async ({ host, launchFiles, context, folder, watch }, use) => {
    const driver = await DRIVERS[host]({ folder, context, watch, launchFiles: copyInto(folder, launchFiles) });
    await use(driver);
    await driver.close();
  },

  page: ({ driver }, use) => use(driver.page),

  app: ({ driver, folder }, use) => {
    const receiveFiles = async (count: number, action: Action) =>
      (await driver.receiveFiles(count, action)).map(readSaved);
    return use({
      folder,
      chooseFiles: (paths, action) => driver.chooseFiles(copyInto(folder, [paths].flat()), action),
      receiveFile: async (action) => (await receiveFiles(1, action))[0],
      receiveFiles,
    });
  },
});

export { expect };

async function watchForFaults(page: Page, faults: string[]) {
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('console', (message) => FAULT_IN_CONSOLE.test(message.text()) && faults.push(message.text()));
  // A violation that the page catches, such as a probe for eval, is otherwise silent.
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI, sourceFile }) =>
      console.error(`Content Security Policy: ${violatedDirective} blocked ${blockedURI} in ${sourceFile}`),
    ),
  );
}

function copyInto(folder: string, paths: string[]): string[] {
  return paths.map((path) => {
    const copy = join(folder, basename(path));
    if (resolve(path) !== copy) copyFileSync(path, copy);
    return copy;
  });
}

function readSaved(path: string): SavedFile {
  const bytes = readFileSync(path);
  return { path, name: basename(path), bytes, text: bytes.toString() };
}
