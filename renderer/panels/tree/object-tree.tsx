import { isSelectable } from '@batten/core/document/object-state';
import type { Id } from '@batten/core/document/types';
import { createEffect, createMemo, createSignal, For, on, onCleanup, onMount, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { objectItem } from '../../editor/selection/items';
import { applySelection } from '../../viewport/input/selecting';
import { TreeItem } from './tree-item';
import { createTreeRows, type TreeRow } from './tree-rows';

const ROW_HEIGHT = 26;

/** Only the rows in sight exist, so thousands of objects cost no more than a few. */
export function ObjectTree(): JSX.Element {
  const editor = useEditor();
  const { store, selection, tools } = editor;
  const [collapsed, setCollapsed] = createSignal<ReadonlySet<Id>>(new Set());
  const [current, setCurrent] = createSignal<Id>();
  const [renaming, setRenaming] = createSignal<Id>();
  const [sight, setSight] = createSignal({ top: 0, height: 400 });
  const rows = createTreeRows(store, collapsed);
  const indexById = createMemo(() => new Map(rows().map(({ id }, index) => [id, index])));
  const first = createMemo(() => Math.min(rows().length, Math.floor(sight().top / ROW_HEIGHT)));
  const inSight = createMemo(() => rows().slice(first(), first() + Math.ceil(sight().height / ROW_HEIGHT) + 1));
  let tree!: HTMLDivElement;

  const measure = (): void => void setSight({ top: tree.scrollTop, height: tree.clientHeight });
  onMount(() => {
    const observer = new ResizeObserver(measure);
    observer.observe(tree);
    onCleanup(() => observer.disconnect());
  });

  function reveal(id: Id | undefined): void {
    const index = indexById().get(id ?? '');
    if (index === undefined) return;
    const { top, height } = sight();
    const wanted = Math.max((index + 1) * ROW_HEIGHT - height, Math.min(index * ROW_HEIGHT, top));
    // Scrolling forces a layout, which is left for the next frame.
    if (wanted !== top) requestAnimationFrame(() => (tree.scrollTop = wanted));
  }
  createEffect(
    on(
      () => selection.focus(),
      (focus) => focus.length === 1 && reveal(focus[0]),
    ),
  );

  function pick(row: TreeRow, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
    const asked = tools.step()?.selecting;
    if (asked?.type !== 'object') tools.cancel();
    const ends = [indexById().get(current() ?? '') ?? 0, indexById().get(row.id) ?? 0];
    const picked = shiftKey ? rows().slice(Math.min(...ends), Math.max(...ends) + 1) : [row];
    const document = store.committed();
    const objects = picked.flatMap(({ members }) => members.map((id) => document.objects[id]));
    const items = objects
      .filter((object) => isSelectable(document, object) && (asked?.accept?.(object) ?? true))
      .map(({ id }) => objectItem(id));
    setCurrent(row.id);
    applySelection(
      editor,
      items,
      { shift: shiftKey || ctrlKey || metaKey, ctrl: false },
      !shiftKey && items.every((item) => selection.has(item)),
    );
  }

  function fold(id: Id, shut = !collapsed().has(id)): void {
    setCollapsed(new Set([...collapsed()].filter((other) => other !== id).concat(shut ? id : [])));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== tree || rows().length === 0) return;
    const index = indexById().get(current() ?? '') ?? -1;
    const goal = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: Infinity }[event.key];
    if (goal !== undefined) {
      const row = rows()[Math.max(0, Math.min(rows().length - 1, goal))];
      pick(row, event);
      reveal(row.id);
    } else if (index >= 0 && event.key === 'F2') setRenaming(current());
    else if (index >= 0 && ['ArrowLeft', 'ArrowRight'].includes(event.key))
      fold(rows()[index].id, event.key === 'ArrowLeft');
    else return;
    event.preventDefault();
  }

  return (
    <section class="objects" aria-labelledby="objects-title">
      <h2 id="objects-title">Objects</h2>
      <div
        ref={tree}
        class="tree"
        role="tree"
        aria-label="Objects"
        aria-multiselectable="true"
        aria-activedescendant={inSight().some(({ id }) => id === current()) ? `tree-${current()}` : undefined}
        tabIndex={0}
        onScroll={measure}
        onKeyDown={onKeyDown}
      >
        <div
          role="none"
          style={{ height: `${rows().length * ROW_HEIGHT}px`, 'padding-top': `${first() * ROW_HEIGHT}px` }}
        >
          <For each={inSight()}>
            {(row) => (
              <TreeItem
                row={row}
                current={current() === row.id}
                expanded={!collapsed().has(row.id)}
                renaming={renaming() === row.id}
                onPick={(event) => pick(row, event)}
                onFold={() => fold(row.id)}
                onRenaming={(active) => {
                  setRenaming(active ? row.id : undefined);
                  if (!active) tree.focus();
                }}
              />
            )}
          </For>
        </div>
      </div>
      <Show when={rows().length === 0}>
        <p class="tree-empty muted">No objects yet</p>
      </Show>
    </section>
  );
}
