import { createEffect, createMemo, createSignal, onCleanup, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';

/** A rebuild that is over sooner would only make the bar flicker. */
const SHOW_AFTER_MS = 200;

export function RebuildStatus(): JSX.Element {
  const { rebuilder } = useEditor();
  const isRebuilding = createMemo(() => rebuilder.current() !== undefined);
  const [lasts, setLasts] = createSignal(false);
  createEffect(() => {
    if (!isRebuilding()) return void setLasts(false);
    const timer = setTimeout(() => setLasts(true), SHOW_AFTER_MS);
    onCleanup(() => clearTimeout(timer));
  });
  return (
    <Show when={lasts() && rebuilder.current()}>
      {(work) => (
        <span class="rebuild-status" role="group" aria-label="Rebuild">
          <span class="muted">{work().label}</span>
          <Show when={work().fraction !== undefined} fallback={<progress aria-label={work().label} />}>
            <progress aria-label={work().label} value={work().fraction} />
          </Show>
          <button
            type="button"
            class="button"
            aria-label="Cancel rebuilding"
            onClick={() => {
              work().cancel();
              focusViewport();
            }}
          >
            Cancel
          </button>
        </span>
      )}
    </Show>
  );
}
