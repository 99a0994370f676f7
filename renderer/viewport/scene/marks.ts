import { createEffect, mapArray, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { ShapeMark } from '../../editor/marks';
import { pixelRatio } from '../display/scene-request';
import { Batch, ORDER, relativeTo, strokeBatch } from './batch';
import type { InkName, Inks, Paint } from './inks';
import { resolveColor, rgbOf } from './palette';
import { LAYERS } from './stage';

const STYLES: Record<ShapeMark['type'], { ink: InkName; size: number; opacity: number; lift: number; order: number }> =
  {
    triangles: { ink: 'fill', size: 1, opacity: 0.42, lift: 0.5, order: ORDER.fill },
    polyline: { ink: 'stroke', size: 1.75, opacity: 1, lift: 4, order: ORDER.stroke + 0.5 },
    segments: { ink: 'stroke', size: 1.75, opacity: 1, lift: 4, order: ORDER.stroke + 0.5 },
    points: { ink: 'dot', size: 9, opacity: 1, lift: 6, order: ORDER.highlight },
  };

/** The shapes among the marks; labels are part of the page. Later layers lie over earlier ones. */
export function drawMarks({ marks }: Editor, inks: Inks): void {
  createEffect(
    mapArray(marks.layers, (layer, index) =>
      createEffect(() => {
        for (const mark of layer.marks()) {
          if (mark.type === 'label' || mark.points.length === 0) continue;
          const batch = drawShape(inks, mark, index() / 1000);
          onCleanup(() => batch.dispose());
        }
      }),
    ),
  );
}

function drawShape(inks: Inks, mark: ShapeMark, later: number): Batch {
  const { stage } = inks;
  const style = STYLES[mark.type];
  const origin = mark.points[0];
  const values = relativeTo(origin, mark.points.flat());
  const vertices = [...mark.points.keys()];
  const pairs = mark.type === 'polyline' ? vertices.slice(1).flatMap((vertex) => [vertex - 1, vertex]) : vertices;
  const { batch, indices } =
    style.ink === 'stroke'
      ? strokeBatch(stage, origin, values, pairs)
      : { batch: new Batch(stage, origin, { position: { values, size: 3 } }), indices: undefined };

  const paint: Paint = (effect) => {
    const palette = stage.palette();
    effect.setFloat4('ink', ...rgbOf(resolveColor(mark.color ?? 'preview', palette)), style.opacity);
    effect.setFloat2('nib', (mark.size ?? style.size) * (mark.type === 'points' ? pixelRatio() : 1), style.lift);
    if (mark.type === 'points') effect.setFloat3('outline', 1, 1, 1);
  };
  batch.draw({
    material: inks.get(style.ink),
    paint,
    order: style.order + later,
    indices,
    layer: mark.onTop ? LAYERS.onTop : LAYERS.model,
  });
  return batch;
}
