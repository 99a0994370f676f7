import { checkGeometry, finishedObjects, type Vec3 } from '@batten/core';
import { shellFaces } from '@batten/core/document/shell-geometry';
import { readProject } from '@batten/core/formats/project/read-project';
import { measureFaces } from '@batten/core/shell/measure';
import { expect, test } from '../support/app-fixture';
import { objectsOf } from '../support/model-files';
import { Modeler } from '../support/modeler';
import { curveSamples } from '../support/splines';

/** By the shoelace formula, seen from above. The counter of a letter runs the other way, and so counts against it. */
function areaWithin(curve) {
  const points = curveSamples(curve, 4000);
  return points.reduce((sum, [x, y], i) => sum + (points.at(i - 1)[0] * y - x * points.at(i - 1)[1]) / 2, 0);
}

test('a bracket that is drawn, drilled, edited by its faces and embossed has the right volume', async ({
  page,
  app,
}) => {
  const modeler = new Modeler(page);
  const { keyboard } = page;
  async function expectStep(title: string) {
    await expect(page.getByRole('region', { name: `Step: ${title}` })).toBeVisible({ timeout: 120_000 });
    await modeler.settle();
  }

  await test.step('extrude a profile', async () => {
    await modeler.run('Front View');
    await keyboard.press('p');
    await modeler.type('0,0', '80,0', '80,5', '5,5', '5,40', '0,40');
    await keyboard.press('c');
    await keyboard.press('Shift+E');
    await modeler.type('40');
    await expectStep('Extrusion');
  });

  await test.step('drill a row of holes', async () => {
    await modeler.run('Perspective View');
    await modeler.run('Cylinder');
    await modeler.type('24,-12,-2', '4', '12');
    await modeler.settle();
    await modeler.run('Linear Array');
    await modeler.type('0,0', '16,0', '4', '');
    await modeler.settle();
    await keyboard.press('Escape');
    await keyboard.press('f');
    await modeler.settle();
    await modeler.click([40, -32, 5]);
    for (const x of [24, 40, 56, 72]) await modeler.click([x, -12, 10], { hold: 'Shift' });
    await keyboard.press('Shift+U');
    await expectStep('Difference');
  });

  await test.step('push the end out, and round the inner corner', async () => {
    await keyboard.press('3');
    await modeler.click([80, -20, 2.5]);
    await keyboard.press('e');
    await modeler.type('3');
    await expectStep('Push');
    await keyboard.press('2');
    await modeler.click([5, -20, 5]);
    await keyboard.press('Shift+B');
    await expect(modeler.status).toContainText('Radius');
    await modeler.type('6', '');
    await expectStep('Fillet');
  });

  await test.step('enlarge one hole, and remove another', async () => {
    // The far wall of a hole, just under its mouth.
    const wallOf = (x: number): Vec3 => [x - 2.4, -12 + 3.2, 3.5];
    await keyboard.press('3');
    await modeler.click(wallOf(72));
    await modeler.run('Change Diameter');
    await modeler.type('12');
    await expectStep('Diameter');
    await modeler.click(wallOf(56));
    await keyboard.press('Delete');
    await expectStep('Remove faces');
  });

  await test.step('emboss a word', async () => {
    await modeler.run('Text');
    await modeler.click([17, -35, 5]);
    await expect(modeler.status).toContainText('Type the text');
    await modeler.type('BATTEN');
    await expectStep('Text');
    await modeler.run('Emboss');
    await expect(modeler.status).toContainText('Depth');
    await modeler.type('0.8', '');
    await expectStep('Emboss');
  });

  const { bytes } = await app.receiveFile(() => keyboard.press('ControlOrMeta+s'));
  const document = readProject(bytes);
  const [profile, ...outlines] = objectsOf({ document }, 'curve');
  const [bracket, ...others] = finishedObjects(document).filter(({ id }) => id !== profile.id);
  expect(others).toEqual([]);
  expect(checkGeometry(bracket, { tolerance: document.tolerance }).faults).toEqual([]);

  const section = 83 * 5 + 35 * 5 + (1 - Math.PI / 4) * 6 ** 2;
  const holes = Math.PI * (4 ** 2 + 4 ** 2 + 6 ** 2) * 5;
  const letters = Math.abs(outlines.reduce((sum, { curve }) => sum + areaWithin(curve), 0));
  expect(letters).toBeGreaterThan(200);
  const { volume } = measureFaces(shellFaces(bracket));
  expect(volume).toBeCloseTo(40 * section - holes + 0.8 * letters, 2);
});
