import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addObject, createDocument } from '@batten/core/document/create';
import { writeProject } from '@batten/core/formats/project/write-project';
import { applyStep } from '@batten/core/steps/evaluate';
import { expect, type Page } from '@playwright/test';
import { Modeler } from './modeler';
import { box } from './solids';

/** A block of 40 by 40 by 20, less a cutter that goes 10 deep and is not used up, so that it can be dragged. */
export async function writeLiveCut(folder: string) {
  const document = createDocument();
  const block = addObject(document, box([0, 0, 0], [40, 40, 20]), { name: 'Block' });
  const cutter = addObject(document, box([10, 10, 10], [10, 10, 30]), { name: 'Cutter' });
  const cut = await applyStep(document, 'difference', [block, cutter], {}, { consumed: [block] });
  const path = join(folder, 'cut.batten');
  writeFileSync(path, writeProject(cut.document));
  return path;
}

/** Drags the cutter down a little, and lets go once the block has followed. */
export async function dragCutter(page: Page) {
  const modeler = new Modeler(page);
  await modeler.tree.getByRole('treeitem', { name: 'Cutter' }).first().click();
  await modeler.settle();
  const { x, y } = await modeler.pressHandle('Move along Z');
  await page.mouse.move(x, y + 20, { steps: 3 });
  await expect(modeler.status).toContainText('Provisional');
  await page.mouse.up();
}
