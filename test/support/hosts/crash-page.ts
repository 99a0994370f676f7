import type { Page } from '@playwright/test';

/** Ends the page's renderer process with no chance to clean up. */
export async function crashPage(page: Page): Promise<void> {
  const devTools = await page.context().newCDPSession(page);
  const crashed = page.waitForEvent('crash');
  devTools.send('Page.crash').catch(() => undefined);
  await crashed;
}
