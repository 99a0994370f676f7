import { isEditable } from '@batten/core/document/construction/chains';
import type { Id } from '@batten/core/document/types';
import { createEffect, createMemo, createSignal, For, on, onCleanup, onMount, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { objectItem } from '../../editor/selection/items';
import { applySelection } from '../../viewport/input/selecting';
import { TreeItem } from './tree-item';
import { createOutline, pathTo, rowsOf, type Folds, type TreeRow } from './tree-rows';

const ROW_HEIGHT = 26;

const isInner = ({ type }: TreeRow): boolean => type === 'step' || type === 'input';

/** Only the rows in sight exist, so thousands of objects cost no more than a few. */
export function ObjectTree(): JSX.Element {
  const editor = useEditor();
  const { store, selection, tools } = editor;
  const [folds, setFolds] = createSignal<Folds>(new Map());
  const [current, setCurrent] = createSignal<string>();
  const [renaming, setRenaming] = createSignal<string>();
  const [sight, setSight] = createSignal({ top: 0, height: 400 });
  const outline = createOutline(store);
  const rows = createMemo(() => rowsOf(outline(), folds()));
  const indexByKey = createMemo(() => new Map(rows().map(({ key }, index) => [key, index])));
  const currentIndex = (): number => indexByKey().get(current() ?? '') ?? -1;
  const first = createMemo(() => Math.min(rows().length, Math.floor(sight().top / ROW_HEIGHT)));
  const inSight = createMemo(() => rows().slice(first(), first() + Math.ceil(sight().height / ROW_HEIGHT) + 1));
  let tree!: HTMLDivElement;

  const measure = (): void => void setSight({ top: tree.scrollTop, height: tree.clientHeight });
  onMount(() => {
    const observer = new ResizeObserver(measure);
    observer.observe(tree);
    onCleanup(() => observer.disconnect());
  });

  onCleanup(store.committedChanged.on(({ patches }) => patches ?? setFolds(new Map())));

  function scrollTo(index: number): void {
    if (index < 0) return;
    const { top, height } = sight();
    const wanted = Math.max((index + 1) * ROW_HEIGHT - height, Math.min(index * ROW_HEIGHT, top));
    // Scrolling forces a layout, which is left for the next frame.
    if (wanted !== top) requestAnimationFrame(() => (tree.scrollTop = wanted));
  }

  function reveal(id: Id): void {
    if (rows()[currentIndex()]?.id === id) return scrollTo(currentIndex());
    if (outline()[id]?.consumed && !rows().some((row) => row.id === id))
      setFolds(new Map([...folds(), ...pathTo(outline(), id).map((key) => [key, true] as const)]));
    scrollTo(indexByKey().get(id) ?? rows().findIndex((row) => row.id === id));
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
    const ends = [Math.max(0, currentIndex()), indexByKey().get(row.key) ?? 0];
    const range = shiftKey ? rows().slice(Math.min(...ends), Math.max(...ends) + 1) : [row];
    // A range of results leaves out the inputs that are listed between them.
    const picked = range.filter((each) => isInner(row) || !isInner(each));
    const document = store.committed();
    const objects = picked.flatMap(({ members }) => members.map((id) => document.objects[id]));
    const items = objects
      .filter((object) => isEditable(document, object) && (asked?.accept?.(object) ?? true))
      .map(({ id }) => objectItem(id));
    setCurrent(row.key);
    applySelection(
      editor,
      items,
      { shift: shiftKey || ctrlKey || metaKey, ctrl: false },
      !shiftKey && items.every((item) => selection.has(item)),
    );
  }

  function openMenu(row: TreeRow, event: MouseEvent): void {
    event.preventDefault();
    if (tools.active()) return;
    if (!row.members.every((id) => selection.has(objectItem(id)))) pick(row, event);
    editor.workspace.contextMenu.set({ x: event.clientX, y: event.clientY });
  }

  function fold({ key, expanded }: TreeRow, open = !expanded): void {
    if (expanded !== undefined) setFolds(new Map([...folds(), [key, open]]));
  }

  const isOnlySelected = ({ id }: TreeRow): boolean =>
    selection.state().items.size === 1 && selection.has(objectItem(id));

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== tree || rows().length === 0) return;
    const index = currentIndex();
    const here = rows()[index] as TreeRow | undefined;
    const outwards = here?.parent && !here.expanded ? indexByKey().get(here.parent.key) : undefined;
    const goal = { ArrowDown: index + 1, ArrowUp: index - 1, ArrowLeft: outwards, Home: 0, End: Infinity }[event.key];
    if (goal !== undefined) {
      const row = rows()[Math.max(0, Math.min(rows().length - 1, goal))];
      pick(row, event);
      scrollTo(indexByKey().get(row.key) ?? -1);
    } else if (!here) return;
    else if (event.key === 'F2' && here.type !== 'step') setRenaming(here.key);
    else if (['ArrowLeft', 'ArrowRight'].includes(event.key)) fold(here, event.key === 'ArrowRight');
    // The last step is the same object as its result, which the Delete command would remove as a whole.
    else if (['Delete', 'Backspace'].includes(event.key) && here.type === 'step' && isOnlySelected(here))
      editor.commands.run('steps.delete');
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
        aria-activedescendant={inSight().some(({ key }) => key === current()) ? `tree-${current()}` : undefined}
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
                current={current() === row.key}
                renaming={renaming() === row.key}
                onPick={(event) => pick(row, event)}
                onMenu={(event) => openMenu(row, event)}
                onFold={() => fold(row)}
                onRenaming={(active) => {
                  setRenaming(active ? row.key : undefined);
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
