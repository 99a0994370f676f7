import { boxOfPoints } from '@batten/core/math/box';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/app-fixture';
import { objectsOf, read } from '../support/model-files';
import { Modeler } from '../support/modeler';

test('layers, materials, clipboard, units and a reference picture are saved', async ({ page, app, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const modeler = new Modeler(page);
  const rows = modeler.tree.getByRole('treeitem');
  await modeler.status.waitFor();
  const picture = join(app.folder, 'plan.png');
  writeFileSync(picture, await page.screenshot({ clip: { x: 0, y: 0, width: 400, height: 200 } }));
  await modeler.run('SubD Box');
  await modeler.type('0,0', '25.4,30', '20');
  await page.keyboard.press('F2');
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await page.keyboard.type('Knob <b>\n');

  await page.getByRole('tab', { name: 'Materials' }).click();
  await page.getByRole('button', { name: 'New', exact: true }).click();
  await modeler.fill('Colour', 'cc3300');
  await modeler.fill('Metal', '0,5');
  await page.keyboard.press('ControlOrMeta+c');
  await expect(modeler.messages).toContainText('Copied 1 object');

  await page.getByRole('tab', { name: 'Layers' }).click();
  await page.getByRole('button', { name: 'New layer' }).click();
  await page.keyboard.press('ControlOrMeta+v');
  await expect(rows).toHaveText(['Knob <b>', 'Knob <b> 2']);
  await page.getByRole('button', { name: 'Hide Layer', exact: true }).click();

  await app.chooseFiles(picture, () => modeler.run('Reference Picture…'));
  await expect(modeler.status).toContainText('First corner');
  await modeler.type('-60,-40', '67,0');
  await page.getByRole('combobox', { name: 'Units' }).selectOption('in');
  await page.getByRole('button', { name: 'Keep the real size' }).click();
  await expect(page.getByRole('textbox', { name: 'Width' })).toHaveValue('5');
  await page.getByRole('button', { name: 'Calibrate' }).click();
  await modeler.type('0,0', '1,0', '2');
  await modeler.settle();
  const withPicture = await page.locator('canvas').screenshot();
  await page.getByRole('checkbox', { name: 'Shown' }).uncheck();
  await expect.poll(async () => withPicture.equals(await page.locator('canvas').screenshot())).toBe(false);

  const saved = await app.receiveFile(() => page.keyboard.press('ControlOrMeta+s'));
  const { document } = await read(saved.bytes, saved.name);
  const [knob, copy] = objectsOf({ document }, 'cage');
  expect([document.units, boxOfPoints(copy.points).max[0]]).toEqual(['in', expect.closeTo(1, 12)]);
  expect(document.materials[copy.material]).toMatchObject({ color: '#cc3300', metalness: 0.5 });
  expect([knob, copy].map(({ layer }) => document.layers[layer])).toEqual([
    { name: 'Default' },
    { name: 'Layer', color: '#e0604f', hidden: true },
  ]);
  expect(Object.values(document.pictures)).toMatchObject([
    { name: 'plan', width: expect.closeTo(10, 9), height: expect.closeTo(5, 9), hidden: true },
  ]);
});
