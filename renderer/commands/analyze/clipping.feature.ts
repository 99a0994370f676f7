import type { Plane } from '@batten/core/math/plane';
import { flipPlane, planeFacing } from '../../viewport/clipping/clipping-plane';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { axisFacing, clipAcross } from './clipping';

const place = { menu: 'Analyze', section: 'Clipping' } as const;

const toggle = defineCommand({
  ...place,
  id: 'analyze.clipping',
  title: 'Clipping Plane',
  description: 'Cuts the model open on screen, so that its walls can be seen, or shows it whole again.',
  keywords: 'section cross-section cutaway slice inside wall clip',
  shortcut: 'Alt+C',
  icon: drawnIcon('M3 8h12v13H3Z', 'M3 8l6-5h12v13l-6 5M15 8l6-5', 'M3 15l7-7M8 21l7-7M3 21 15 9'),
  checked: ({ workspace }) => workspace.clipping() !== undefined,
  action(editor) {
    if (editor.workspace.clipping()) editor.workspace.clipping.set(undefined);
    else clipAcross(editor, axisFacing(editor));
  },
});

const flip = defineCommand({
  ...place,
  id: 'analyze.flipClipping',
  title: 'Flip Clipping Plane',
  description: 'Shows the other side of the clipping plane.',
  icon: drawnIcon('M12 3v18', 'M8 8l-4 4 4 4M16 8l4 4-4 4'),
  unavailable: ({ workspace }) => (workspace.clipping() ? undefined : 'Turn the clipping plane on first.'),
  action({ workspace }) {
    const plane = workspace.clipping();
    workspace.clipping.set(plane && flipPlane(plane));
  },
});

const atFace = defineCommand({
  ...place,
  id: 'analyze.clipAtSurface',
  title: 'Clip at Surface',
  description: 'Lays the clipping plane against a surface, where you click.',
  keywords: 'section face',
  icon: drawnIcon('M2 14l6-6h14l-6 6Z', 'M5 17v4h11v-4M12 11V3'),
  async run(tool) {
    const { picker, selection, workspace } = tool.editor;
    const plane = await tool.step<Plane>((done) => ({
      prompt: 'Click a surface',
      onMove: (pointer) => selection.hover(picker.surface(pointer)?.item),
      onPress(pointer) {
        const hit = picker.surface(pointer);
        if (hit) done(planeFacing(hit.position, hit.normal, pointer.projection.frame.normal));
      },
    }));
    workspace.clipping.set(plane);
  },
});

export default defineFeature({
  order: 79,
  commands: [toggle, flip, atFace],
  // A plane that suited one document might hide the whole of the next.
  install: ({ store, workspace }) =>
    store.committedChanged.on(({ patches }) => patches ?? workspace.clipping.set(undefined)),
});
