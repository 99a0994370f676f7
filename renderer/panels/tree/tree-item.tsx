import { standInsOf } from '@batten/core/document/construction/chains';
import { flagObjects } from '@batten/core/document/organise/flags';
import { rename } from '@batten/core/document/organise/names';
import type { SceneObject } from '@batten/core/document/types';
import ChevronDown from 'lucide-solid/icons/chevron-down';
import ChevronRight from 'lucide-solid/icons/chevron-right';
import CircleOff from 'lucide-solid/icons/circle-off';
import CircleX from 'lucide-solid/icons/circle-x';
import Eye from 'lucide-solid/icons/eye';
import EyeOff from 'lucide-solid/icons/eye-off';
import Group from 'lucide-solid/icons/group';
import LoaderCircle from 'lucide-solid/icons/loader-circle';
import Lock from 'lucide-solid/icons/lock';
import LockOpen from 'lucide-solid/icons/lock-open';
import { createMemo, Show, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import { useEditor } from '../../editor/editor-context';
import { objectItem } from '../../editor/selection/items';
import { KIND_ICONS, stepIcon } from './row-icons';
import { lookOf } from './row-look';
import type { TreeRow } from './tree-rows';

const STATE_ICONS = { failed: CircleX, rebuilding: LoaderCircle, off: CircleOff };
/** Deeper rows are indented no further, or their names would have no room. */
const MAX_INDENT = 7;

interface TreeItemProps {
  row: TreeRow;
  current: boolean;
  renaming: boolean;
  onPick: (event: MouseEvent) => void;
  onMenu: (event: MouseEvent) => void;
  onFold: () => void;
  onRenaming: (renaming: boolean) => void;
}

export function TreeItem(props: TreeItemProps): JSX.Element {
  const editor = useEditor();
  const { store, selection, notices, tools } = editor;
  const objects = createMemo(() =>
    props.row.members.flatMap((id): SceneObject[] => [store.committed().objects[id] ?? []].flat()),
  );
  const look = createMemo(() => lookOf(store.committed(), props.row));
  const name = (): string => look().label;
  const icon = createMemo(() => {
    const { step } = look();
    if (step) return stepIcon(editor, step);
    return props.row.type === 'group' ? Group : KIND_ICONS[objects().at(0)?.kind ?? 'mesh'];
  });
  const layerColor = (): string | undefined =>
    props.row.type === 'group' ? undefined : store.document().layers[objects().at(0)?.layer ?? '']?.color;
  const isDimmed = (): boolean => {
    const { objects: all, layers } = store.committed();
    const standIns = standInsOf(
      all,
      objects().map(({ id }) => id),
    );
    return look().state?.kind === 'off' || standIns.every((id) => all[id].hidden ?? layers[all[id].layer].hidden);
  };
  /** What was used up is hidden and locked along with its result. */
  const hasFlags = (): boolean => props.row.type !== 'step' && !objects().at(0)?.consumed;
  const all = (flag: 'hidden' | 'locked'): boolean => objects().every((object) => object[flag]);

  function toggle(event: MouseEvent, flag: 'hidden' | 'locked', verbs: [string, string]): void {
    event.stopPropagation();
    const on = !all(flag);
    tools.cancel();
    store.commit(verbs[on ? 0 : 1], (draft) => flagObjects(draft, props.row.members, flag, on));
  }

  function finishRenaming(text: string): void {
    if (!props.renaming) return;
    const { id, type } = props.row;
    props.onRenaming(false);
    if (text.trim())
      notices.guard(() =>
        store.commit('Rename', (draft) => rename(draft, type === 'group' ? 'groups' : 'objects', id, text)),
      );
  }

  return (
    <div
      id={`tree-${props.row.key}`}
      class="tree-item"
      classList={{
        current: props.current,
        focused: selection.focus().includes(props.row.id),
        muted: isDimmed(),
      }}
      style={{ '--indent': Math.min(MAX_INDENT, props.row.level - 1) }}
      data-state={look().state?.kind}
      title={look().state?.text ?? name()}
      role="treeitem"
      aria-label={name()}
      aria-level={props.row.level}
      aria-expanded={props.row.expanded}
      aria-description={look().state?.text ?? look().detail}
      aria-selected={props.row.members.every((id) => selection.has(objectItem(id)))}
      onClick={(event) => props.onPick(event)}
      onContextMenu={(event) => props.renaming || props.onMenu(event)}
      onDblClick={() => props.onRenaming(props.row.type !== 'step')}
    >
      <span
        class="tree-fold"
        onDblClick={(event) => event.stopPropagation()}
        onClick={(event) => {
          if (props.row.expanded === undefined) return;
          event.stopPropagation();
          props.onFold();
        }}
      >
        <Show when={props.row.expanded !== undefined}>
          <Dynamic component={props.row.expanded ? ChevronDown : ChevronRight} size={13} />
        </Show>
      </span>
      <span class="tree-icon" style={{ color: layerColor() }}>
        <Dynamic component={icon()} size={14} />
      </span>
      <Show
        when={props.renaming}
        fallback={
          <span class="tree-name truncate" data-detail={look().state?.reason ?? look().detail}>
            {name()}
          </span>
        }
      >
        <input
          ref={(input) => queueMicrotask(() => (input.focus(), input.select()))}
          type="text"
          aria-label="New name"
          value={name()}
          onClick={(event) => event.stopPropagation()}
          onBlur={(event) => finishRenaming(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key === 'Enter') finishRenaming(event.currentTarget.value);
            else if (event.key === 'Escape') props.onRenaming(false);
            else return;
            event.preventDefault();
          }}
        />
      </Show>
      <Show when={hasFlags()}>
        {/* For the mouse; the keyboard has the Lock and Hide commands. */}
        <span
          class="tree-toggle"
          classList={{ on: all('locked') }}
          title={all('locked') ? 'Unlock' : 'Lock'}
          onDblClick={(event) => event.stopPropagation()}
          onClick={(event) => toggle(event, 'locked', ['Lock', 'Unlock'])}
        >
          <Dynamic component={all('locked') ? Lock : LockOpen} size={13} />
        </span>
        <span
          class="tree-toggle"
          classList={{ on: all('hidden') }}
          title={all('hidden') ? 'Show' : 'Hide'}
          onDblClick={(event) => event.stopPropagation()}
          onClick={(event) => toggle(event, 'hidden', ['Hide', 'Show'])}
        >
          <Dynamic component={all('hidden') ? EyeOff : Eye} size={13} />
        </span>
      </Show>
      <Show when={look().state}>
        {(state) => (
          <span class="tree-state">
            <Dynamic component={STATE_ICONS[state().kind]} size={13} />
          </span>
        )}
      </Show>
    </div>
  );
}
