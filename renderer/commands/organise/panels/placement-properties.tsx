import { moveToLayer } from '@batten/core/document/organise/layers';
import type { Id, ModelDocument } from '@batten/core/document/types';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { ChoiceField } from '../../../panels/fields/fields';
import { Section } from '../../../panels/fields/layout';
import { assignToSelection, selectedMaterials, selectedResults } from '../edit-objects';
import { useEdit } from './use-edit';

const MIXED = 'mixed';

/** The layer and the material of the selected objects. */
export function PlacementProperties(): JSX.Element {
  const editor = useEditor();
  const { commit } = useEdit();
  const owners = createMemo(() => editor.selection.owners());

  function field(
    label: string,
    key: 'layer' | 'material',
    present: () => Id[],
    assign: (draft: ModelDocument, id: Id) => void,
  ): JSX.Element {
    const value = createMemo(() => (new Set(present()).size === 1 ? present()[0] : MIXED));
    const named = createMemo(() => editor.store.committed()[`${key}s`]);
    const choices = createMemo((): Record<string, string> => ({
      ...Object.fromEntries(Object.entries<{ name: string }>(named()).map(([id, { name }]) => [id, name])),
      ...(value() === MIXED && { [MIXED]: 'Several' }),
    }));
    const onChange = (id: Id): void => commit(`Change ${label}`, (draft) => assign(draft, id));
    return <ChoiceField label={label} choices={choices()} value={value()} onChange={onChange} />;
  }

  return (
    <Show when={owners().some(({ consumed }) => !consumed)}>
      <Section title="Organise">
        {field(
          'Layer',
          'layer',
          () => owners().map(({ layer }) => layer),
          (draft, id) => moveToLayer(draft, selectedResults(editor), id),
        )}
        {field(
          'Material',
          'material',
          () => selectedMaterials(editor),
          (draft, id) => assignToSelection(draft, editor, id),
        )}
      </Section>
    </Show>
  );
}
