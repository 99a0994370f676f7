import { createEffect, createMemo, Index, on, type JSX } from 'solid-js';
import type { Step } from '../../editor/document-store';
import { useEditor } from '../../editor/editor-context';

export function HistoryPanel(): JSX.Element {
  const { store, tools } = useEditor();
  const entries = createMemo((): Pick<Step, 'name' | 'subject'>[] => [{ name: 'Start' }, ...store.steps()]);
  let list!: HTMLOListElement;
  createEffect(
    on(store.position, (position) =>
      requestAnimationFrame(() => list.children[position]?.scrollIntoView({ block: 'nearest' })),
    ),
  );
  return (
    <ol ref={list} class="history" aria-label="History">
      <Index each={entries()}>
        {(entry, position) => (
          <li>
            <button
              type="button"
              class="list-row"
              classList={{ muted: position > store.position() }}
              aria-current={position === store.position() ? 'step' : undefined}
              onClick={() => {
                tools.cancel();
                store.jumpTo(position);
              }}
            >
              {entry().name}{' '}
              <span class="history-subject muted truncate" title={entry().subject}>
                {entry().subject === entry().name ? '' : entry().subject}
              </span>
            </button>
          </li>
        )}
      </Index>
    </ol>
  );
}
