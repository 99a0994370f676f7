import { memoize } from '@batten/core/math/memoize';
import type { DrawingRequest } from '@batten/core/service/handlers/drawings';
import DraftingCompassIcon from 'lucide-solid/icons/drafting-compass';
import ShipIcon from 'lucide-solid/icons/ship';
import type { Editor } from '../../editor/editor';
import { createState, type State } from '../../editor/workspace';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { hullObjects } from '../hydrostatics/state';
import { DrawingDialog } from './drawing-dialog';

type Kind = DrawingRequest['kind'];

/** The options last until another document is opened. */
const optionsOf = memoize<Editor, Map<Kind, State<DrawingRequest>>>(() => new Map());

function unavailable({ store, rebuilder }: Editor): string | undefined {
  if (hullObjects(store.committed(), []).length === 0) return 'There are no surfaces to draw.';
  return rebuilder.isIdle() ? undefined : 'Wait until the steps are rebuilt.';
}

async function open(editor: Editor, kind: Kind): Promise<void> {
  const { hydrostatics } = editor.store.committed();
  const waterline = hydrostatics?.mass === undefined ? hydrostatics?.waterline : undefined;
  const options = optionsOf(editor).get(kind) ?? createState<DrawingRequest>({ kind, waterline });
  optionsOf(editor).set(kind, options);
  await editor.dialogs.show((close) => <DrawingDialog options={options} onClose={() => close()} />);
}

const drawing = defineCommand({
  id: 'file.drawing',
  title: 'Drawing',
  description: 'Draws hidden-line views to scale with overall dimensions, and saves them as PDF, SVG or DXF.',
  keywords: 'export print plot technical 2d blueprint sheet orthographic',
  menu: 'File',
  section: 'Exchange',
  icon: DraftingCompassIcon,
  unavailable,
  action: (editor) => open(editor, 'views'),
});

const linesPlan = defineCommand({
  id: 'file.linesPlan',
  title: 'Lines Plan',
  description: 'Draws a hull’s stations, waterlines and buttocks to scale, and saves them as PDF, SVG or DXF.',
  keywords: 'boat ship body half-breadth profile lofting export print',
  menu: 'File',
  section: 'Exchange',
  icon: ShipIcon,
  unavailable,
  action: (editor) => open(editor, 'lines'),
});

export default defineFeature({
  order: 22,
  commands: [drawing, linesPlan],
  install(editor) {
    editor.store.committedChanged.on(({ patches }) => {
      if (!patches) optionsOf(editor).clear();
    });
  },
});
