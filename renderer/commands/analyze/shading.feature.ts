import { createEffect, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { SurfaceAnalysis } from '../../editor/workspace';
import { defineCommand, type Command } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { curvatureLimit } from './curvature-range';
import { SHADING_TITLES } from './shading-card';

/** Maps whose range has yet to be fitted, because their curvatures are still on the way. */
const unfitted = new WeakSet<SurfaceAnalysis>();

function curvatureMap(type: 'gaussian' | 'mean'): SurfaceAnalysis {
  const map = { type, low: -1, high: 1 };
  unfitted.add(map);
  return map;
}

function shading(
  type: SurfaceAnalysis['type'],
  start: (editor: Editor) => SurfaceAnalysis,
  description: Pick<Command, 'description' | 'icon' | 'keywords' | 'shortcut'>,
): Command {
  const checked = ({ workspace }: Editor): boolean => workspace.analysis()?.type === type;
  return defineCommand({
    ...description,
    id: `analyze.${type}`,
    title: SHADING_TITLES[type],
    menu: 'Analyze',
    section: 'Shading',
    checked,
    action: (editor) => editor.workspace.analysis.set(checked(editor) ? undefined : start(editor)),
  });
}

const BALL = 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0';

export default defineFeature({
  order: 80,
  commands: [
    shading('zebra', () => ({ type: 'zebra', stripes: 14, vertical: false }), {
      description: 'Lays stripes over the surfaces, which show dents and the continuity of seams.',
      keywords: 'reflection lines fairness',
      shortcut: 'Z',
      icon: drawnIcon(BALL, 'M4.5 7q7.5 4 15 0M3 11.5q9 5 18 0M4.5 16.5q7.5 3.5 15 0'),
    }),
    shading('gaussian', () => curvatureMap('gaussian'), {
      description:
        'Colours surfaces by the product of their principal curvatures, which is zero where they can be unrolled.',
      keywords: 'map developable',
      icon: drawnIcon('M3 6q9 8 18 0l-3 13q-6-7-12 0z', 'M12 10v5.5'),
    }),
    shading('mean', () => curvatureMap('mean'), {
      description: 'Colours surfaces by the mean of their principal curvatures.',
      keywords: 'map convex concave',
      icon: drawnIcon('M3 17a9 11 0 0 1 18 0q-9 5-18 0z', 'M12 6q-4 5-3 13.3'),
    }),
    shading('draft', ({ views }) => ({ type: 'draft', direction: views.active().plane().normal, degrees: 5 }), {
      description: 'Colours surfaces by their angle to the direction in which a mould is pulled.',
      keywords: 'undercut mold taper overhang',
      icon: drawnIcon('M4 21l3-11h10l3 11z', 'M12 7V2M9.5 4.5L12 2l2.5 2.5'),
    }),
  ],
  install(editor) {
    const { workspace, scheduler } = editor;
    createEffect(() => {
      const map = workspace.analysis();
      if (!map || !unfitted.has(map) || (map.type !== 'gaussian' && map.type !== 'mean')) return;
      const timer = setInterval(() => {
        const limit = scheduler.allCurrent() ? curvatureLimit(editor, map.type) : undefined;
        if (limit) workspace.analysis.set({ type: map.type, low: -limit, high: limit });
      }, 60);
      onCleanup(() => clearInterval(timer));
    });
  },
});
