import { resultsIn } from '@batten/core/document/construction/state';
import { readProject } from '@batten/core/formats/project/read-project';
import { faceBounds } from '@batten/core/shell/bounds';
import { expect, test } from '../support/app-fixture';
import { dragCutter, writeLiveCut } from '../support/live-cut';
import { Modeler } from '../support/modeler';
import { volumeOf } from '../support/solids';

test('a result follows its cutter at once, and a second core makes it exact', async ({
  page,
  app,
  driver: { desktop },
}) => {
  const modeler = new Modeler(page);
  const stepCores = () =>
    desktop.electron.evaluate(({ app }) =>
      app.getAppMetrics().flatMap(({ name, pid }) => (name === 'Batten Steps' ? pid : [])),
    );
  const secondCores = async () => (desktop ? (await stepCores()).length : page.workers().length - 1);
  await app.chooseFiles(await writeLiveCut(app.folder), () => modeler.run('Open…'));
  await expect(modeler.status).toContainText(/[1-9][\d,]* triangles/);
  await modeler.settle();
  expect(await secondCores()).toBe(0);

  await dragCutter(page);
  await modeler.settle();
  await expect(modeler.status).not.toContainText('Provisional');
  expect(await secondCores()).toBe(1);

  if (desktop) {
    process.kill((await stepCores())[0], 'SIGKILL');
    await expect.poll(() => desktop.log()).toContain('(Batten Steps)');
    await dragCutter(page);
    await modeler.settle();
    expect(desktop.log()).not.toContain('(Batten Core)');
  }
  const saved = readProject((await app.receiveFile(() => modeler.run('Save'))).bytes);
  const shown = (name) => Object.values(saved.objects).find((object) => object.name === name && !object.consumed);
  const floor = faceBounds(shown('Cutter').faces).min[2];
  expect(floor).toBeLessThan(10);
  expect(volumeOf(shown('Block'))).toBeCloseTo(32_000 - 100 * (20 - Math.max(0, floor)), 5);
  expect([...resultsIn(saved, 'stale'), ...resultsIn(saved, 'failed')]).toEqual([]);
});
