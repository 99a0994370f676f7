import { expect, test } from '../support/app-fixture';
import { Modeler } from '../support/modeler';

test('habits from Blender and Rhino: G Z 30, a right click, typed names, and panels that keep their size', async ({
  page,
}) => {
  const modeler = new Modeler(page);
  const { keyboard, mouse } = page;
  const menu = page.getByRole('menu', { name: 'Context menu' });
  await modeler.run('Circle');
  await modeler.type('0,0', '40');

  await test.step('G Z 30 lifts a copy, with the prompt at the cursor', async () => {
    await keyboard.press('ControlOrMeta+d');
    await modeler.hover([0, -60, 0]);
    await keyboard.type('gz');
    await expect(page.locator('.cursor-prompt [data-text="Along Z"]')).toBeVisible();
    await modeler.type('30');
    await expect(page.getByRole('textbox', { name: 'Z', exact: true })).toHaveValue('30');
  });

  await test.step('the context menu opens by mouse and by key, for what is selected', async () => {
    await modeler.settle();
    const { x, y } = await modeler.locate([24, -32, 0]);
    await mouse.click(x, y, { button: 'right' });
    await expect(menu.getByRole('menuitem', { name: 'Extrude Curve' })).toBeVisible();
    await expect(menu.getByRole('menuitem', { name: 'Loft' })).toBeHidden();
    await keyboard.press('Escape');
    await expect(page.getByRole('application')).toBeFocused();
    await expect(modeler.tree.getByRole('treeitem', { selected: true })).toHaveText(['Circle']);
    await keyboard.press('ControlOrMeta+a');
    await keyboard.press('Shift+F10');
    await expect(menu.getByRole('menuitem', { name: 'Loft' })).toBeVisible();
    await expect(menu).toBeFocused();
    await keyboard.press('ArrowDown');
    await expect(menu.getByRole('menuitem', { name: 'Repeat Move' })).toBeFocused();
    await keyboard.press('Enter');
    await expect(modeler.status).toContainText('Point to move from');
    await keyboard.press('Escape');
  });

  await test.step('a typed name fires no single keys, and the card’s button names the action', async () => {
    await modeler.run('Preferences…');
    await page.getByLabel('Letter keys').selectOption('names');
    await keyboard.press('Escape');
    await keyboard.type('loft ');
    await page.getByRole('region', { name: 'Loft options' }).getByRole('button', { name: 'Loft' }).click();
    await expect(modeler.tree.getByRole('treeitem', { selected: true })).toHaveText(['Loft']);
  });

  await test.step('one Escape deselects though a message shows, and Space repeats', async () => {
    await keyboard.type('show ');
    await expect(modeler.messages).toContainText('Nothing is hidden');
    await keyboard.press('Escape');
    await expect(modeler.tree.getByRole('treeitem', { selected: true })).toHaveCount(0);
    await keyboard.press('Space');
    await expect(modeler.status).toContainText('Select the sections');
    await keyboard.press('Escape');
  });

  await test.step('the sidebar is sized by mouse and keys, and stays so', async () => {
    const splitter = page.getByRole('separator', { name: 'Width of the sidebar' });
    const { x } = await splitter.boundingBox();
    await mouse.move(x + 2, 300);
    await mouse.down();
    await mouse.move(x - 48, 300);
    await mouse.up();
    await expect(page.getByRole('application')).toBeFocused();
    await splitter.press('ArrowLeft');
    await expect(page.locator('.sidebar')).toHaveCSS('width', '342px');
    page.on('dialog', (dialog) => void dialog.accept());
    await page.reload();
    await expect(page.locator('.sidebar')).toHaveCSS('width', '342px');
  });
});
