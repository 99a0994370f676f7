import type { HydrostaticsSettings } from '@batten/core/document/types';
import { figuresOf } from '@batten/core/hydrostatics/figures';
import type { HydrostaticsReport } from '@batten/core/service/inspect/hydrostatics';
import { Index, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { plural } from '../../editor/selection/describe';
import { ChoiceField, NumberField, ToggleField } from '../../panels/fields/fields';
import { Fact } from '../../panels/fields/layout';
import { Card } from '../analyze/card';
import './hydrostatics.css';
import { readable } from './readable';
import { changeSettings, hullObjects, hydrostaticsOf, selectedSurfaces, shownSettings } from './state';

const shortened = (value: number): number => Number(value.toPrecision(6));

function Settings(props: { settings: HydrostaticsSettings; result?: HydrostaticsReport }): JSX.Element {
  const editor = useEditor();
  const change = (changes: Partial<HydrostaticsSettings>): void => changeSettings(editor, changes);
  const waterline = (): number =>
    props.settings.mass !== undefined && props.result ? shortened(props.result.waterline) : props.settings.waterline;
  const hullChoices = (): Record<string, string> => {
    const chosen = hullObjects(editor.store.committed(), props.settings.objects);
    return {
      shown: 'All that is shown',
      ...(props.settings.objects.length > 0 && {
        chosen: chosen.length === 1 ? chosen[0].name : plural(chosen.length, 'object'),
      }),
      ...(selectedSurfaces(editor).length > 0 && { selection: 'Take the selection' }),
    };
  };
  return (
    <>
      <ChoiceField
        label="Hull"
        choices={hullChoices()}
        value={props.settings.objects.length > 0 ? 'chosen' : 'shown'}
        onChange={(choice) => change({ objects: choice === 'shown' ? [] : selectedSurfaces(editor) })}
      />
      <ToggleField label="Half hull" value={props.settings.half} onChange={(half) => change({ half })} />
      <ChoiceField
        label="Float by"
        choices={{ waterline: 'Waterline', mass: 'Mass' }}
        value={props.settings.mass === undefined ? 'waterline' : 'mass'}
        onChange={(by) =>
          change({ waterline: waterline(), mass: by === 'mass' ? shortened(props.result?.mass ?? 1) : undefined })
        }
      />
      <Show
        when={props.settings.mass}
        fallback={
          <NumberField
            label="Waterline z"
            unit="length"
            value={waterline()}
            onChange={(z) => change({ waterline: z })}
          />
        }
      >
        {(mass) => <NumberField label="Mass, kg" min={1e-9} value={mass()} onChange={(kg) => change({ mass: kg })} />}
      </Show>
      <NumberField
        label="Gravity z"
        unit="length"
        value={props.settings.gravityHeight ?? waterline()}
        onChange={(gravityHeight) => change({ gravityHeight })}
      />
      <NumberField
        label="Water, kg/m³"
        min={1}
        value={props.settings.density}
        onChange={(density) => change({ density })}
      />
    </>
  );
}

function Figures(props: { result: HydrostaticsReport }): JSX.Element {
  const groups = (): ReturnType<typeof figuresOf> =>
    figuresOf(props.result, props.result.units).filter(([, figures]) => figures.length > 0);
  return (
    <Index each={groups()}>
      {(group, index) => (
        <details class="hull-figures" open={index === 0}>
          <summary>{group()[0]}</summary>
          <Index each={group()[1]}>{(figure) => <Fact label={figure().label}>{readable(figure())}</Fact>}</Index>
        </details>
      )}
    </Index>
  );
}

export function HydrostaticsCard(): JSX.Element {
  const editor = useEditor();
  const { open, answer } = hydrostaticsOf(editor);
  return (
    <Show when={shownSettings(editor)}>
      {(settings) => (
        <Card title="Hydrostatics" class="hydrostatics" onClose={() => open.set(false)}>
          <Settings settings={settings()} result={answer()?.hydrostatics} />
          <Show when={!answer()}>
            <p class="muted">Measuring…</p>
          </Show>
          <Show when={answer()?.refusal}>{(refusal) => <p class="problem">{refusal().message}</p>}</Show>
          <Show when={answer()?.hydrostatics}>
            {(result) => (
              <>
                <Index each={result().warnings}>{(warning) => <p class="hull-warning">{warning()}</p>}</Index>
                <div classList={{ muted: answer()?.rough }}>
                  <Figures result={result()} />
                </div>
                <button type="button" class="button" onClick={() => editor.commands.run('analyze.hydrostaticsCsv')}>
                  Export CSV…
                </button>
              </>
            )}
          </Show>
        </Card>
      )}
    </Show>
  );
}
