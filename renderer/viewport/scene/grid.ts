import { planeToWorld, worldToPlane } from '@batten/core/math/plane';
import { scale, type Vec3 } from '@batten/core/math/vec3';
import { createEffect, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { View } from '../camera/views';
import { gridSpacing } from '../snapping/snap';
import { Batch, ORDER } from './batch';
import type { Inks, Paint } from './inks';
import { AXIS_COLORS, rgbOf } from './palette';
import { LAYERS } from './stage';

const SQUARE = new Float32Array([-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]);
const OPACITY = 0.2;

/** Each view's construction plane, behind the model: one square that follows the camera being drawn. */
export function drawGrid({ preferences, views }: Editor, inks: Inks): void {
  const { stage } = inks;
  const batch = new Batch(stage, [0, 0, 0], { position: { values: SQUARE, size: 3 } });

  const layOut = (view: View): { x: number; y: number; reach: number } => {
    const { camera, rect } = view.projection();
    const [x, y, height] = worldToPlane(view.plane(), camera.target);
    const reach = camera.height * Math.max(1, rect.width / rect.height);
    return { x, y, reach: view.isPlan() ? reach : 1.2 * reach + 2 * Math.abs(height) };
  };

  stage.scene.onBeforeCameraRenderObservable.add(() => {
    const plane = stage.currentView().plane();
    const { x, y, reach } = layOut(stage.currentView());
    batch.placeQuietly({
      x: scale(plane.xAxis, reach),
      y: scale(plane.yAxis, reach),
      z: plane.normal,
      offset: planeToWorld(plane, [x, y, 0]),
    });
  });

  const paint: Paint = (effect) => {
    const view = stage.currentView();
    const { x, y, reach } = layOut(view);
    const step = gridSpacing(view.projection());
    const colorOf = (axis: Vec3): string =>
      AXIS_COLORS[axis.findIndex((part) => Math.abs(part) > 0.999)] ?? stage.palette().grid;
    effect.setFloat4('ink', ...rgbOf(stage.palette().grid), OPACITY);
    effect.setFloat4('cells', (x / step) % 100, (y / step) % 100, reach / step, view.isPlan() ? 0 : 1);
    effect.setFloat2('origin', -x / reach, -y / reach);
    effect.setFloat3('xColor', ...rgbOf(colorOf(view.plane().xAxis)));
    effect.setFloat3('yColor', ...rgbOf(colorOf(view.plane().yAxis)));
  };

  createEffect(() => {
    views.constructionPlane();
    if (!preferences.get('showGrid')) return;
    const indices = new Uint32Array([0, 1, 2, 0, 2, 3]);
    batch.draw({ material: inks.get('grid'), paint, order: ORDER.surface, indices, layer: LAYERS.backdrop });
    onCleanup(() => batch.erase());
  });
}
