import { For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { SNAP_KINDS, type SnapKind } from '../../editor/preferences';
import { describeSelection, formatCount } from '../../editor/selection/describe';
import { SNAP_LABELS } from '../../viewport/snapping/snap';
import { RebuildStatus } from './rebuild-status';

const SHORT_LABELS: Record<SnapKind, string> = {
  grid: 'Grid',
  end: 'End',
  middle: 'Mid',
  centre: 'Cen',
  controlPoint: 'Point',
  onCurve: 'Curve',
  onSurface: 'Surface',
  intersection: 'Int',
  axis: 'Axis',
};

export function StatusBar(): JSX.Element {
  const { tools, selection, displays, scheduler, longWork, rebuilder, stepPreviews } = useEditor();
  const working = (): boolean =>
    scheduler.busy() ||
    stepPreviews.busy() ||
    rebuilder.current() !== undefined ||
    longWork.current() !== undefined ||
    Boolean(tools.active()?.working());
  return (
    <footer class="status-area">
      <div class="status-bar" role="status" aria-label="Status" aria-atomic="false" data-busy={working()}>
        <Show
          when={tools.active()}
          fallback={<span class="prompt muted truncate">{describeSelection(selection)}</span>}
        >
          {(tool) => (
            <span class="prompt">
              <strong>{tool().title}</strong>
              <span class="truncate" title={tools.step()?.prompt}>
                {tools.step()?.prompt ?? 'Working…'}
              </span>
              <PromptInput />
            </span>
          )}
        </Show>
        <Show when={displays.provisionalIds().length > 0}>
          <span class="provisional" title="Hatched shapes are rough previews, until their steps have been rebuilt">
            Provisional
          </span>
        </Show>
        <RebuildStatus />
        <SnapToggles />
        <span
          class="mesh-figures muted"
          aria-live="off"
          title="Triangles shown, and the time that the last meshing took"
        >
          {formatCount(displays.triangleCount())} triangles ·{' '}
          {scheduler.milliseconds().toFixed(scheduler.milliseconds() < 10 ? 1 : 0)} ms
        </span>
      </div>
    </footer>
  );
}

function PromptInput(): JSX.Element {
  const { tools, preferences } = useEditor();
  function onKeyDown(event: KeyboardEvent): void {
    // In Rhino the space bar is a second Enter.
    if (event.key === 'Enter' || (event.key === ' ' && preferences.get('letters') === 'names')) tools.enter();
    else if (event.key === 'Escape') tools.cancel();
    else return;
    event.preventDefault();
    if (tools.typed() === '') focusViewport();
  }
  return (
    <Show when={tools.step()?.onText}>
      <input
        class="prompt-input"
        type="text"
        aria-label="Typed value"
        placeholder="or type"
        spellcheck={false}
        value={tools.typed()}
        onInput={(event) => tools.type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
    </Show>
  );
}

function SnapToggles(): JSX.Element {
  const editor = useEditor();
  return (
    <span class="snap-toggles" role="group" aria-label="Snaps">
      <For each={SNAP_KINDS}>
        {(kind) => (
          <button
            type="button"

            title={`Snap: ${SNAP_LABELS[kind]}. Hold Alt to turn all snaps off.`}
            aria-pressed={editor.preferences.get('snaps').includes(kind)}
            onClick={(event) => {
              editor.commands.run(`snap.${kind}`);
              if (event.detail > 0) focusViewport();
            }}
          >
            {SHORT_LABELS[kind]}
          </button>
        )}
      </For>
    </span>
  );
}
