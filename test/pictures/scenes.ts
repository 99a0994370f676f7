import { expect } from '@playwright/test';
import samples from '../../assets/samples/index.json';
import type { Modeler } from '../support/modeler';

type Take = (path: string, clip?: object) => Promise<void>;

const image = (name: string) => `docs/images/${name}.webp`;
const select = (modeler: Modeler, name: string, modifiers = []) =>
  modeler.tree.getByText(name, { exact: true }).click({ modifiers });

/** The selection may have opened the group already, and a click would then fold it. */
async function showTools({ page }: Modeler, name: string) {
  const group = page.getByRole('navigation').getByRole('button', { name, exact: true }).first();
  if ((await group.getAttribute('aria-expanded')) === 'false') await group.click();
}

async function thumbnails(modeler: Modeler, take: Take) {
  const { page } = modeler;
  await page.setViewportSize({ width: 1400, height: 665 });
  await modeler.run('Show Grid');
  await page.locator('.view-frame').evaluate((frame) => (frame.style.visibility = 'hidden'));
  for (const { name, title } of samples) {
    await modeler.run('Samples');
    await modeler.openSample(title);
    if (name === 'mouse') {
      await modeler.hover([4, 0, 16]);
      await page.mouse.wheel(0, -220);
    }
    await page.mouse.move(0, 0);
    await take(`assets/samples/${name}.webp`, { ...(await page.locator('canvas').boundingBox()), scale: 0.55 });
  }
}

async function readme(modeler: Modeler, take: Take) {
  await modeler.openSample('Mouse');
  await showTools(modeler, 'Solid');
  await modeler.click([-10, -8, 38], { double: true });
  await modeler.settle();
  await modeler.click([-26, -28, 39]);
  await modeler.page.mouse.move(0, 0);
  await take(image('window'));
}

async function start(modeler: Modeler, take: Take) {
  await modeler.status.waitFor();
  await take(image('start'));
}

/** The steps of docs/tutorial.md, one for one. */
async function tutorial(modeler: Modeler, take: Take) {
  const { page } = modeler;
  const { keyboard } = page;
  await modeler.status.waitFor();
  await keyboard.press('6');
  await keyboard.press('n');
  await modeler.type('0,0', '25,0', '60,20', '10,55', '30,80', '');
  await keyboard.press('Shift+R');
  await modeler.type('', '');
  await keyboard.press('8');
  await keyboard.press('Shift+F');
  await select(modeler, 'Curve');
  await modeler.click([60, 0, 20]);
  await modeler.dragHandle('Move along X', 40, 10);
  await take(image('tutorial-vase'));
  await keyboard.press('z');
  await showTools(modeler, 'Analyze');
  await take(image('tutorial-zebra'));
  await keyboard.press('z');

  await select(modeler, 'Revolution');
  await keyboard.press('h');
  await select(modeler, 'Curve');
  await keyboard.press('h');
  await showTools(modeler, 'SubD');
  await modeler.run('SubD Box');
  await modeler.type('-30,-20', '30,20', '20');
  await keyboard.press('f');
  await modeler.settle();
  await keyboard.press('3');
  await modeler.click([-12, -8, 20]);
  await modeler.click([-12, 8, 20], { hold: 'Shift' });
  await keyboard.press('e');
  await modeler.type('25');
  await keyboard.press('Shift+F');
  await keyboard.press('6');
  await keyboard.press('Alt+z');
  await keyboard.press('2');
  await modeler.settle();
  await modeler.drag([-40, 0, 4], [40, 0, -4]);
  await keyboard.press('Shift+C');
  await modeler.type('');
  await keyboard.press('Alt+z');
  await keyboard.press('8');
  await keyboard.press('Escape');
  await keyboard.press('Shift+F');
  await take(image('tutorial-cage'));

  await keyboard.press('4');
  await showTools(modeler, 'Solid');
  await modeler.run('Cylinder');
  await modeler.type('16,0,-5', '5', '40');
  await select(modeler, 'Box');
  await select(modeler, 'Cylinder', ['ControlOrMeta']);
  await keyboard.press('Shift+U');
  await expect(modeler.tree.getByText('Cylinder')).toBeHidden({ timeout: 120_000 });
  await keyboard.press('Escape');
  await keyboard.press('ControlOrMeta+e');
  await page.getByLabel('Format').selectOption('STL');
  await page.getByText('The mesh is closed').waitFor();
  await take(image('tutorial-export'));
}

export const SCENES = { thumbnails, readme, start, tutorial };
