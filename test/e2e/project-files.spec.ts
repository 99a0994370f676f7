import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/app-fixture';
import { fixturePath } from '../support/model-files';
import { Modeler } from '../support/modeler';
import { answer, expectFirstObject, renameFirstObject, savedNames } from '../support/renaming';

async function drop(page, path) {
  const devTools = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devTools.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
}

test('open, drop, save, start anew and open again', async ({ page, app }) => {
  const modeler = new Modeler(page);
  await modeler.status.waitFor();
  await app.chooseFiles(['polygons.mtl', 'polygons.obj'].map(fixturePath), () =>
    page.keyboard.press('ControlOrMeta+o'),
  );
  await expect(page).toHaveTitle('polygons – Batten');

  const dropped = join(app.folder, 'wedge.stl');
  copyFileSync(fixturePath('wedge.stl'), dropped);
  await drop(page, dropped);
  await expect(modeler.tree.getByRole('treeitem')).toHaveCount(3);
  await renameFirstObject(page, 'Hull');
  await expect(page).toHaveTitle('• polygons – Batten');

  await modeler.run('New');
  await answer(page, 'Cancel');
  await expectFirstObject(page, 'Hull');
  await modeler.run('New');
  const saved = await app.receiveFile(() => answer(page, 'Save'));
  await expect(page).toHaveTitle('Untitled – Batten');
  expect(saved.name).toBe('polygons.batten');
  expect(savedNames(saved.path)).toEqual(['Hull', 'Wire', expect.any(String)]);
  const [brass] = Object.values(JSON.parse(saved.text).document.materials).filter(({ name }) => name === 'Brass');
  expect(brass.color, 'from the MTL file').not.toBe('#b9bfc7');

  await drop(page, saved.path);
  await expectFirstObject(page, 'Hull');
  await expect(page).toHaveTitle('polygons – Batten');

  await modeler.run('About Batten');
  const licences = page.getByRole('list', { name: 'Third-party licences' });
  for (const name of ['@babylonjs/core', 'solid-js', 'immer', 'electron', 'fontsource', 'manifold-3d', 'rhino3dm'])
    await expect(licences).toContainText(name);
  await licences.getByText('replicad-opencascadejs').click();
  await expect(licences.getByText('GNU LESSER GENERAL PUBLIC LICENSE')).toBeVisible();
});
