import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '../../support/app-fixture';
import { DesktopApp, launchAgain } from '../../support/hosts/desktop-app';
import { Modeler } from '../../support/modeler';
import { answer, expectFirstObject, renameFirstObject, savedNames } from '../../support/renaming';

const PROJECT = 'test/fixtures/projects/version-1.batten';

const clickMenu = ({ electron }, id) =>
  electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);
const closeNewest = ({ electron }) =>
  electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
const quit = ({ electron }) => electron.evaluate(({ app }) => void setTimeout(() => app.quit()));
const cores = ({ electron }) =>
  electron.evaluate(({ app }) => app.getAppMetrics().flatMap(({ name, pid }) => (name === 'Batten Core' ? pid : [])));
const journals = (folder) => readdirSync(`${folder}-settings/recovery`).filter((name) => name.endsWith('.jsonl'));

test.use({ launchFiles: [PROJECT] });

test('start, edit, save, kill the core, kill the app, recover, and quit with unsaved changes', async ({
  page,
  driver: { desktop },
  folder,
  host,
  context,
  watch,
}) => {
  const project = join(folder, 'version-1.batten');
  const modeler = new Modeler(page);
  await renameFirstObject(page, 'Renamed');
  await expect(page).toHaveTitle('• version-1 – Batten');
  await expect(page.getByRole('menubar')).toHaveCount(0);
  // The menu runs nothing behind a dialog, and Save takes in what is still being typed.
  await modeler.run('Preferences…');
  await clickMenu(desktop, 'edit.delete');
  await sleep(500);
  await page.keyboard.press('Escape');
  await expectFirstObject(page, 'Renamed');
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Saved');
  await clickMenu(desktop, 'file.save');
  await expect(page).toHaveTitle('version-1 – Batten');
  expect(savedNames(project)[0]).toBe('Saved');

  await modeler.settle();
  const [core] = await cores(desktop);
  process.kill(core, 'SIGKILL');
  await expect.poll(() => cores(desktop)).toEqual([expect.not.closeTo(core)]);
  await modeler.settle();
  await expect(modeler.status).toContainText(/[1-9][\d,]* triangles/);
  expect(desktop.log()).toContain('The core exited');

  await modeler.run('Switch Theme');
  const theme = await page.locator('html').getAttribute('data-theme');
  await renameFirstObject(page, 'Unsaved');
  await expect(page).toHaveTitle(/^•/);
  const size = { width: 1010, height: 690 };
  await desktop.electron.evaluate(({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setBounds(size), size);
  await desktop.dialogs({ answers: ['Cancel', 'Cancel'] });
  await closeNewest(desktop);
  await quit(desktop);
  await expect
    .poll(async () => (await desktop.dialogs()).asked)
    .toEqual(Array(2).fill('Save the changes to "version-1"?'));
  await sleep(1000);
  await desktop.kill();

  const next = await DesktopApp.launch({ double: host !== 'electron', folder, context, watch, launchFiles: [] });
  try {
    const recovered = await next.electron.firstWindow();
    await answer(recovered, 'Recover');
    await expectFirstObject(recovered, 'Unsaved');
    await expect(recovered).toHaveTitle('• version-1 – Batten');
    await expect(recovered.locator('html')).toHaveAttribute('data-theme', theme);
    const bounds = await next.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].getNormalBounds(),
    );
    expect(bounds).toMatchObject(size);
    await next.dialogs({ answers: ['Save'] });
    await quit(next);
    await expect.poll(() => next.electron.process().exitCode).toBe(0);
    expect([savedNames(project)[0], journals(folder)]).toEqual(['Unsaved', []]);
  } finally {
    await next.kill();
  }
});

test('a second launch opens its file in the running app, and pages reach only what the user chose', async ({
  page,
  driver: { desktop },
  folder,
  host,
  context,
  watch,
}) => {
  await renameFirstObject(page, 'First');
  const other = join(folder, 'other boat.batten');
  copyFileSync(PROJECT, other);
  const opened = desktop.electron.waitForEvent('window');
  const again = launchAgain({ double: host !== 'electron', folder, context, watch, launchFiles: [other] });
  expect((await once(again, 'exit'))[0]).toBe(0);
  const second = await opened;
  await renameFirstObject(second, 'Second');
  await expect.poll(() => journals(folder)).toHaveLength(2);
  await desktop.dialogs({ answers: ["Don't Save"] });
  await closeNewest(desktop);
  await expect
    .poll(async () => [second.isClosed(), journals(folder).length, (await cores(desktop)).length])
    .toEqual([true, 1, 1]);
  expect(readFileSync(other)).toEqual(readFileSync(PROJECT));

  await new Modeler(page).run('Open Recent…');
  await expect(page.getByRole('dialog').getByRole('listitem')).toContainText(['other boat.batten', 'version-1.batten']);
  await answer(page, 'Cancel');

  const unchosen = join(folder, 'unchosen.batten');
  writeFileSync(unchosen, 'untouched');
  const refusals = await page.evaluate(
    async ({ unchosen, other }) => {
      const { requests, admitDropped } = window.battenDesktop;
      const bytes = new Uint8Array(1);
      await admitDropped(new File([], 'unchosen.batten'));
      const outcomes = [
        await requests.readFile(unchosen),
        await requests.writeFile(unchosen, bytes, []),
        await requests.addRecentFile(unchosen),
        await requests.writeFile(other, bytes, [{ name: '../elsewhere.mtl', bytes }]),
        await requests.writeFile(other, 'text', []),
        await requests.discardJournal('../preferences'),
      ];
      return outcomes.map(({ error }) => /no access|malformed|another window/.exec(error)?.[0]);
    },
    { unchosen, other },
  );
  expect(refusals).toEqual(['no access', 'no access', 'no access', 'malformed', 'malformed', 'another window']);
  expect(readFileSync(unchosen, 'utf8')).toBe('untouched');

  // Playwright cannot follow a page of Electron's through a crash, nor change who it seems to be.
  if (host === 'electron') return;
  const reloaded = desktop.electron.waitForEvent('window');
  await desktop.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.forcefullyCrashRenderer(),
  );
  const resumed = await reloaded;
  await expectFirstObject(resumed, 'First');
  await expect(resumed).toHaveTitle('• version-1 – Batten');

  for (const frame of [
    { url: 'batten://other/', parent: null },
    { url: 'batten://app/', parent: {} },
  ]) {
    await desktop.electron.evaluate(({ BrowserWindow }, frame) => {
      BrowserWindow.getAllWindows()[0].webContents.mainFrame = frame;
    }, frame);
    expect((await resumed.evaluate(() => window.battenDesktop.requests.recentFiles())).error).toContain('own page');
  }
});
