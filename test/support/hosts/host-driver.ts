import type { BrowserContext, Page } from '@playwright/test';
import type { DesktopApp } from './desktop-app';

export type Action = () => Promise<unknown>;

export interface DriverOptions {
  /** Empty at first, and the test's own. */
  folder: string;
  launchFiles: string[];
  context: BrowserContext;
  /** Call it for each page before the app loads there. */
  watch: (page: Page) => Promise<void>;
}

/** What differs between hosts when a test stands in for the user. */
export interface HostDriver {
  page: Page;
  /** Absent in the browser host. */
  desktop?: DesktopApp;
  chooseFiles(paths: string[], action: Action): Promise<void>;
  /** Gives the paths of the files that the action writes, the chosen one first. */
  receiveFiles(count: number, action: Action): Promise<string[]>;
  close(): Promise<void>;
}
