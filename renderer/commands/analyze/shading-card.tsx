import { length, normalize, type Vec3 } from '@batten/core/math/vec3';
import { ModelError } from '@batten/core/errors/model-error';
import { WORLD_XY } from '@batten/core/math/plane';
import { Match, Show, Switch, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { parsePoint } from '../../editor/input/coordinates';
import { formatNumber } from '../../editor/input/expression';
import type { SurfaceAnalysis } from '../../editor/workspace';
import { NumberField, SliderField, TextField, ToggleField } from '../../panels/fields/fields';
import { Card } from './card';
import { curvatureLimit } from './curvature-range';
import { Legend } from './legend';

export const SHADING_TITLES: Record<SurfaceAnalysis['type'], string> = {
  zebra: 'Zebra Stripes',
  gaussian: 'Gaussian Curvature',
  mean: 'Mean Curvature',
  draft: 'Draft Angle',
};

type Zebra = Extract<SurfaceAnalysis, { type: 'zebra' }>;
type Draft = Extract<SurfaceAnalysis, { type: 'draft' }>;
type CurvatureMap = Exclude<SurfaceAnalysis, Zebra | Draft>;

function ZebraControls(props: { zebra: Zebra }): JSX.Element {
  const { analysis } = useEditor().workspace;
  const setStripes = (stripes: number): void => analysis.set({ ...props.zebra, stripes });
  return (
    <>
      <SliderField
        label="Stripes"
        min={2}
        max={60}
        step={1}
        integer
        value={props.zebra.stripes}
        onInput={setStripes}
        onChange={setStripes}
      />
      <ToggleField
        label="Vertical"
        value={props.zebra.vertical}
        onChange={(vertical) => analysis.set({ ...props.zebra, vertical })}
      />
      <p class="muted">Stripes jump at a crease, kink at a G1 seam, and flow over a G2 seam.</p>
    </>
  );
}

function MapControls(props: { map: CurvatureMap }): JSX.Element {
  const editor = useEditor();
  const setRange = (low: number, high: number): void => {
    if (low >= high) throw new ModelError('The low end of the range must be below the high end.');
    editor.workspace.analysis.set({ type: props.map.type, low, high });
  };
  const fit = (): void => {
    const limit = curvatureLimit(editor, props.map.type);
    if (limit) setRange(-limit, limit);
  };
  const caption = (): string => {
    const { units } = editor.store.committed();
    return props.map.type === 'gaussian'
      ? `In 1/${units}². Saddles are negative.`
      : `In 1/${units}. Hollows are negative.`;
  };
  return (
    <>
      <Legend
        ticks={[props.map.low, (props.map.low + props.map.high) / 2, props.map.high].map((tick) =>
          formatNumber(tick, 3),
        )}
        caption={caption()}
      />
      <NumberField label="Low" value={props.map.low} onChange={(low) => setRange(low, props.map.high)} />
      <NumberField label="High" value={props.map.high} onChange={(high) => setRange(props.map.low, high)} />
      <button type="button" class="button" onClick={fit}>
        Fit Range
      </button>
    </>
  );
}

function DraftControls(props: { draft: Draft }): JSX.Element {
  const { workspace, store, views } = useEditor();
  const pull = (direction: Vec3): void => {
    if (length(direction) === 0) throw new ModelError('The direction has no length. Type one such as 0, 0, 1.');
    workspace.analysis.set({ ...props.draft, direction: normalize(direction) });
  };
  const degrees = (): string => `${formatNumber(props.draft.degrees, 3)}°`;
  return (
    <>
      <Legend
        ticks={[`−${degrees()}`, '0°', degrees()]}
        caption="Red frees in the pull direction, blue against it, and green has no draft."
      />
      <NumberField
        label="Angle"
        unit="angle"
        min={0.01}
        max={90}
        value={props.draft.degrees}
        onChange={(value) => workspace.analysis.set({ ...props.draft, degrees: value })}
      />
      <TextField
        label="Pull"
        value={props.draft.direction.map((value) => formatNumber(value, 4)).join(', ')}
        onChange={(text) => pull(parsePoint(text, { units: store.committed().units, plane: WORLD_XY }))}
      />
      <button type="button" class="button" onClick={() => pull(views.active().projection().frame.normal)}>
        Pull Towards Me
      </button>
    </>
  );
}

export function ShadingCard(): JSX.Element {
  const { analysis } = useEditor().workspace;
  const ofType = <T extends SurfaceAnalysis>(...types: T['type'][]): T | undefined =>
    types.some((type) => type === analysis()?.type) ? (analysis() as T) : undefined;
  return (
    <Show when={analysis()}>
      {(shown) => (
        <Card title={SHADING_TITLES[shown().type]} onClose={() => analysis.set(undefined)}>
          <Switch>
            <Match when={ofType<Zebra>('zebra')}>{(zebra) => <ZebraControls zebra={zebra()} />}</Match>
            <Match when={ofType<Draft>('draft')}>{(draft) => <DraftControls draft={draft()} />}</Match>
            <Match when={ofType<CurvatureMap>('gaussian', 'mean')}>{(map) => <MapControls map={map()} />}</Match>
          </Switch>
        </Card>
      )}
    </Show>
  );
}
