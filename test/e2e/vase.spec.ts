import { expect, test } from '../support/app-fixture';
import { Modeler } from '../support/modeler';

/** π ∫ r² dz, from the recursive definition of B-splines alone. */
function volumeOfRevolution({ degree, knots, points }) {
  const ramp = (t, from, to) => (to > from ? (t - from) / (to - from) : 0);
  const basis = (i, p, t) =>
    p === 0
      ? Number(knots[i] <= t && t < knots[i + 1])
      : ramp(t, knots[i], knots[i + p]) * basis(i, p - 1, t) +
        (1 - ramp(t, knots[i + 1], knots[i + p + 1])) * basis(i + 1, p - 1, t);
  const at = (t, axis) =>
    points.reduce((sum, x, k) => (k % 3 === axis ? sum + x * basis((k - axis) / 3, degree, t) : sum), 0);
  const steps = 10_000;
  let volume = 0;
  for (let i = 0; i < steps; i++) {
    volume +=
      Math.PI * at((i + 0.5) / steps, 0) ** 2 * (at(Math.min((i + 1) / steps, 1 - 1e-12), 2) - at(i / steps, 2));
  }
  return volume;
}

test('a revolved vase follows its profile, and its volume is the integral of that profile', async ({ page, app }) => {
  const modeler = new Modeler(page);
  const { keyboard, mouse } = page;
  const select = (name: string) => modeler.tree.getByText(name, { exact: true }).click();
  async function measuredVolume() {
    await select('Revolution');
    await modeler.run('Volume');
    const text = await page.getByRole('region', { name: 'Volume', exact: true }).getByText('mm³').textContent();
    return parseFloat(text);
  }

  await test.step('draw the profile and revolve it', async () => {
    await modeler.run('Front View');
    await keyboard.press('n');
    await modeler.type('0,0', '25,0', '60,20', '10,55', '30,80', '0,80', '');
    await keyboard.press('Shift+R');
    await modeler.type('', '');
    await expect(page.getByRole('region', { name: 'Step' })).toContainText('Exact');
  });
  const before = await measuredVolume();

  await test.step('drag a control point and a knot', async () => {
    await select('Curve');
    await modeler.click([60, 0, 20]);
    await modeler.dragHandle('Move along X', 40, 0);
    const knot = page.getByRole('slider', { name: 'Knot 5' });
    await knot.hover();
    const { x, y } = await knot.boundingBox();
    await mouse.down();
    await mouse.move(x + 35, y, { steps: 2 });
    await mouse.up();
  });

  await test.step('editing the vase itself bakes it once agreed, until undo', async () => {
    await select('Revolution');
    await keyboard.press('1');
    // Its top is at the edge of the view, where the arrow would not fit.
    await mouse.move(600, 400);
    await mouse.wheel(0, 400);
    await modeler.settle();
    await modeler.click([0, 0, 80]);
    await modeler.typeOnHandle('Move along Z', '5');
    await page
      .getByRole('dialog', { name: 'Bake “Revolution”?' })
      .getByRole('button', { name: 'Bake and Edit' })
      .click();
    await expect(page.getByRole('region', { name: 'Step' })).toBeHidden();
    await keyboard.press('ControlOrMeta+z');
    await expect(page.getByRole('region', { name: 'Step' })).toBeVisible();
  });

  const after = await measuredVolume();
  const saved = await app.receiveFile(() => keyboard.press('ControlOrMeta+s'));
  const [{ curve }] = Object.values<{ curve }>(JSON.parse(saved.text).document.objects);
  expect(curve.points[6]).toBeGreaterThan(62);
  expect(curve.knots[4]).toBeGreaterThan(0.4);
  expect(after).toBeGreaterThan(1.02 * before);
  expect(after / volumeOfRevolution(curve)).toBeCloseTo(1, 5);
});
