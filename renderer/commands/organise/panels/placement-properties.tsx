import { moveToLayer } from '@batten/core/document/organise/layers';
import { assignMaterial } from '@batten/core/document/organise/materials';
import type { Id, ModelDocument } from '@batten/core/document/types';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { ChoiceField } from '../../../panels/fields/fields';
import { Section } from '../../../panels/fields/layout';
import { selectedIds } from '../edit-objects';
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
    assign: (draft: ModelDocument, ids: Id[], id: Id) => void,
  ): JSX.Element {
    const value = createMemo(() =>
      new Set(owners().map((object) => object[key])).size === 1 ? owners()[0][key] : MIXED,
    );
    const named = createMemo(() => editor.store.committed()[`${key}s`]);
    const choices = createMemo((): Record<string, string> => ({
      ...Object.fromEntries(Object.entries<{ name: string }>(named()).map(([id, { name }]) => [id, name])),
      ...(value() === MIXED && { [MIXED]: 'Several' }),
    }));
    const onChange = (id: Id): void => commit(`Change ${label}`, (draft) => assign(draft, selectedIds(editor), id));
    return <ChoiceField label={label} choices={choices()} value={value()} onChange={onChange} />;
  }

  return (
    <Show when={owners().length > 0}>
      <Section title="Organise">
        {field('Layer', 'layer', moveToLayer)}
        {field('Material', 'material', assignMaterial)}
      </Section>
    </Show>
  );
}
