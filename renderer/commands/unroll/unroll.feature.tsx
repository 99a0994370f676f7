import type { UnrollAnswer } from '@batten/core/service/handlers/unroll';
import { createMemo, createSignal, For, type JSX } from 'solid-js';
import { ToggleField } from '../../panels/fields/fields';
import { SheetDialog } from '../drawing/sheet-dialog';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import './unroll.css';

function PanelsDialog(props: { answer: UnrollAnswer; onClose: () => void }): JSX.Element {
  const [omitted, setOmitted] = createSignal<string[]>([]);
  const sheet = createMemo(() => {
    const { layers, ...rest } = props.answer.sheet;
    return { ...rest, layers: layers.filter(({ name }) => !omitted().includes(name)) };
  });
  const optional = (): string[] => props.answer.sheet.layers.flatMap(({ name }) => (name === 'Cut' ? [] : name));
  return (
    <SheetDialog
      title="Unroll"
      stem={props.answer.sheet.title}
      sheet={sheet()}
      warnings={props.answer.warnings.slice(0, 3)}
      onClose={props.onClose}
    >
      <For each={optional()}>
        {(name) => (
          <ToggleField
            label={name}
            value={!omitted().includes(name)}
            onChange={(shown) => setOmitted(shown ? omitted().filter((each) => each !== name) : [...omitted(), name])}
          />
        )}
      </For>
      <ul class="unrolled-panels" aria-label="Panels">
        <For each={props.answer.panels}>
          {({ name, strain }) => (
            <li>
              <span>{name}</span>
              <span class="muted">{strain}</span>
            </li>
          )}
        </For>
      </ul>
    </SheetDialog>
  );
}

const unroll = defineCommand({
  id: 'surface.unroll',
  title: 'Unroll',
  description: 'Lays the selected faces, or all, flat as panels to cut, and saves them as PDF, SVG or DXF.',
  keywords: 'flatten develop pattern template plywood sheet metal plate expansion strain export',
  menu: 'Surface',
  section: 'Panels',
  icon: drawnIcon('M3 17a3 3 0 0 0 3 3h15V8H9', 'M9 17V7a3 3 0 0 0-6 0v10a3 3 0 0 1 6 0'),
  fits: ({ selection }) => selection.owners().some(({ kind }) => kind === 'nurbs' || kind === 'bezierSet'),
  async action(editor) {
    const { selection, longWork, dialogs, files } = editor;
    const faces = selection.ofType('face').map(({ id, face }) => ({ id, face }));
    const objects = selection.owners().flatMap(({ id, kind }) => (kind === 'curve' ? [] : id));
    const answer = await longWork.call('Unroll', 'unroll', {
      title: `${files.name()} panels`,
      ...(faces.length > 0 ? { faces } : objects.length > 0 && { objects }),
    });
    await dialogs.show((close) => <PanelsDialog answer={answer} onClose={() => close()} />);
  },
});

export default defineFeature({ commands: [unroll] });
