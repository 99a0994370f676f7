import { expect, test, vi } from 'vitest';
import { Preferences } from '../../../../renderer/editor/preferences';
import { gridScale } from '../../../../renderer/viewport/overlays/grid-scale';
import { clearBackground } from '../../../../renderer/viewport/picture/matte';
import { planShot } from '../../../../renderer/viewport/picture/plan-shot';
import { headlessEditor } from '../../../support/headless-editor';

test('preferences from before there was a choice of shading keep their values', () => {
  const preferences = new Preferences({ displayMode: 'shaded', showGrid: false }, vi.fn());
  const keys = ['displayMode', 'showGrid', 'shading', 'ambientOcclusion', 'groundShadow'] as const;
  expect(keys.map((key) => preferences.get(key))).toEqual(['shaded', false, 'studio', true, true]);
});

test('the grid states its spacing as the view zooms', () => {
  const view = headlessEditor().editor.views.active();
  const scaleAt = (height, units) => {
    view.setCamera({ ...view.camera(), height });
    return gridScale(view.projection(), units);
  };
  expect(scaleAt(200, 'mm')).toBe('Grid 10 mm · bold 100 mm');
  expect(scaleAt(0.5, 'in')).toBe('Grid 0.01 in · bold 0.1 in');
});

test.each([
  [3200, 1200],
  [400, 1000],
])('a picture of %d by %d holds the whole view, centred and undistorted', (width, height) => {
  const { views } = headlessEditor().editor;
  const corner = views.active().projection().unproject({ x: 0, y: 0 });
  const { density, views: shown } = planShot(views, { width, height }, false);
  const { x, y } = shown[0].projection().project(corner);
  const fit = Math.min(width / 800, height / 600);
  expect(x * density).toBeCloseTo((width - 800 * fit) / 2, 6);
  expect(y * density).toBeCloseTo((height - 600 * fit) / 2, 6);
});

test('a picture that is too large is refused', () => {
  expect(() => planShot(headlessEditor().editor.views, { width: 8000, height: 8000 }, false)).toThrow('smaller size');
});

test('colour and opacity come back from two backgrounds', () => {
  const pixels = [
    [200, 100, 50, 255],
    [200, 100, 50, 51],
    [0, 0, 0, 0],
  ];
  const over = (background) =>
    new Uint8ClampedArray(
      pixels.flatMap(([r, g, b, a]) => [...[r, g, b].map((part) => (part * a + background * (255 - a)) / 255), 255]),
    );
  const result = over(0);
  clearBackground(result, over(255));
  expect([...result]).toEqual(pixels.flat());
});
