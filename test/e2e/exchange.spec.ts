import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/app-fixture';
import { fixturePath, fixtureText, objectsOf, read } from '../support/model-files';
import { Modeler } from '../support/modeler';
import { polygonFacts } from '../support/polygon-facts';
import { torusObj } from '../support/torus-obj';

test('imports damaged and large files, and exports a mesh for printing and a picture', async ({ page, app }) => {
  const modeler = new Modeler(page);
  const file = (name: string, content: string | Uint8Array) => {
    writeFileSync(join(app.folder, name), content);
    return join(app.folder, name);
  };
  const importing = page.getByRole('region', { name: 'Import options' });
  const exporting = page.getByRole('region', { name: 'Export options' });
  const name = '<img src=x> "Can"';

  await test.step('a damaged file arrives in the chosen units, with a report', async () => {
    const damaged = `${fixtureText('can.obj').replace('Can', name)}v 1 oops 3`;
    await app.chooseFiles(file('can.obj', damaged), () => modeler.run('Import'));
    await importing.getByLabel('File units').selectOption('Centimetres');
    await expect(importing).toContainText('1 object, about 20 × 20 × 20 mm');
    await importing.getByRole('button', { name: 'Import' }).click();
    const report = page.getByRole('dialog', { name: 'Import Report' });
    await expect(report.getByRole('cell')).toHaveText([
      `${damaged.split('\n').length}`,
      'Skipped "v". "oops" is not a number.',
    ]);
    await report.getByRole('button', { name: 'Close' }).click();
    await expect(modeler.tree.getByRole('treeitem')).toHaveText([name]);
  });

  await test.step('the count follows the tolerance, and the STL has that many triangles', async () => {
    await modeler.run('Export');
    await exporting.getByLabel('Format').selectOption('STL');
    await expect(exporting).toContainText('The mesh is closed');
    const coarse = await exporting.textContent();
    await modeler.fill('Tolerance', '0,005');
    await expect(exporting).not.toHaveText(coarse);
    await expect(exporting).toContainText('The mesh is closed');
    const [, count] = /([\d,]+) triangles/.exec(await exporting.textContent());
    const saved = await app.receiveFile(() => exporting.getByRole('button', { name: 'Export' }).click());
    const facts = polygonFacts(objectsOf(await read(saved.bytes, saved.name), 'mesh')[0]);
    expect(facts).toMatchObject({ faces: Number(count.replace(',', '')), openEdges: 0, euler: 2 });
    expect(facts.volume / (2000 * Math.PI)).toBeCloseTo(1, 2);
  });

  await test.step('an open mesh is not written for printing unasked', async () => {
    await app.chooseFiles(fixturePath('strip.bpt'), () => modeler.run('Import'));
    await expect(importing).toContainText('1 object');
    await importing.getByRole('button', { name: 'Import' }).click();
    await expect(modeler.tree.getByRole('treeitem')).toHaveCount(2);
    await modeler.run('Export');
    await exporting.getByLabel('Selection only').check();
    await expect(exporting).toContainText(/1 object .*"strip" is not closed/);
    await exporting.getByRole('button', { name: 'Export' }).click();
    await page.getByRole('button', { name: 'Go Back' }).click();
    await exporting.getByRole('button', { name: 'Cancel' }).click();
  });

  await test.step('the view becomes a PNG', async () => {
    const exportImage = () => app.receiveFile(() => page.getByRole('button', { name: 'Export Image' }).click());
    await modeler.run('Export Image');
    const { bytes } = await exportImage();
    expect(bytes.subarray(1, 4).toString()).toBe('PNG');
    expect(bytes.readUInt32BE(16)).toBe((await page.locator('canvas').first().boundingBox()).width);

    await modeler.run('Export Image');
    await page.getByRole('combobox', { name: 'Size' }).selectOption('Custom');
    await modeler.fill('Width', '300');
    await modeler.fill('Height', '200');
    await page.getByRole('combobox', { name: 'Background' }).selectOption('Clear');
    const clear = await page.evaluate(
      async (values) => {
        const picture = await createImageBitmap(new Blob([new Uint8Array(values)]));
        const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
        context.drawImage(picture, 0, 0);
        const opacities = context.getImageData(0, 0, picture.width, picture.height).data.filter((_, i) => i % 4 === 3);
        return { size: [picture.width, picture.height], corner: opacities[0], hasModel: opacities.includes(255) };
      },
      [...(await exportImage()).bytes],
    );
    expect(clear).toEqual({ size: [300, 200], corner: 0, hasModel: true });
  });

  await test.step('a large file shows progress, and Cancel leaves no trace', async () => {
    const part = torusObj(20_000, 'exact');
    await app.chooseFiles(file('large.obj', Buffer.concat(Array(100).fill(part))), () => modeler.run('Import'));
    await importing.getByRole('button', { name: 'Import' }).click();
    await expect(page.getByRole('progressbar')).toBeVisible();
    await importing.getByRole('button', { name: 'Cancel' }).click();
    await modeler.settle();
    await expect(modeler.tree.getByRole('treeitem')).toHaveCount(2);
  });
});
