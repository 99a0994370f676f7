import { SHELL_KINDS } from '@batten/core/document/shell-geometry';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { plural } from '../../editor/selection/describe';
import { NumberField } from '../../panels/fields/fields';
import { Fact, Section } from '../../panels/fields/layout';
import { findOpenEdges } from '../analyze/guide-marks';
import type { ShellObject } from './shell-items';

export function ShellProperties(): JSX.Element {
  const editor = useEditor();
  const { selection, store } = editor;
  const shell = createMemo(() =>
    selection.owners().length === 1 ? selection.owners(...SHELL_KINDS).at(0) : undefined,
  );

  function describeEdges(object: ShellObject): string {
    const open = findOpenEdges(editor, [object]).places.length;
    if (object.hidden || !editor.displays.get(object.id)) return '…';
    return open === 0 ? 'Closed' : plural(open, 'open edge');
  }

  function setTolerance({ joinTolerance, ...object }: ShellObject, value: number): void {
    if (value === (joinTolerance ?? 0)) return;
    store.commit(
      'Join Tolerance',
      (draft) => void (draft.objects[object.id] = { ...object, ...(value > 0 && { joinTolerance: value }) }),
    );
  }

  return (
    <Show when={shell()}>
      {(object) => (
        <Section title="Edges">
          <Fact label="State">{describeEdges(object())}</Fact>
          <NumberField
            label="Join within"
            unit="length"
            min={0}
            value={object().joinTolerance ?? 0}
            onChange={(value) => setTolerance(object(), value)}
          />
          <Show when={object().joinTolerance === undefined}>
            <p class="muted">At 0 it follows the object’s size.</p>
          </Show>
        </Section>
      )}
    </Show>
  );
}
