import { translation } from '@batten/core/math/affine';
import { createEffect, createMemo, mapArray, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { MarkLayer, ShapeMark } from '../../editor/marks';
import { Batch, ORDER, relativeTo, type Attributes } from './batch';
import type { MaterialName, Materials, Paint } from './materials';
import { resolveColor, rgbOf } from './palette';
import { ribbonAttributes, ribbonIndices } from './ribbons';
import { LAYERS, UNCLIPPED } from './stage';

const STYLES: Record<
  ShapeMark['type'],
  { material: MaterialName; size: number; opacity: number; lift: number; order: number }
> = {
  triangles: { material: 'fill', size: 1, opacity: 0.42, lift: 0.5, order: ORDER.fill },
  polyline: { material: 'stroke', size: 1.75, opacity: 1, lift: 4, order: ORDER.stroke + 0.5 },
  segments: { material: 'stroke', size: 1.75, opacity: 1, lift: 4, order: ORDER.stroke + 0.5 },
  points: { material: 'dot', size: 9, opacity: 1, lift: 6, order: ORDER.highlight },
};

/** The shapes among the marks; labels are part of the page. */
export function drawMarks({ marks, ghosts }: Editor, materials: Materials): void {
  const hasGhosts = createMemo(() => ghosts().size > 0);
  createEffect(() => {
    // While an input is edited the marks are about that, so the result must not hide them.
    const group = hasGhosts() ? LAYERS.ghosts : LAYERS.model;
    createEffect(mapArray(marks.layers, (layer, index) => drawLayer(materials, layer, index, group)));
  });
}

function drawLayer(materials: Materials, layer: MarkLayer, index: () => number, group: number): void {
  let views: ShapeView[] = [];
  createEffect(() => {
    const shapes = layer.marks().filter((mark): mark is ShapeMark => mark.type !== 'label' && mark.points.length > 0);
    const old = views;
    views = shapes.map((mark, i) =>
      old.at(i)?.become(mark) ? old[i] : new ShapeView(materials, mark, index(), group),
    );
    old.forEach((view, i) => view === views[i] || view.batch.dispose());
  });
  onCleanup(() => views.forEach((view) => view.batch.dispose()));
}

class ShapeView {
  readonly batch: Batch;

  /** Later layers lie over earlier ones. */
  constructor(
    materials: Materials,
    private mark: ShapeMark,
    layerIndex: number,
    group: number,
  ) {
    const { stage } = materials;
    const style = STYLES[mark.type];
    const paint: Paint = (effect) => {
      const { color = 'preview', size = style.size, type } = this.mark;
      effect.setFloat4('baseColor', ...rgbOf(resolveColor(color, stage.palette())), style.opacity);
      effect.setFloat2('sizeAndLift', size, style.lift);
      // What shows through surfaces also shows beyond the clipping plane.
      if (this.mark.onTop) effect.setFloat4('clipping', ...UNCLIPPED);
      if (type === 'points') effect.setFloat3('outline', 1, 1, 1);
    };
    const attributes = attributesOf(mark);
    const indices = style.material === 'stroke' ? ribbonIndices(attributes) : undefined;
    const layer = mark.onTop ? LAYERS.onTop : group;
    this.batch = new Batch(stage, [0, 0, 0], attributes);
    this.batch.place(translation(mark.points[0]));
    this.batch.draw({
      material: materials.get(style.material),
      paint,
      order: style.order + layerIndex / 1000,
      indices,
      layer,
    });
  }

  /** Reuses the buffers, if the other mark fits them: hovering and dragging mostly just move a mark. */
  become(mark: ShapeMark): boolean {
    if (
      mark.type !== this.mark.type ||
      mark.onTop !== this.mark.onTop ||
      mark.points.length !== this.mark.points.length
    )
      return false;
    this.mark = mark;
    this.batch.overwrite(attributesOf(mark));
    this.batch.place(translation(mark.points[0]));
    return true;
  }
}

function attributesOf({ type, points }: ShapeMark): Attributes {
  const values = relativeTo(points[0], points.flat());
  if (type === 'points' || type === 'triangles') return { position: { values, size: 3 } };
  const vertices = [...points.keys()];
  return ribbonAttributes(
    values,
    type === 'polyline' ? vertices.slice(1).flatMap((vertex) => [vertex - 1, vertex]) : vertices,
  );
}
