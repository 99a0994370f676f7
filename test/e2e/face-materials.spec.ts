import { expect, test } from '../support/app-fixture';
import { objectsOf, read } from '../support/model-files';
import { Modeler } from '../support/modeler';

test('gives one face a material, and clears it by assigning to the whole', async ({ page, app }) => {
  const modeler = new Modeler(page);
  const picture = async () => {
    await page.keyboard.press('Escape');
    await page.mouse.move(5, 5);
    await modeler.settle();
    return page.locator('canvas').screenshot();
  };
  await modeler.run('Box');
  await modeler.type('-20,-20', '20,20', '20');
  await modeler.settle();
  await page.keyboard.press('3');
  await modeler.click([0, 0, 20]);
  await page.getByRole('tab', { name: 'Materials' }).click();
  await page.getByRole('button', { name: 'New', exact: true }).click();
  await modeler.fill('Colour', 'cc3300');
  const withRedTop = await picture();

  const { bytes, name } = await app.receiveFile(() => page.keyboard.press('ControlOrMeta+s'));
  const [box] = objectsOf(await read(bytes, name), 'nurbs');
  expect(box.faces.filter(({ material }) => material).map(({ id }) => id)).toEqual(['top']);

  await page.keyboard.press('4');
  await modeler.tree.getByRole('treeitem').first().click();
  await page.getByRole('button', { name: 'Assign', exact: true }).click();
  expect(withRedTop.equals(await picture())).toBe(false);
});
