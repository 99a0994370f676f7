import { SHELL_KINDS } from '@batten/core/document/shell-geometry';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import { plural } from '../../editor/selection/describe';
import { TextField } from '../../panels/fields/fields';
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

  const describeTolerance = ({ joinTolerance }: ShellObject): string =>
    joinTolerance === undefined ? 'Automatic' : `${formatNumber(joinTolerance, 4)} ${store.committed().units}`;

  function setTolerance({ joinTolerance, ...object }: ShellObject, text: string): void {
    const value = /^\s*(auto\w*)?\s*$/i.test(text)
      ? 0
      : readNumber(text, { unit: 'length', min: 0 }, store.committed().units);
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
          <TextField
            label="Join within"
            value={describeTolerance(object())}
            onChange={(text) => setTolerance(object(), text)}
          />
        </Section>
      )}
    </Show>
  );
}
