import { expect, test } from '../support/app-fixture';
import { Modeler } from '../support/modeler';

const cameraOf = async (page) => JSON.parse(await page.locator('.view-frame.active').getAttribute('data-camera'));
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** Counts the page's draw calls. */
const countDraws = (page) =>
  page.evaluate(() => {
    const { drawElements } = WebGL2RenderingContext.prototype;
    window.draws = 0;
    WebGL2RenderingContext.prototype.drawElements = function (...values) {
      window.draws++;
      drawElements.apply(this, values);
    };
  });

test('the camera follows mouse, keys and cube, and draws only on change', async ({ page }) => {
  const modeler = new Modeler(page);
  await modeler.openSample('Flange');
  const onRim = [20, -45, 10];
  const start = await modeler.locate(onRim);
  const home = await cameraOf(page);
  const dragRight = async (right, down) => {
    await modeler.hover(onRim);
    const { x, y } = await modeler.locate(onRim);
    await page.mouse.down({ button: 'right' });
    await page.mouse.move(x + right, y + down, { steps: 2 });
    await page.mouse.up({ button: 'right' });
  };

  await test.step('orbit and zoom keep what is under the cursor in place', async () => {
    await dragRight(60, 20);
    expect((await cameraOf(page)).yaw).toBeLessThan(home.yaw - 0.2);
    await page.mouse.move(start.x, start.y);
    await page.mouse.wheel(0, -200);
    await expect.poll(async () => (await cameraOf(page)).height).toBeLessThan(0.8 * home.height);
    expect(apart(await modeler.locate(onRim), start)).toBeLessThan(2);
  });

  await test.step('a plan view pans with the same button', async () => {
    await page.keyboard.press('5');
    await page.keyboard.press('f');
    await expect(page.getByRole('group', { name: 'Top view' })).toBeVisible();
    const before = await modeler.locate(onRim);
    await dragRight(40, -30);
    expect(apart(await modeler.locate(onRim), { x: before.x + 40, y: before.y - 30 })).toBeLessThan(2);
  });

  await test.step('the cube, and four views that each maximise', async () => {
    await page.keyboard.press('8');
    await page.locator('[data-face="Right"]').click();
    expect(await cameraOf(page)).toMatchObject({ yaw: 0, pitch: 0, perspective: false });
    await page.keyboard.press('0');
    await expect(page.locator('.view-frame')).toHaveCount(4);
    await page.getByRole('group', { name: 'Front view' }).getByRole('button', { name: 'Maximise this view' }).click();
    await expect(page.locator('.view-frame')).toHaveAttribute('aria-label', 'Front view');
  });

  await test.step('nothing is drawn at rest, and a lost context comes back with the same picture', async () => {
    const picture = () => page.locator('canvas').screenshot();
    await page.mouse.move(0, 0);
    await modeler.settle();
    const before = await picture();
    await countDraws(page);
    await page.mouse.move(5, 5);
    await picture();
    expect(await page.evaluate(() => window.draws)).toBe(0);

    await page.locator('canvas').evaluate((canvas) => {
      const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      canvas.addEventListener('webglcontextlost', () => setTimeout(() => extension.restoreContext()));
      extension.loseContext();
    });
    await page.waitForFunction(() => window.draws > 0);
    await expect.poll(async () => (await picture()).equals(before)).toBe(true);
  });
});

test('typing, history, rebinding and preferences', async ({ page }) => {
  const modeler = new Modeler(page);
  await modeler.openSample('Flange');
  await modeler.click([20, -45, 10]);
  const height = page.getByRole('textbox', { name: 'Z', exact: true });

  await test.step('a value typed mid-drag wins over the mouse', async () => {
    const { x, y } = await modeler.pressHandle('Move along Z');
    await page.mouse.move(x, y - 30);
    await modeler.type('1,2 cm');
    await page.mouse.up();
    await expect(height).toHaveValue('30');
  });

  await test.step('0/0 is refused at the field', async () => {
    await modeler.fill('Z', '0/0');
    await expect(page.getByRole('alert')).toHaveText('“0/0” is not a finite number.');
    await page.keyboard.press('Escape');
    await expect(height).toHaveValue('30');
  });

  await test.step('undo in a text field undoes only the typing, and markup stays a name', async () => {
    const name = page.getByRole('textbox', { name: 'Name' });
    await name.click();
    await page.keyboard.type('x');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(name).toHaveValue('Flange');
    await expect(height).toHaveValue('30');
    await modeler.fill('Name', '<b>"Hub"</b>');
    await expect(modeler.tree).toHaveText('<b>"Hub"</b>');
  });

  await test.step('the history list jumps', async () => {
    await page.getByRole('tab', { name: 'History' }).click();
    await expect(page.getByRole('list', { name: 'History' }).getByRole('button')).toHaveText([
      'Start',
      'Move Flange',
      'Rename <b>"Hub"</b>',
    ]);
    await page.getByRole('button', { name: 'Start', exact: true }).click();
    await expect(modeler.tree).toHaveText('Flange');
  });

  await test.step('a rebound key and the theme outlast a restart', async () => {
    await page.keyboard.press('?');
    await page.getByRole('textbox', { name: 'Search shortcuts' }).fill('top view');
    await page.getByRole('button', { name: 'Shortcut for Top View' }).click();
    await page.keyboard.press('q');
    await page.keyboard.press('Escape');
    await modeler.run('Switch Theme');
    await page.reload();
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
    await page.keyboard.press('q');
    await expect(page.getByRole('group', { name: 'Top view' })).toBeVisible();
  });
});
