import axe from 'axe-core';
import { expect, test } from '../support/app-fixture';
import { Modeler } from '../support/modeler';

async function seriousFaults(page) {
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false, resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`),
    );
}

/** Parts of the window that reach past its edge or lie over each other. */
const layoutFaults = (page) =>
  page.evaluate(() => {
    const parts = [
      '.menu-bar',
      '.palette-button',
      '.toolbar',
      '.sidebar',
      '.prompt',
      '.snap-toggles',
      '.mesh-figures',
      '.mode-bar',
      '.view-title',
      '.orientation-cube',
    ];
    const boxes = parts.flatMap((part) =>
      [...document.querySelectorAll(part)].map((element) => ({ part, ...element.getBoundingClientRect().toJSON() })),
    );
    const outside = boxes.filter(
      ({ left, top, right, bottom }) => left < 0 || top < 0 || right > innerWidth + 0.5 || bottom > innerHeight + 0.5,
    );
    const overlap = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
    const pairs = boxes.flatMap((a, i) =>
      boxes
        .slice(0, i)
        .filter((b) => overlap(a, b))
        .map((b) => `${a.part} on ${b.part}`),
    );
    return [...outside.map(({ part }) => `${part} outside`), ...pairs];
  });

test('axe finds no serious fault in either theme, and the layout holds from 1024x700 to 4K', async ({ page }) => {
  const modeler = new Modeler(page);
  await modeler.status.waitFor();
  await page.evaluate(axe.source);
  const check = async (state) => expect.soft(await seriousFaults(page), state).toEqual([]);
  await check('start screen, dark');
  await modeler.run('Switch Theme');
  await check('start screen, light');
  await modeler.openSample('Propeller');
  await modeler.tree.getByRole('treeitem').first().click();

  for (const theme of ['light', 'dark']) {
    await check(`properties, ${theme}`);
    await modeler.run('Scale');
    await modeler.type('0/0');
    for (const tab of ['Layers', 'Materials', 'History']) {
      await page.getByRole('tab', { name: tab }).click();
      await check(`${tab} with a tool and a message, ${theme}`);
    }
    await page.getByRole('tab', { name: 'Properties' }).click();
    await page.keyboard.press('Escape');
    await page.keyboard.press('ControlOrMeta+k');
    await check(`palette, ${theme}`);
    await page.keyboard.press('Escape');
    await modeler.run('Switch Theme');
  }

  await modeler.run('Four Views');
  await modeler.run('Scale');
  for (const [width, height] of [
    [1024, 700],
    [3840, 2160],
  ]) {
    await page.setViewportSize({ width, height });
    await expect.poll(() => layoutFaults(page), { message: `${width}x${height}` }).toEqual([]);
  }
});
