import { DEFAULT_MATERIAL } from '@batten/core/document/create';
import { addMaterial, changeMaterial, removeMaterial } from '@batten/core/document/organise/materials';
import { DENSITIES, densityName } from '@batten/core/document/organise/densities';
import { rename } from '@batten/core/document/organise/names';
import type { Id, Material } from '@batten/core/document/types';
import { createEffect, createMemo, createSignal, For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { readNumber } from '../../../editor/input/read-number';
import { ChoiceField, SliderField, TextField } from '../../../panels/fields/fields';
import { Section } from '../../../panels/fields/layout';
import { TextInput } from '../../../panels/fields/text-input';
import { assignToSelection, selectedIds, selectedMaterials } from '../edit-objects';
import { useEdit } from './use-edit';

/** New materials take these in turn, so that each can be told from the last. */
const NEW_COLORS = ['#4f8fd9', '#d9674f', '#5fb27a', '#e0b64c', '#9a78d1', '#f0efe9', '#3a3f47'];

export function MaterialsPanel(): JSX.Element {
  const editor = useEditor();
  const { store } = editor;
  const { attempt } = useEdit();
  const materials = createMemo(() => store.document().materials);
  const [picked, setPicked] = createSignal(DEFAULT_MATERIAL);
  const current = (): Id => (picked() in materials() ? picked() : DEFAULT_MATERIAL);
  const ofSelection = createMemo(() => selectedMaterials(editor).at(0));
  createEffect(() => setPicked((before) => ofSelection() ?? before));

  function create(): void {
    const color = NEW_COLORS[(Object.keys(materials()).length - 1) % NEW_COLORS.length];
    let id = current();
    attempt('New Material', (draft) => {
      id = addMaterial(draft, { name: 'Material', color, roughness: 0.4, metalness: 0 });
      assignToSelection(draft, editor, id);
    });
    setPicked(id);
  }

  return (
    <>
      <div class="section">
        <ul class="organise-list materials" aria-label="Materials">
          <For each={Object.keys(materials())}>
            {(id) => (
              <li>
                <button
                  type="button"
                  class="list-row"
                  aria-current={id === current() || undefined}
                  onClick={() => setPicked(id)}
                >
                  <span class="swatch" style={{ background: materials()[id]?.color }} />
                  <span class="truncate">{materials()[id]?.name}</span>
                </button>
              </li>
            )}
          </For>
        </ul>
        <div class="button-row">
          <button
            type="button"
            class="button"
            title="Adds a material and gives it to the selected objects or faces"
            onClick={create}
          >
            New
          </button>
          <button
            type="button"
            class="button"
            title="Gives this material to the selected objects or faces"
            disabled={selectedIds(editor).length === 0}
            onClick={() => attempt('Assign Material', (draft) => assignToSelection(draft, editor, current()))}
          >
            Assign
          </button>
          <button
            type="button"
            class="button"
            disabled={current() === DEFAULT_MATERIAL}
            onClick={() => attempt('Delete Material', (draft) => removeMaterial(draft, store.committed(), current()))}
          >
            Delete
          </button>
        </div>
      </div>
      <Show when={materials()[current()]}>{(material) => <MaterialFields id={current()} material={material()} />}</Show>
    </>
  );
}

function MaterialFields(props: { id: Id; material: Material }): JSX.Element {
  const { store, tools } = useEditor();
  const { commit } = useEdit();
  const change = (fields: Partial<Material>): void =>
    commit('Change Material', (draft) => changeMaterial(draft, props.id, fields));

  function preview(fields: Partial<Material>): void {
    tools.cancel();
    store.preview((draft) => changeMaterial(draft, props.id, fields));
  }

  const slider = (label: string, key: 'roughness' | 'metalness'): JSX.Element => (
    <SliderField
      label={label}
      min={0}
      max={1}
      step={0.01}
      value={props.material[key]}
      onInput={(value) => preview({ [key]: value })}
      onChange={(value) => change({ [key]: value })}
    />
  );

  return (
    <Section title="Material">
      <TextField
        label="Name"
        value={props.material.name}
        onChange={(name) => commit('Rename', (draft) => rename(draft, 'materials', props.id, name))}
      />
      <div class="field">
        <span class="field-label">Colour</span>
        <span class="color-field">
          <input
            type="color"
            aria-label="Pick a colour"
            value={props.material.color}
            onInput={(event) => preview({ color: event.currentTarget.value })}
            onChange={(event) => change({ color: event.currentTarget.value })}
          />
          <TextInput
            label="Colour"
            value={props.material.color}
            onChange={(text) => change({ color: text.trim().replace(/^#?/, '#') })}
          />
        </span>
      </div>
      {slider('Roughness', 'roughness')}
      {slider('Metal', 'metalness')}
      <ChoiceField
        label="Weighs as"
        choices={{
          '': props.material.density ? 'Typed' : 'Not set',
          ...Object.fromEntries(Object.keys(DENSITIES).map((name) => [name, name])),
        }}
        value={densityName(props.material.density) ?? ''}
        onChange={(name) => change({ density: DENSITIES[name] })}
      />
      <TextField
        label="Density, g/cm³"
        value={String(props.material.density ?? '')}
        onChange={(text) =>
          change({ density: text.trim() ? readNumber(text, {}, store.committed().units) : undefined })
        }
      />
    </Section>
  );
}
