import { expect, test } from '../support/app-fixture';
import { Modeler } from '../support/modeler';

test('masks, knots, joints and constructions are edited in Properties', async ({ page }) => {
  const modeler = new Modeler(page);
  const { keyboard } = page;
  const section = (name: string) => page.getByRole('region', { name, exact: true });
  const field = (name: string) => page.getByRole('textbox', { name, exact: true });
  await modeler.run('Top View');

  await test.step('a typed mask shows the smoothness that can be proved', async () => {
    await modeler.run('Subdivision Curve');
    await modeler.type('-80,0', '-60,40', '-40,-20', '-20,0', '');
    await modeler.fill('Mask', '1 3 1');
    await expect(page.getByRole('alert')).toContainText('Make their sums equal');
    await modeler.fill('Mask', '1 5 10 10 5 1');
    await expect(section('Subdivision curve')).toContainText('Proven C3, B-spline of degree 4');
    await section('Subdivision curve').getByLabel('Scheme').selectOption('Cubic');
  });

  await test.step('its knots move by key and by typing', async () => {
    await section('Subdivision curve').getByRole('button', { name: 'Curve to NURBS' }).click();
    await expect(field('Knots')).toHaveValue('0 0 0 0 1 2 3 3 3 3');
    await page.getByRole('slider', { name: 'Knot 5' }).press('ArrowRight');
    await expect(field('Knots')).toHaveValue('0 0 0 0 1.03 2 3 3 3 3');
    await modeler.fill('Knots', '0 0 0 0 1/2 1/2 3 3 3 3');
    await expect(page.getByRole('slider', { name: 'Knot 6' })).toHaveAttribute('aria-valuenow', '0.5');
  });

  await test.step('a C1 joint of the pen mirrors its handles', async () => {
    await modeler.run('Bézier Pen');
    await modeler.click([10, -30, 0]);
    await modeler.type('40,20', '@20,0', '80,-30', '', '');
    await section('Bézier curve').getByLabel('All joints').selectOption('C1');
    await modeler.click([60, 20, 0]);
    await modeler.fill('Y', '35');
    await modeler.click([20, 5, 0]);
    await expect(field('X')).toHaveValue('20');
    await expect(field('Y')).toHaveValue('5');
  });

  await test.step('an extrusion takes a new distance', async () => {
    await keyboard.press('Shift+E');
    await modeler.type('10');
    await modeler.fill('Distance', '30');
    await expect(field('Z')).toHaveValue('15');
  });
});
