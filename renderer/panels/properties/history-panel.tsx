import { createEffect, createMemo, Index, on, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';

export function HistoryPanel(): JSX.Element {
  const { store, tools } = useEditor();
  const names = createMemo(() => ['Start', ...store.steps().map(({ name }) => name)]);
  let list!: HTMLOListElement;
  createEffect(
    on(store.position, (position) =>
      requestAnimationFrame(() => list.children[position]?.scrollIntoView({ block: 'nearest' })),
    ),
  );
  return (
    <ol ref={list} class="history" aria-label="History">
      <Index each={names()}>
        {(name, position) => (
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
              {name()}
            </button>
          </li>
        )}
      </Index>
    </ol>
  );
}
