import type { Recipe } from '@batten/core/document/patches';
import type { CageGeometry } from '@batten/core/document/types';
import { SCHEME_NAMES } from '@batten/core/subdivision/scheme-names';
import type { BoundaryRule } from '@batten/core/subdivision/types';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { plural } from '../../editor/selection/describe';
import { createState } from '../../editor/workspace';
import { ChoiceField, NumberField, SliderField, ToggleField } from '../../panels/fields/fields';
import { Fact, Section } from '../../panels/fields/layout';
import type { Tool } from '../framework/tool';
import { useEdit } from '../organise/panels/use-edit';
import { selectedSharpness, sharpened, SHARPNESS_RANGE } from './crease';
import { HeldCages } from './held-cages';
import { selectedTargets, writeCages } from './targets';

const BOUNDARY_RULES: Record<BoundaryRule, string> = {
  edgesAndCorners: 'Sharp corners',
  edges: 'Smooth corners',
  none: 'No border faces',
};
const DISPLAYS = { limit: 'Limit surface', refined: 'Refined', cage: 'Cage' };
const CREASE_METHODS = { uniform: 'Uniform', chaikin: 'Chaikin', rhino: 'Rhino' };

/** Shows the first selected cage, and changes them all. */
export function CageProperties(): JSX.Element {
  const { selection, tools, core } = useEditor();
  const { commit } = useEdit();
  const cages = createMemo(() => selection.owners('cage'));

  function change(name: string, fields: Partial<CageGeometry>): void {
    const outcomes = cages().map(({ id }) => ({ id, cage: fields }));
    const write: Recipe = (draft) => writeCages(draft, outcomes);
    const refined = cages().filter(({ display }) => (fields.display ?? display) === 'refined');
    if (refined.length === 0) return commit(name, write);
    async function run(tool: Tool): Promise<void> {
      const { keys } = new HeldCages(tool, refined);
      // This refuses a level that gives too many faces.
      for (const [i, { level }] of refined.entries())
        await core.call('refinedFaceCount', { keys: [keys[i]], levels: fields.level ?? level, scheme: fields.scheme });
      tool.commit(write);
    }
    void tools.start({ id: 'subd.properties', title: name, run });
  }

  return (
    <Show when={cages().at(0)}>
      {(cage) => {
        const triangular = (): boolean => ['loop', 'butterfly'].includes(cage().scheme);
        const decays = (): boolean => ['catmull-clark', 'loop'].includes(cage().scheme);
        const otherFaces = (): number => cage().faceSizes.filter((size) => size > 3).length;
        return (
          <Section title="Subdivision">
            <SharpnessSlider />
            <ChoiceField
              label="Scheme"
              choices={SCHEME_NAMES}
              value={cage().scheme}
              onChange={(scheme) => change('Scheme', { scheme })}
            />
            <Show when={triangular() && otherFaces() > 0}>
              <p class="muted">This scheme first cuts {plural(otherFaces(), 'face')} into triangles.</p>
            </Show>
            <ChoiceField
              label="Display"
              choices={DISPLAYS}
              value={cage().display}
              onChange={(display) => change('Display', { display })}
            />
            <NumberField
              label="Level"
              integer
              min={0}
              value={cage().level}
              onChange={(level) => change('Level', { level, display: 'refined' })}
            />
            <ChoiceField
              label="Boundary"
              choices={BOUNDARY_RULES}
              value={cage().boundary}
              onChange={(boundary) => change('Boundary Rule', { boundary })}
            />
            <Show when={decays()} fallback={<p class="muted">This scheme keeps only creases of sharpness 10.</p>}>
              <ChoiceField
                label="Crease rule"
                choices={CREASE_METHODS}
                value={cage().creaseMethod}
                onChange={(creaseMethod) => change('Crease Rule', { creaseMethod })}
              />
            </Show>
            <Show when={cage().scheme === 'doo-sabin'}>
              <ToggleField
                label="Midpoint rule"
                value={Boolean(cage().midpointWeights)}
                onChange={(midpointWeights) => change('Midpoint Rule', { midpointWeights })}
              />
            </Show>
            <Fact label="Creased">
              {plural(cage().creases.length, 'edge')}, {plural(cage().sharpVertices.length, 'point')}
            </Fact>
            <Show when={cage().holes.length > 0}>
              <button type="button" class="button" onClick={() => change('Close Holes', { holes: [] })}>
                Bring back {plural(cage().holes.length, 'face')} marked as holes
              </button>
            </Show>
          </Section>
        );
      }}
    </Show>
  );
}

function SharpnessSlider(): JSX.Element {
  const editor = useEditor();
  const { selection, store, tools } = editor;
  const dragged = createState<number | undefined>(undefined);
  const shows = (): boolean => !tools.active() && selection.edges().length + selection.points().length > 0;

  function preview(sharpness: number): void {
    dragged.set(sharpness);
    store.preview((draft) => writeCages(draft, sharpened(selectedTargets(editor), sharpness)));
  }

  function commit(sharpness: number): void {
    store.commit('Crease', (draft) => writeCages(draft, sharpened(selectedTargets(editor), sharpness)));
    dragged.set(undefined);
  }

  return (
    <Show when={shows()}>
      <SliderField
        label="Sharpness"
        {...SHARPNESS_RANGE}
        value={dragged() ?? selectedSharpness(editor)}
        onInput={preview}
        onChange={commit}
      />
    </Show>
  );
}
