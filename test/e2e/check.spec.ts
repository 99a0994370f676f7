import { expect, test } from '../support/app-fixture';
import { Modeler } from '../support/modeler';

test('lists and marks the faults of the teapot, zooms to one, repairs it and undoes that', async ({ page }) => {
  const modeler = new Modeler(page);
  const card = page.getByRole('region', { name: 'Check' });
  const openings = card.getByRole('listitem').filter({ hasText: 'Opening' });
  await modeler.openSample('Utah teapot');
  await modeler.run('Check');
  // The body, the lid, and both ends of the handle and of the spout.
  await expect(openings).toHaveCount(6);
  await expect(page.locator('.view-label.fault')).toHaveCount(await card.getByRole('listitem').count());

  const camera = (await page.locator('.view-frame.active').getAttribute('data-camera')) ?? '';
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page.locator('.view-label.fault.current')).toHaveText('2');
  await expect(page.locator('.view-frame.active')).not.toHaveAttribute('data-camera', camera);

  await card.getByRole('button', { name: 'Cap: repair fault 1' }).click();
  // The lid's opening lies within the body's, in the same plane, so one ring closes both.
  await expect(openings).toHaveCount(4);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(openings).toHaveCount(6);

  await card.getByRole('button', { name: 'Repair All' }).click();
  await expect(card).toContainText('Repaired all that could be.');
  await modeler.settle();
  await expect(card.getByRole('button', { name: /^Cap/ })).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(openings).toHaveCount(6);
});
