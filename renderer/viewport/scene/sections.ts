import type { Id } from '@batten/core/document/types';
import { dot } from '@batten/core/math/vec3';
import { createEffect, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { Section } from '../clipping/section';
import { Batch, ORDER } from './batch';
import { LineSet } from './line-set';
import { seesThrough } from './look';
import type { Materials, Paint } from './materials';
import { rgbOf, type Rgb } from './palette';
import { UNCLIPPED } from './stage';

const OUTLINE_WIDTH = 1.75;

/** Where the clipping plane cuts the model: a line round every cut, and a cap on those of solids. */
export function drawSections(editor: Editor, materials: Materials): void {
  const { displays, workspace, sections, preferences, ghosts } = editor;
  const { stage } = materials;
  const drawn = new Map<Section, () => void>();
  const isBare = (): boolean => seesThrough(preferences.get('displayMode'));

  const capPaint: Paint = (effect) => {
    const facing = Math.abs(dot(workspace.clipping()?.normal ?? [0, 0, 1], stage.currentView().projection().forward));
    const color = rgbOf(stage.palette().cap).map((part) => part * (0.85 + 0.15 * facing)) as Rgb;
    effect.setFloat4('baseColor', ...color, 1);
    effect.setFloat2('sizeAndLift', 1, 0.1);
  };
  const outlinePaint: Paint = (effect) => {
    effect.setFloat4('baseColor', ...rgbOf(stage.palette()[isBare() ? 'cap' : 'edge']), 1);
    effect.setFloat2('sizeAndLift', OUTLINE_WIDTH, 3);
    effect.setFloat4('clipping', ...UNCLIPPED);
  };

  function draw({ origin, positions, outline, triangles }: Section): () => void {
    const lines = new LineSet(materials, origin, positions, outline);
    lines.draw({ paint: outlinePaint, order: ORDER.edge });
    const cap = new Batch(stage, origin, { position: { values: positions, size: 3 } });
    if (!isBare()) cap.draw({ material: materials.cap(), paint: capPaint, order: ORDER.surface, indices: triangles });
    return () => [lines, cap].forEach((part) => part.dispose());
  }

  function keepOnly(wanted: Set<Section>): void {
    for (const [section, erase] of drawn) {
      if (wanted.has(section)) continue;
      erase();
      drawn.delete(section);
    }
  }

  createEffect(() => {
    if (!stage.isClipped()) return;
    isBare();
    onCleanup(() => keepOnly(new Set()));
    createEffect(() => {
      displays.revision();
      // An object that is being moved has left its cut behind.
      const isAtRest = (id: Id): boolean => !workspace.carried().has(id) && !ghosts().has(id);
      const wanted = new Set(
        displays
          .ids()
          .filter(isAtRest)
          .flatMap((id) => sections.of(id) ?? []),
      );
      keepOnly(wanted);
      for (const section of wanted) if (!drawn.has(section)) drawn.set(section, draw(section));
    });
  });
}
