import { shellFaces } from '@batten/core/document/shell-geometry';
import { readProject } from '@batten/core/formats/project/read-project';
import { edgeCurve } from '@batten/core/shell/edges';
import { boundaryCurves } from '@batten/core/shell/face';
import { intersectFaces } from '@batten/core/shell/locate';
import { curvePoint } from '@batten/core/spline/curve/evaluate';
import { sampleParameters } from '@batten/core/spline/knots/knot-vector';
import { expect, test } from '../support/app-fixture';
import { Modeler } from '../support/modeler';

const teapotIn = ({ bytes }) => Object.values(readProject(bytes).objects).find(({ kind }) => kind === 'bezierSet');

test('a round hole through the teapot’s wall crosses a patch border, and is saved and reopened', async ({
  page,
  app,
}) => {
  const modeler = new Modeler(page);
  const figure = async (title) =>
    parseFloat(await page.getByRole('region', { name: title }).locator('.fact').innerText());
  async function area() {
    await modeler.tree.getByText('Teapot').first().click();
    await modeler.run('Area');
    return figure('Area');
  }

  await modeler.openSample('Utah teapot');
  const whole = await area();
  await modeler.run('Front View');
  await modeler.run('Circle');
  await modeler.type('6,-150,60', '15');
  await page.keyboard.press('t');
  await expect(page.getByRole('region', { name: 'Trim options' })).toContainText('0 removed');
  await modeler.settle();
  await modeler.click([10, -76, 62]);
  await expect(page.getByRole('region', { name: 'Trim options' })).toContainText('1 removed');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Trim options' })).toBeHidden();
  const holed = await area();
  // The wall leans by less than 25 degrees there, so the hole is a little larger than its circle.
  expect((whole - holed) / (Math.PI * 15 ** 2)).toBeGreaterThan(1);
  expect((whole - holed) / (Math.PI * 15 ** 2)).toBeLessThan(1.1);

  const saved = await app.receiveFile(() => page.keyboard.press('ControlOrMeta+s'));
  const faces = shellFaces(teapotIn(saved));
  const trimmed = faces.filter(({ loops }) => loops.length > 0);
  expect(trimmed).toHaveLength(2);
  for (const face of trimmed) {
    const rim = edgeCurve(
      face,
      boundaryCurves(face).findIndex(({ degree }) => degree > 1),
    );
    for (const [x, , z] of sampleParameters(rim.degree, rim.knots, 1).map((t) => curvePoint(rim, t))) {
      expect(Math.hypot(x - 6, z - 60)).toBeCloseTo(15, 3);
    }
  }
  const hits = intersectFaces(faces, { origin: [6, -150, 60], direction: [0, 1, 0] });
  expect(hits.map(({ point }) => Math.sign(point[1]))).toEqual([1]);

  await modeler.run('New');
  await expect(modeler.tree.getByText('Teapot')).toBeHidden();
  await app.chooseFiles(saved.path, () => page.keyboard.press('ControlOrMeta+o'));
  expect(await area()).toBe(holed);

  await test.step('the (u, v) panel cuts the reopened face, drags a point, and undo restores it', async () => {
    await modeler.run('Front View');
    await modeler.run('Trim Loops');
    await modeler.settle();
    await modeler.click([40, -60, 70]);
    await page.getByRole('button', { name: 'Draw a circle' }).click();
    const plane = page.getByRole('application', { name: 'Parameter plane' });
    for (const x of [110, 135]) await plane.click({ position: { x, y: 110 } });
    await page.getByRole('button', { name: 'Bake and Edit' }).click();
    await page.getByRole('combobox', { name: 'Loop' }).selectOption('2');
    await expect(page.getByRole('combobox', { name: 'Loop' })).toHaveValue('2');
    const { x, y } = await plane.boundingBox();
    await page.mouse.move(x + 135, y + 110);
    await page.mouse.down();
    await page.mouse.move(x + 150, y + 110, { steps: 2 });
    await page.mouse.up();
    // The core makes the step, and Undo must not overtake it.
    await modeler.settle();
    const u = page.getByRole('textbox', { name: 'u', exact: true });
    const dragged = Number(await u.inputValue());
    await page.keyboard.press('ControlOrMeta+z');
    // Fifteen pixels of a square that is drawn about 220 wide.
    expect(dragged - Number(await u.inputValue())).toBeCloseTo(15 / 220, 2);
    await page.keyboard.press('4');
    expect(await area()).toBeLessThan(holed - 10);
    await page.keyboard.press('ControlOrMeta+z');
    expect(await area()).toBe(holed);
  });
});
