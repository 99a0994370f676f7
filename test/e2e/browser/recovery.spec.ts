import { appendFileSync, copyFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startServer } from '@batten/core/cli/server/start-server';
import { readProject } from '@batten/core/formats/project/read-project';
import { writeProject } from '@batten/core/formats/project/write-project';
import { chromium } from '@playwright/test';
import { expect, test } from '../../support/app-fixture';
import { ringCage } from '../../support/cages';
import { chromiumLaunchOptions } from '../../support/chromium';
import { Modeler } from '../../support/modeler';
import { answer, expectFirstObject, renameFirstObject, savedNames } from '../../support/renaming';
import { documentOf } from '../../support/solids';

/** A user's Chromium saves through a picker, which no test can answer. This one picks a file in the page's own storage. */
function standInForPicker() {
  Object.defineProperty(navigator, 'webdriver', { value: false });
  window.showSaveFilePicker = async () =>
    (await navigator.storage.getDirectory()).getFileHandle('picked.batten', { create: true });
}

async function killBrowser(context) {
  const devTools = await context.browser().newBrowserCDPSession();
  const { processInfo } = await devTools.send('SystemInfo.getProcessInfo');
  const closed = new Promise((resolve) => context.once('close', resolve));
  process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
  await closed;
}

test('two tabs get their work back after the browser is killed', async ({ folder, watch }) => {
  const project = join(folder, 'boat.batten');
  copyFileSync('test/fixtures/projects/version-1.batten', project);
  const server = await startServer({ pageFolder: resolve('out/renderer'), files: [project], port: 0 });
  const launch = () => chromium.launchPersistentContext(`${folder}-profile`, chromiumLaunchOptions());
  let context = await launch();
  async function openTab() {
    const page = await context.newPage();
    await watch(page);
    await page.addInitScript(standInForPicker);
    await page.goto(server.url);
    return page;
  }

  try {
    const first = await openTab();
    await renameFirstObject(first, 'First');
    const second = await openTab();
    await renameFirstObject(second, 'Second, early');
    await second.keyboard.press('ControlOrMeta+Shift+s');
    await expect(second).toHaveTitle('picked – Batten');
    await renameFirstObject(second, 'Second');
    await sleep(1000);
    await killBrowser(context);

    context = await launch();
    const newer = await openTab();
    await answer(newer, 'Recover');
    // The file named at launch would now take the place of the recovered work.
    await answer(newer, 'Cancel');
    await expectFirstObject(newer, 'Second');
    await newer.keyboard.press('ControlOrMeta+s');
    await expect(newer).toHaveTitle('picked – Batten');
    await new Modeler(newer).run('Open Recent…');
    await answer(newer, 'picked.batten');
    await expect(newer.getByRole('button', { name: 'Undo' })).toBeVisible();
    const pickedText = async () => (await (await window.showSaveFilePicker()).getFile()).text();
    expect(await newer.evaluate(pickedText)).toContain('"name":"Second"');

    const older = await openTab();
    await answer(older, 'Recover');
    await expectFirstObject(older, 'First');
    await expect(older).toHaveTitle('• boat – Batten');

    // Saving needs the core, so it shows that one came back.
    const restarted = older.waitForEvent('worker');
    await older.workers()[0].evaluate(() => {
      self.addEventListener('message', () => self.reportError(new Error('Stopped by the test')));
    });
    await renameFirstObject(older, 'First, later');
    await restarted;
    appendFileSync(project, '\n');
    await older.keyboard.press('ControlOrMeta+s');
    await answer(older, 'Overwrite');
    await expect(older).toHaveTitle('boat – Batten');
    expect(savedNames(project)[0]).toBe('First, later');
  } finally {
    await context.close();
    await server.close();
  }
});

test('a journal entry that was stored in pieces is recovered whole', async ({ page, app }) => {
  const path = join(app.folder, 'grid.batten');
  const { points, faceSizes, corners } = ringCage(200, 50);
  writeFileSync(path, writeProject(documentOf({ kind: 'mesh', points, faceSizes, corners })));
  await app.chooseFiles(path, () => new Modeler(page).run('Open…'));
  await renameFirstObject(page, 'Large');
  await sleep(2000);
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await answer(page, 'Recover');
  await expectFirstObject(page, 'Large');
  const saved = await app.receiveFile(() => new Modeler(page).run('Save As…'));
  expect(Object.values(readProject(saved.bytes).objects)[0].points).toEqual(points.map((x) => x + 0));
});
