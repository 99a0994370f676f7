import { For, type JSX } from 'solid-js';
import { ANALYSIS_RAMP } from '../../viewport/scene/palette';

/** `stops` are those of a CSS gradient, and by default the analysis ramp. */
export function Legend(props: { ticks: string[]; caption: string; stops?: string[] }): JSX.Element {
  const gradient = (): string => `linear-gradient(to right, ${(props.stops ?? ANALYSIS_RAMP).join()})`;
  return (
    <div role="group" aria-label="Legend">
      <div class="legend-ramp" style={{ background: gradient() }} />
      <div class="legend-ticks">
        <For each={props.ticks}>{(tick) => <span>{tick}</span>}</For>
      </div>
      <p class="muted">{props.caption}</p>
    </div>
  );
}
