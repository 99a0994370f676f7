import { expect, test } from '../support/app-fixture';
import { measureModel, objectsOf, read } from '../support/model-files';
import { Modeler } from '../support/modeler';
import { polygonFacts } from '../support/polygon-facts';

test('drills a hole through a converted cage, and exports a closed mesh and a STEP solid', async ({ page, app }) => {
  const modeler = new Modeler(page);
  const objects = modeler.tree.getByRole('treeitem', { level: 1 });
  const exporting = page.getByRole('region', { name: 'Export options' });
  const exportAs = async (format: string) => {
    await modeler.run('Export');
    await exporting.getByLabel('Format').selectOption(format);
    await modeler.settle();
    const { bytes, name } = await app.receiveFile(() => exporting.getByRole('button', { name: 'Export' }).click());
    return read(bytes, name);
  };

  await modeler.run('SubD Box');
  await modeler.type('-30,-30', '30,30', '30');
  await modeler.run('Cage to NURBS');
  await modeler.type('');
  await expect(modeler.status).not.toContainText('Enter to accept');
  const before = measureModel(await exportAs('STEP')).volume;

  await modeler.run('Cylinder');
  await modeler.type('0,0,-10', '4', '60');
  await expect(objects).toHaveCount(2);
  await modeler.settle();
  await modeler.click([20, -20, 20]);
  await page.keyboard.press('Shift+U');
  await expect(modeler.status).toContainText('Select the objects to take away');
  await modeler.click([0, 0, 45]);
  await page.keyboard.press('Enter');
  await expect(objects).toHaveCount(1, { timeout: 60_000 });

  // The hole goes through the flat middle of the cushion, where it is all but 30 high.
  const drilled = measureModel(await exportAs('STEP')).volume;
  expect((before - drilled) / (Math.PI * 4 ** 2 * 30)).toBeCloseTo(0.995, 2);
  const facts = polygonFacts(objectsOf(await exportAs('STL'), 'mesh')[0]);
  expect(facts).toMatchObject({ openEdges: 0, euler: 0 });
  expect(facts.volume / drilled).toBeCloseTo(1, 2);

  await page.keyboard.press('ControlOrMeta+z');
  await expect(objects).toHaveCount(2);
});
