import type { HydrostaticsReport } from '@batten/core/service/inspect/hydrostatics';
import { Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import { Plot } from './plot';
import { readable, readableUnit } from './readable';
import { hydrostaticsOf } from './state';

function SectionPlot(props: { result: HydrostaticsReport }): JSX.Element {
  const unit = (): [string, number] => readableUnit(props.result.maxSectionArea, `${props.result.units}²`);
  return (
    <Plot
      title="Sectional area"
      points={props.result.sections.map(({ x, area }) => [x, area / unit()[1]])}
      describe={([x, area]) =>
        `${formatNumber(area, 4)} ${unit()[0]} at x = ${readable({ value: x, unit: props.result.units })}`
      }
    />
  );
}

function ArmPlot(props: { result: HydrostaticsReport }): JSX.Element {
  const marker = (): { x: number; label: string } | undefined => {
    const { deckEdgeHeel: x, floodingHeel } = props.result;
    if (x === null) return undefined;
    return { x, label: `${x === floodingHeel ? 'Water gets in' : 'Deck edge'} ${readable({ value: x, unit: '°' })}` };
  };
  return (
    <Plot
      title="Righting arm"
      points={props.result.rightingArms.map(({ heel, arm }) => [
        heel,
        Math.abs(arm) < 1e-6 * props.result.draught ? 0 : arm,
      ])}
      describe={([heel, arm]) => `${readable({ value: arm, unit: props.result.units })} at ${formatNumber(heel, 3)}°`}
      xStep={(props.result.floodingHeel ?? 180) > 90 ? 30 : undefined}
      marker={marker()}
    />
  );
}

/** They lie over the viewport, since the sidebar is too narrow for them. */
export function HydrostaticsPlots(): JSX.Element {
  const { answer } = hydrostaticsOf(useEditor());
  return (
    <Show when={answer()?.hydrostatics}>
      {(result) => (
        <section class="hull-plots floating" aria-label="Hydrostatic curves">
          <SectionPlot result={result()} />
          <ArmPlot result={result()} />
        </section>
      )}
    </Show>
  );
}
