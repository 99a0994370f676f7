import { buildConstruction, optionsOf } from '@batten/core/document/construction/build';
import { constructionOf } from '@batten/core/document/construction/follow';
import { findTool, type ToolName } from '@batten/core/document/construction/tools';
import { surfaceTarget } from '@batten/core/document/splines/spline-target';
import type { Construction, Id, ObjectOf } from '@batten/core/document/types';
import { messageOf } from '@batten/core/errors/model-error';
import type { Direction } from '@batten/core/spline/types';
import { createMemo, createSignal, For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { ChoiceField } from '../../panels/fields/fields';
import { Fact, Section } from '../../panels/fields/layout';
import { optionField } from '../../viewport/overlays/options-panel';
import { describeDeviation } from '../curve/deviation';
import { KnotFields } from '../curve/properties/knot-fields';
import { defineFeature } from '../framework/feature';
import type { Option } from '../framework/options';
import { CONSTRUCTION_OPTIONS } from './construction-options';
import { DIRECTION_LABELS, selectedFace } from './surface-steps';

function ConstructionFields(props: { id: Id; recipe: Construction }): JSX.Element {
  const { store, selection } = useEditor();
  const tool = createMemo(() => props.recipe.tool);
  const options = createMemo((): [string, Option][] =>
    findTool(tool()) ? Object.entries<Option>(CONSTRUCTION_OPTIONS[tool() as ToolName]) : [],
  );
  const accuracy = createMemo(() => {
    try {
      return describeDeviation(buildConstruction(store.committed(), props.recipe).deviation, store.committed());
    } catch (error) {
      return messageOf(error);
    }
  });
  const edit = (name: string, change: (surface: ObjectOf<'nurbs'>) => unknown): void =>
    store.commit(name, (draft) => change(draft.objects[props.id] as ObjectOf<'nurbs'>));
  function setOption(key: string, value: Construction['options'][string]): void {
    const changed = { ...props.recipe, options: { ...props.recipe.options, [key]: value } };
    edit('Change Construction', (surface) => (surface.construction = changed));
  }

  return (
    <Section title="Construction">
      <Fact label="Made as">{findTool(tool())?.title ?? tool()}</Fact>
      <For each={options()}>
        {([key, option]) => (
          <>
            {optionField(
              option,
              () => optionsOf(props.recipe)[key],
              (value) => setOption(key, value),
            )}
          </>
        )}
      </For>
      <Fact label="Result">{accuracy()}</Fact>
      <div class="button-row">
        <button
          type="button"
          class="button"
          onClick={() => selection.setObjects(props.recipe.inputs.filter((id) => id in store.committed().objects))}
        >
          Select Curves
        </button>
        <button type="button" class="button" onClick={() => edit('Unlink', (surface) => delete surface.construction)}>
          Unlink
        </button>
      </div>
    </Section>
  );
}

function ConstructionProperties(): JSX.Element {
  const { selection } = useEditor();
  const linked = createMemo(() => {
    const [object, other] = selection.owners();
    const recipe = other ? undefined : constructionOf(object);
    return recipe && { id: object.id, recipe };
  });
  return <Show when={linked()}>{(each) => <ConstructionFields id={each().id} recipe={each().recipe} />}</Show>;
}

function SurfaceProperties(): JSX.Element {
  const editor = useEditor();
  const [direction, setDirection] = createSignal<Direction>('u');
  const target = createMemo(() => {
    const chosen = selectedFace(editor, 'nurbs');
    return chosen && surfaceTarget(chosen.object, chosen.index, direction());
  });
  return (
    <Show when={target()}>
      {(each) => (
        <Section title="Surface">
          <ChoiceField label="Direction" choices={DIRECTION_LABELS} value={direction()} onChange={setDirection} />
          <KnotFields target={each()} />
        </Section>
      )}
    </Show>
  );
}

export default defineFeature({ order: 25, properties: [ConstructionProperties, SurfaceProperties] });
