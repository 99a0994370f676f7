import { finishedObjects } from '@batten/core/document/construction/extract';
import { shellFaces } from '@batten/core/document/shell-geometry';
import { readProject } from '@batten/core/formats/project/read-project';
import { unpackPoints, type Vec3 } from '@batten/core/math/vec3';
import { describeObject } from '@batten/core/service/describe-object';
import { expect, test } from '../support/app-fixture';
import { facesOfModel, measureModel, objectsOf, read } from '../support/model-files';
import { Modeler } from '../support/modeler';
import { facesOf, polygonFacts } from '../support/polygon-facts';

const SLOW = { timeout: 120_000 };
/** The middle point of the cage's top. */
const CROWN: Vec3 = [0, 0, 36];

/** The heights at which an upright line meets a mesh of triangles, from below. */
function crossings(mesh, x: number, y: number) {
  const points = unpackPoints(mesh.points);
  const heights = facesOf(mesh).flatMap((face) => {
    const [a, b, c] = face.map((vertex) => points[vertex]);
    const area = (p: Vec3, q: Vec3) => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
    const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
    return u * v > 0 && v * w > 0 ? (u * a[2] + v * b[2] + w * c[2]) / (u + v + w) : [];
  });
  return heights.sort((a, b) => a - b);
}

test('a hollowed, split, slotted and filleted mouse follows its cage and its sizes', async ({ page, app }) => {
  const modeler = new Modeler(page);
  const { keyboard, mouse } = page;
  const results = modeler.tree.getByRole('treeitem', { level: 1 });
  const row = (name: string) => modeler.tree.getByRole('treeitem', { name, exact: true }).last();
  const step = (title: string) => page.getByRole('region', { name: `Step: ${title}` });
  const unfinished = modeler.tree.locator('[data-state]');
  const exporting = page.getByRole('region', { name: 'Export options' });
  async function rename(from: string, to: string) {
    await row(from).dblclick();
    await keyboard.type(to);
    await keyboard.press('Enter');
  }
  async function exportAs(format: string) {
    await keyboard.press('ControlOrMeta+e');
    await exporting.getByLabel('Format').selectOption(format);
    await modeler.settle();
    const { bytes, name } = await app.receiveFile(() => exporting.getByRole('button', { name: 'Export' }).click());
    await expect(exporting).toBeHidden();
    return read(bytes, name);
  }

  await test.step('hollow a cage and split it', async () => {
    await modeler.run('SubD Box');
    await modeler.type('-50,-30', '50,30', '36');
    await rename('Box', 'Mouse');
    await modeler.run('Hollow');
    await modeler.type('');
    await expect(modeler.status).toContainText('Thickness');
    await modeler.type('2', '');
    await expect(step('Hollow')).toBeVisible(SLOW);
    await modeler.run('Front View');
    await modeler.run('Split by Plane');
    await modeler.type('60,12', '-60,12');
    await expect(results).toHaveCount(2, SLOW);
  });

  await test.step('cut a slot into the top, and round its edges', async () => {
    await modeler.run('Top View');
    await modeler.run('Box');
    await modeler.type('12,-4,20', '32,4,20', '30');
    await rename('Box', 'Slot');
    await modeler.settle();
    await modeler.click([-20, 10, 36]);
    await modeler.click([22, 0, 50], { hold: 'Shift' });
    await keyboard.press('Shift+U');
    await expect(step('Difference')).toBeVisible(SLOW);
    await keyboard.press('2');
    await modeler.settle();
    for (const y of [-4, 4]) await modeler.click([18, y, 35], { hold: 'Shift' });
    await expect(modeler.status).toContainText('2 edges');
    await keyboard.press('Shift+B');
    await expect(modeler.status).toContainText('Radius');
    await modeler.type('0.6', '');
    await expect(step('Fillet')).toBeVisible(SLOW);
  });

  await test.step('drag a point of the cage', async () => {
    await modeler.run('Perspective View');
    await modeler.run('Frame All');
    await modeler.settle();
    await modeler.click([-20, -15, 33], { double: true });
    await expect(page.getByRole('group', { name: 'Input being edited' })).toContainText('Editing the source');
    await modeler.settle();
    await keyboard.press('1');
    await modeler.click(CROWN);
    const { x, y } = await modeler.pressHandle('Move along Z');
    await mouse.move(x, y - 60, { steps: 2 });
    await expect(modeler.status).toContainText('Provisional');
    await mouse.up();
  });

  await test.step('change the slot and the wall without waiting for the rebuild', async () => {
    await row('Slot').click();
    await modeler.fill('Depth', '10');
    await row('Hollow').click();
    await modeler.fill('Thickness', '1.5');
    await expect(modeler.tree.locator('[data-state=rebuilding]')).toHaveCount(0, SLOW);
    expect(await unfinished.count()).toBe(0);
    await expect(modeler.status).not.toContainText('Provisional');
  });

  await test.step('a fillet that is too large fails, until undo', async () => {
    await row('Fillet').click();
    await modeler.fill('Radius', '9');
    await expect(row('Fillet')).toHaveAccessibleDescription(/^Fillet failed: ./, SLOW);
    await keyboard.press('ControlOrMeta+z');
    await expect(modeler.messages).not.toContainText('keeps its last shape');
    await expect(step('Fillet').getByRole('textbox', { name: 'Radius' })).toHaveValue(/^0\.6/);
    expect(await unfinished.count()).toBe(0);
  });

  const saved = await test.step('save and reopen', async () => {
    const file = await app.receiveFile(() => keyboard.press('ControlOrMeta+s'));
    await modeler.run('New');
    await expect(results).toHaveCount(0);
    await app.chooseFiles(file.path, () => modeler.run('Open…'));
    await expect(results).toHaveCount(2);
    expect(await unfinished.count()).toBe(0);
    return readProject(file.bytes);
  });

  const [mesh] = objectsOf(await exportAs('STL'), 'mesh');
  const facts = polygonFacts(mesh);
  // A bowl, and a bowl with one hole.
  expect(facts).toMatchObject({ openEdges: 0, repeatedSides: 0, euler: 2 });
  const crown = Math.max(...unpackPoints(objectsOf({ document: saved }, 'cage')[0].points).map(([, , z]) => z));
  expect(crown).toBeGreaterThan(40);
  // A regular point of a Catmull-Clark cage has the weight 4/9 in its own limit.
  const top = 36 + (4 / 9) * (crown - 36);
  const heights = [0, 1.5, top - 1.5, top].map((z) => expect.closeTo(z, 0.5));
  expect(crossings(mesh, 0.1, 0.2)).toEqual(heights);
  // The slot reached to y = 4, and now reaches to 6.
  expect([5.8, 6.2].map((y) => crossings(mesh, 22, y).length)).toEqual([2, 4]);

  const solids = await exportAs('STEP');
  expect(solids.notes.filter(({ skipped }) => skipped)).toEqual([]);
  expect(solids.objects.map((object) => describeObject(object).closed)).toEqual([true, true]);
  expect(measureModel(solids).volume / facts.volume).toBeCloseTo(1, 2);
  const faces = finishedObjects(saved).flatMap(shellFaces);
  expect(facesOfModel(solids)).toHaveLength(faces.length);
  expect(faces.filter(({ id }) => id.startsWith('fillet'))).toHaveLength(2);
});
