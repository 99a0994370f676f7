import { controlLines, controlPoints } from '@batten/core/document/control-net';
import type { Id, SceneObject } from '@batten/core/document/types';
import { memoize } from '@batten/core/math/memoize';
import { pointAt } from '@batten/core/math/vec3';
import { createEffect, createMemo, mapArray, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import { Batch, ORDER, relativeTo } from './batch';
import { LineSet } from './line-set';
import type { Materials, Paint } from './materials';
import { rgbOf } from './palette';
import { LAYERS } from './stage';

const DOT_LIFT = 5;
/** A larger net keeps to hairlines, since its ribbons would be built again on every move of a drag. */
const MAX_RIBBONS = 5000;

/** The control nets of the objects being worked on. */
export function drawNets(editor: Editor, materials: Materials): void {
  createEffect(
    mapArray(
      () => [...editor.netsShown()],
      (id) => drawNet(editor, materials, id),
    ),
  );
}

/** Equal for two versions of an object whose nets differ only in where the points are. */
const wiringOf = memoize((object: SceneObject): unknown[] => {
  const count = controlPoints(object).length;
  if (object.kind === 'cage' || object.kind === 'mesh') return [count, object.corners];
  if (object.kind === 'nurbs')
    return object.faces.flatMap(({ surface }) => [surface.knotsU.length - surface.degreeU, surface.points.length]);
  return [count, object.kind === 'bezierSet' ? object.patches : object.curve];
});

function drawNet({ store, workspace, ghosts }: Editor, materials: Materials, id: Id): void {
  const { stage } = materials;
  const object = createMemo<SceneObject | undefined>(() => store.document().objects[id]);
  const isGhost = createMemo(() => ghosts().has(id));
  const wired = createMemo(object, undefined, {
    equals: (a, b) =>
      Boolean(
        a && b && wiringOf(a).length === wiringOf(b).length && wiringOf(a).every((part, i) => part === wiringOf(b)[i]),
      ),
  });

  createEffect(() => {
    const first = wired();
    if (!first) return;
    let shown = controlPoints(first);
    const origin = pointAt(shown, 0);
    const values = relativeTo(origin, shown);
    const batch = new Batch(stage, origin, { position: { values, size: 3 } });
    const diameter = shown.length > 3000 ? 6 : 8;

    const layer = first.kind === 'curve' ? LAYERS.onTop : isGhost() ? LAYERS.ghosts : LAYERS.model;
    const linePaint: Paint = (effect) => {
      effect.setFloat4('baseColor', ...rgbOf(stage.palette().net), 0.85);
      effect.setFloat2('sizeAndLift', 1, 1);
    };
    const dotPaint: Paint = (effect) => {
      effect.setFloat4('baseColor', ...rgbOf(stage.palette().dot), 1);
      effect.setFloat3('outline', ...rgbOf(stage.palette().dotOutline));
      effect.setFloat2('sizeAndLift', diameter, DOT_LIFT);
    };
    const indices = distinctLines(controlLines(first));
    const asHairlines = stage.hairlinesSuit() || indices.length > 2 * MAX_RIBBONS;
    const ribbons = asHairlines ? undefined : new LineSet(materials, origin, values, indices);
    const lines = { paint: linePaint, order: ORDER.fill, layer };
    if (ribbons) ribbons.draw(lines);
    else batch.draw({ ...lines, material: materials.get('hairline'), indices });
    batch.draw({ material: materials.get('dot'), paint: dotPaint, order: ORDER.dot, layer });
    onCleanup(() => [batch, ribbons].forEach((part) => part?.dispose()));

    createEffect(() => {
      const points = controlPoints(object() ?? first);
      // The object is about to be wired anew.
      if (points === shown || points.length !== shown.length) return;
      for (let i = 0; i < points.length; i++) if (points[i] !== shown[i]) values[i] = points[i] - origin[i % 3];
      shown = points;
      batch.upload('position');
      ribbons?.upload();
    });
    // Once the move is committed the points themselves have moved, though the mesh may still be on its way.
    createEffect(() => {
      const map = workspace.carried().get(id);
      for (const part of [batch, ribbons]) part?.place(map?.committed ? undefined : map);
    });
  });
}

/** Lines are blended, so one drawn twice would look darker. */
function distinctLines(pairs: number[]): Uint32Array {
  const seen = new Set<number>();
  const lines: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    const key = Math.min(pairs[i], pairs[i + 1]) * 2 ** 26 + Math.max(pairs[i], pairs[i + 1]);
    if (!seen.has(key)) lines.push(pairs[i], pairs[i + 1]);
    seen.add(key);
  }
  return new Uint32Array(lines);
}
