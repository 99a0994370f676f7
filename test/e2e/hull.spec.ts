import { expect, test } from '../support/app-fixture';
import { objectsOf, read } from '../support/model-files';
import { Modeler } from '../support/modeler';
import { polygonFacts } from '../support/polygon-facts';

/** From keel to sheer. The stem lies in the centre plane. */
const STATIONS = [
  ['-60,0,8', '-60,15,8', '-60,16,22'],
  ['0,0,0', '0,23,0', '0,22,21'],
  ['48,0,5', '58,0,8', '62,0,26'],
];

test('a hull is lofted, mirrored and capped, and exports closed', async ({ page, app }) => {
  const modeler = new Modeler(page);
  const { keyboard } = page;
  const rows = modeler.tree.getByRole('treeitem');
  await modeler.status.waitFor();
  for (const station of STATIONS) {
    await keyboard.press('n');
    await modeler.type(...station, '');
  }
  await keyboard.press('ControlOrMeta+a');
  await keyboard.press('Shift+L');
  await expect(page.getByRole('region', { name: 'Loft options' })).toContainText('Exact');
  await modeler.type('');

  await modeler.run('Mirror');
  await keyboard.press('y');
  await expect(rows).toHaveCount(5);
  await modeler.run('Join');
  await expect(modeler.messages).toContainText('2 objects joined into 1');
  await modeler.run('Cap');
  await expect(modeler.messages).toContainText('Every opening is capped');

  await modeler.run('Export');
  const exporting = page.getByRole('region', { name: 'Export options' });
  await exporting.getByLabel('Format').selectOption('STL');
  await expect(exporting).toContainText('The mesh is closed');
  const saved = await app.receiveFile(() => exporting.getByRole('button', { name: 'Export' }).click());
  const facts = polygonFacts(objectsOf(await read(saved.bytes, saved.name), 'mesh')[0]);
  expect(facts).toMatchObject({ openEdges: 0, euler: 2 });
  // Outwards, and between a third and two thirds of its box.
  expect(facts.volume / (122 * 45 * 26)).toBeGreaterThan(1 / 3);
  expect(facts.volume / (122 * 45 * 26)).toBeLessThan(2 / 3);
});
