// Takes the pictures of the samples and the manual from the built app: npx tsx test/pictures/take.ts [SCENE...]
import { startServer } from '@batten/core/cli/server/start-server';
import { chromium } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { chromiumLaunchOptions } from '../support/chromium';
import { Modeler } from '../support/modeler';
import { SCENES } from './scenes';

const server = await startServer({ pageFolder: 'out/renderer', files: [], port: 0 });
const browser = await chromium.launch(chromiumLaunchOptions());
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES)) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
    const session = await page.context().newCDPSession(page);
    const modeler = new Modeler(page);
    await page.goto(server.url);
    await SCENES[name](modeler, async (path: string, clip?: object) => {
      await modeler.settle();
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
      const { data } = await session.send('Page.captureScreenshot', { format: 'webp', quality: 90, clip });
      writeFileSync(path, data, 'base64');
    });
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
