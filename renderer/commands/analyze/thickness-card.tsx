import { For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import { NumberField } from '../../panels/fields/fields';
import { Fact } from '../../panels/fields/layout';
import { ANALYSIS_RAMP } from '../../viewport/scene/palette';
import { Card } from './card';
import { Legend } from './legend';
import { millimetresPerUnit, minimumInUnits, RAMP_FACTOR, thicknessOf, thinnestWall } from './thickness';

const [THIN, ...RAMP] = ANALYSIS_RAMP.toReversed();
const STOPS = [`${THIN} ${100 / RAMP_FACTOR}%`, `${RAMP[0]} ${100 / RAMP_FACTOR}%`, ...RAMP.slice(1)];

export function ThicknessCard(): JSX.Element {
  const editor = useEditor();
  const { ids, minimum, answers } = thicknessOf(editor);
  const units = (): string => editor.store.committed().units;
  const ticks = (): string[] =>
    Array.from({ length: RAMP_FACTOR + 1 }, (_, i) => formatNumber(i * minimumInUnits(editor), 3));
  return (
    <Show when={ids().length > 0}>
      <Card title="Wall Thickness" onClose={() => ids.set([])}>
        <Legend stops={STOPS} ticks={ticks()} caption={`In ${units()}. Red is below the minimum.`} />
        <NumberField
          label="Minimum"
          unit="length"
          min={1e-6}
          value={minimumInUnits(editor)}
          onChange={(value) => minimum.set(value * millimetresPerUnit(editor))}
        />
        <Show when={answers().size === ids().length} fallback={<p class="muted">Measuring…</p>}>
          <Show when={thinnestWall(editor)}>
            {(wall) => (
              <>
                <Fact label="Thinnest">
                  {formatNumber(wall().thickness, 3)} {units()}
                </Fact>
                <p class={wall().isThin ? 'problem' : 'muted'}>
                  {wall().isThin ? 'Some walls are too thin.' : 'No wall was found below the minimum.'}
                </p>
              </>
            )}
          </Show>
        </Show>
        <For each={[...answers().values()].flatMap(({ problem }) => problem ?? [])}>
          {(problem) => <p class="problem">{problem}</p>}
        </For>
      </Card>
    </Show>
  );
}
