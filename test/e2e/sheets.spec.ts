import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/app-fixture';
import { objectsOf, read } from '../support/model-files';
import { Modeler } from '../support/modeler';

test('the hull leaves as panels, a lines plan and IGES, and the files come back in', async ({ page, app }) => {
  const modeler = new Modeler(page);
  const dialog = page.getByRole('dialog');
  const save = (format: string) => app.receiveFile(() => dialog.getByRole('button', { name: format }).click());
  const files = [];
  await modeler.openSample('Boat hull');

  await test.step('panels', async () => {
    for (const format of ['SVG', 'DXF']) {
      await page.keyboard.press('ControlOrMeta+a');
      await modeler.run('Unroll');
      files.push(await save(format));
      expect(files.at(-1).text).toContain('Transom');
      await expect(dialog).toBeHidden();
    }
  });

  await test.step('a lines plan', async () => {
    await page.keyboard.press('Escape');
    await modeler.run('Lines Plan');
    expect((await save('PDF')).text).toMatch(/^%PDF/);
    await expect(dialog).toBeHidden();
  });

  await test.step('IGES', async () => {
    await modeler.run('Export');
    const exporting = page.getByRole('region', { name: 'Export options' });
    await exporting.getByLabel('Format').selectOption('IGES');
    files.push(await app.receiveFile(() => exporting.getByRole('button', { name: 'Export' }).click()));
    const faces = objectsOf(await read(files[2].bytes, files[2].name), 'nurbs').flatMap((object) => object.faces);
    expect(faces).toHaveLength(8);
  });

  for (const { name, bytes } of files) {
    const path = join(app.folder, `again-${name}`);
    writeFileSync(path, bytes);
    const { objects, notes } = await read(bytes, name);
    await app.chooseFiles(path, () => modeler.run('Import'));
    const importing = page.getByRole('region', { name: 'Import options' });
    await expect(importing).toContainText(`${objects.length} objects`);
    await importing.getByRole('button', { name: 'Import' }).click();
    await modeler.settle();
    if (notes.some(({ skipped }) => skipped)) await dialog.getByRole('button', { name: 'Close' }).click();
    await expect(modeler.status).toContainText(`${objects.length} objects selected`);
  }
});
