import { planeToWorld, worldToPlane } from '@batten/core/math/plane';
import { scale, type Vec3 } from '@batten/core/math/vec3';
import { createEffect, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { View } from '../camera/views';
import { gridSpacing } from '../snapping/snap';
import { Batch, ORDER, SQUARE } from './batch';
import type { Materials, Paint } from './materials';
import { AXIS_COLORS, rgbOf } from './palette';
import { LAYERS } from './stage';

const OPACITY = 0.24;

/** Each view's construction plane, behind the model: one square that follows the camera being drawn. */
export function drawGrid({ preferences, views }: Editor, materials: Materials): void {
  const { stage } = materials;
  const batch = new Batch(stage, [0, 0, 0], { position: { values: SQUARE.corners, size: 3 } });

  const layOut = (view: View): { x: number; y: number; radius: number } => {
    const { camera, rect } = view.projection();
    const [x, y, height] = worldToPlane(view.plane(), camera.target);
    const radius = camera.height * Math.max(1, rect.width / rect.height);
    return { x, y, radius: view.isPlan() ? radius : 1.2 * radius + 2 * Math.abs(height) };
  };

  stage.scene.onBeforeCameraRenderObservable.add(() => {
    const plane = stage.currentView().plane();
    const { x, y, radius } = layOut(stage.currentView());
    batch.placeQuietly({
      x: scale(plane.xAxis, radius),
      y: scale(plane.yAxis, radius),
      z: plane.normal,
      offset: planeToWorld(plane, [x, y, 0]),
    });
  });

  const paint: Paint = (effect) => {
    const view = stage.currentView();
    const { x, y, radius } = layOut(view);
    const step = gridSpacing(view.projection());
    const colorOf = (axis: Vec3): string =>
      AXIS_COLORS[axis.findIndex((part) => Math.abs(part) > 0.999)] ?? stage.palette().grid;
    effect.setFloat4('baseColor', ...rgbOf(stage.palette().grid), OPACITY);
    effect.setFloat4('cells', (x / step) % 100, (y / step) % 100, radius / step, view.isPlan() ? 0 : 1);
    effect.setFloat2('origin', -x / radius, -y / radius);
    effect.setFloat3('xColor', ...rgbOf(colorOf(view.plane().xAxis)));
    effect.setFloat3('yColor', ...rgbOf(colorOf(view.plane().yAxis)));
  };

  createEffect(() => {
    views.constructionPlane();
    if (!preferences.get('showGrid') || stage.shot()?.bare) return;
    batch.draw({
      material: materials.get('grid'),
      paint,
      order: ORDER.surface,
      indices: SQUARE.triangles,
      layer: LAYERS.backdrop,
    });
    onCleanup(() => batch.erase());
  });
}
