import { addObject, createDocument } from '@batten/core/document/create';
import { movePoints } from '@batten/core/document/move-points';
import type { Browser } from '@playwright/test';
import { DocumentStore } from '../../renderer/editor/document-store';
import { liveBytes } from './harness/measure';
import type { Row } from './harness/row';
import { withWindow } from './harness/window';
import { torus } from './interaction/torus';

async function measureInBrowser(browser: Browser, url: string): Promise<Row[]> {
  async function measure(name: string, size?: number) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(url);
    await page.waitForFunction(() => window.bench);
    const result = await page.evaluate(([name, size]) => window.bench[name](size), [name, size]);
    await page.close();
    return result;
  }
  const [small, large] = [await measure('dragVertex', 1000), await measure('dragVertex', 10_000)];
  const [few, many] = [await measure('amongObjects', 20), await measure('amongObjects', 2000)];
  const hover = await measure('hover');
  const twice = (name: string, ours: number, peer: string, value: number): Row => ({
    name,
    unit: 'ms',
    ours,
    peer: { name: peer, value },
    target: { within: 2 },
  });
  const frame = (scene: string, { frame }): Row => ({ name: `Drawing a frame: ${scene}`, unit: 'ms', ours: frame });
  return [
    twice('Drag a vertex, 10,000 faces', large.drag, '1,000 faces', small.drag),
    {
      name: 'Hover, a million triangles',
      unit: 'ms',
      ours: hover.ours,
      peer: { name: 'scene.pick', value: hover.babylon },
      target: { faster: 50 },
    },
    twice('Select one of 2,000 objects', many.select, 'of 20', few.select),
    twice('Move one of 2,000 objects', many.move, 'of 20', few.move),
    frame('1,000-face cage', small),
    frame('10,000-face cage', large),
    frame('20 objects', few),
    frame('2,000 objects', many),
    frame('a million triangles', hover),
  ];
}

function measureHistory(): Row {
  const document = createDocument();
  const cage = torus(100_000);
  const id = addObject(document, { kind: 'cage', ...cage, level: 1, display: 'limit' }, { name: 'Torus' });
  const store = new DocumentStore();
  store.load(document);
  const before = liveBytes();
  for (let edit = 0; edit < 1000; edit++)
    store.commit('Move', movePoints(store.committed().objects[id], new Map([[97 * edit, [edit + 0.5, 0.25, 0.125]]])));
  const megabytes = (liveBytes() - before) / 1e6;
  return {
    name: `History of ${store.steps().length} point edits, 100,000 vertices`,
    unit: 'MB',
    ours: megabytes,
    target: { atMost: 10 },
  };
}

export async function run(): Promise<Row[]> {
  return [measureHistory(), ...(await withWindow([], measureInBrowser))];
}
