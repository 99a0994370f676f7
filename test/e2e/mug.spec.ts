import { unpackPoints, type Vec3 } from '@batten/core/math/vec3';
import { expect, test } from '../support/app-fixture';
import { objectsOf, read } from '../support/model-files';
import { Modeler } from '../support/modeler';
import { polygonFacts } from '../support/polygon-facts';

/** On the wall of the mug. */
const at = (degrees: number, z: number, radius = 40): Vec3 => [
  radius * Math.cos((degrees * Math.PI) / 180),
  radius * Math.sin((degrees * Math.PI) / 180),
  z,
];

test('a mug with a handle and a creased rim is modelled from a cylinder, and exports closed', async ({ page, app }) => {
  const modeler = new Modeler(page);
  const { keyboard } = page;
  await page.getByRole('button', { name: 'SubD', exact: true }).last().click();
  await page.getByRole('button', { name: 'SubD Cylinder' }).click();
  await modeler.fill('Faces along', '5');
  await modeler.type('0,0', '40', '90');
  await keyboard.press('f');
  await modeler.settle();

  await test.step('hollow it from the top', async () => {
    await keyboard.press('3');
    await modeler.click([0, 0, 90]);
    await keyboard.press('e');
    await modeler.type('-80');
    await keyboard.press('i');
    await modeler.type('5');
    await modeler.settle();
  });

  await test.step('bridge two faces of the wall', async () => {
    await modeler.click(at(-15, 27));
    await modeler.click(at(-15, 63), { hold: 'Shift' });
    await keyboard.press('i');
    await modeler.type('3');
    await page.getByRole('group', { name: 'Suggested tools' }).getByRole('button', { name: 'Bridge' }).click();
    await modeler.fill('Bulge', '1.6');
    await modeler.type('5', '');
    await modeler.settle();
  });

  await test.step('crease the rim with the slider', async () => {
    await keyboard.press('2');
    await modeler.click(at(-75, 87, 39));
    await keyboard.press('Alt+l');
    await expect(modeler.status).toContainText('12 edges');
    const { x, y, width, height } = await page.getByRole('slider', { name: 'Sharpness' }).boundingBox();
    await page.mouse.move(x + 5, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width, y + height / 2, { steps: 2 });
    await page.mouse.up();
    await expect(page.getByRole('region', { name: 'Subdivision', exact: true })).toContainText('12 edges');
  });

  await modeler.run('Export');
  const { bytes } = await app.receiveFile(() => page.getByRole('button', { name: 'Export', exact: true }).click());
  const [mug] = objectsOf(await read(bytes), 'mesh');
  const facts = polygonFacts(mug);
  // Closed and consistently wound with an Euler number of 0: one handle.
  expect(facts).toMatchObject({ openEdges: 0, repeatedSides: 0, euler: 0 });
  expect(facts.volume).toBeGreaterThan(0);
  expect(facts.volume).toBeLessThan((Math.PI * 40 ** 2 * 90) / 2);
  // A smooth rim would sink below its cage. A creased one is the circle that was asked for.
  const rim = unpackPoints(mug.points).filter((point) => point[2] > 90 - 1e-9);
  expect(rim.length).toBeGreaterThanOrEqual(24);
  for (const [x, y] of rim) expect(Math.hypot(x, y)).toBeCloseTo(40, 1);
});
