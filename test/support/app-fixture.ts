import { test as base, expect, type Page } from '@playwright/test';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { driveBrowser } from './hosts/browser-driver';
import type { Action, HostDriver } from './hosts/host-driver';

const DRIVERS = { browser: driveBrowser };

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

/** `page` shows the modeler in the project's host. A page error or a policy violation fails the test. */
export const test = base.extend<AppOptions & { app: App; driver: HostDriver; folder: string }>({
  host: ['browser', { option: true }],
  launchFiles: [[], { option: true }],

  folder: async ({ host }, use, testInfo) => {
    const folder = testInfo.outputPath(`${host}-files`);
    mkdirSync(folder, { recursive: true });
    await use(folder);
  },

  driver: async ({ host, launchFiles, context, folder }, use) => {
    const faults: string[] = [];
    const watch = (page: Page) => watchForFaults(page, faults);
    const driver = await DRIVERS[host]({ folder, context, watch, launchFiles: copyInto(folder, launchFiles) });
    await use(driver);
    await driver.close();
    expect(faults, 'faults in the page').toEqual([]);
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
