import { isShown } from '@batten/core/document/object-state';
import { flagObjects } from '@batten/core/document/organise/flags';
import { rename } from '@batten/core/document/organise/names';
import type { ObjectKind, SceneObject } from '@batten/core/document/types';
import Box from 'lucide-solid/icons/box';
import ChevronDown from 'lucide-solid/icons/chevron-down';
import ChevronRight from 'lucide-solid/icons/chevron-right';
import Eye from 'lucide-solid/icons/eye';
import EyeOff from 'lucide-solid/icons/eye-off';
import Grid2x2 from 'lucide-solid/icons/grid-2x2';
import Lock from 'lucide-solid/icons/lock';
import LockOpen from 'lucide-solid/icons/lock-open';
import Pyramid from 'lucide-solid/icons/pyramid';
import Spline from 'lucide-solid/icons/spline';
import { createMemo, Show, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import type { Icon } from '../../commands/framework/command-definition';
import { useEditor } from '../../editor/editor-context';
import { objectItem } from '../../editor/selection/items';
import { SurfaceIcon } from '../chrome/toolbar';
import type { TreeRow } from './tree-rows';

const KIND_ICONS: Record<ObjectKind, Icon> = {
  curve: Spline,
  nurbs: SurfaceIcon,
  bezierSet: Grid2x2,
  cage: Box,
  mesh: Pyramid,
};

interface TreeItemProps {
  row: TreeRow;
  current: boolean;
  expanded: boolean;
  renaming: boolean;
  onPick: (event: MouseEvent) => void;
  onFold: () => void;
  onRenaming: (renaming: boolean) => void;
}

export function TreeItem(props: TreeItemProps): JSX.Element {
  const { store, selection, notices, tools } = useEditor();
  const objects = createMemo(() =>
    props.row.members.flatMap((id): SceneObject[] => [store.committed().objects[id] ?? []].flat()),
  );
  const name = (): string =>
    (props.row.isGroup ? store.committed().groups[props.row.id]?.name : objects().at(0)?.name) ?? '';
  const all = (flag: 'hidden' | 'locked'): boolean => objects().every((object) => object[flag]);

  function toggle(event: MouseEvent, flag: 'hidden' | 'locked', verbs: [string, string]): void {
    event.stopPropagation();
    const on = !all(flag);
    tools.cancel();
    store.commit(verbs[on ? 0 : 1], (draft) => flagObjects(draft, props.row.members, flag, on));
  }

  function finishRenaming(text: string): void {
    if (!props.renaming) return;
    const { id, isGroup } = props.row;
    props.onRenaming(false);
    if (text.trim())
      notices.guard(() => store.commit('Rename', (draft) => rename(draft, isGroup ? 'groups' : 'objects', id, text)));
  }

  return (
    <div
      id={`tree-${props.row.id}`}
      class="tree-item"
      classList={{
        current: props.current,
        nested: props.row.level === 2,
        focused: selection.focus().includes(props.row.id),
        muted: !objects().some((object) => isShown(store.committed(), object)),
      }}
      role="treeitem"
      aria-label={name()}
      aria-level={props.row.level}
      aria-expanded={props.row.isGroup ? props.expanded : undefined}
      aria-selected={props.row.members.every((id) => selection.has(objectItem(id)))}
      onClick={(event) => props.onPick(event)}
      onDblClick={() => props.onRenaming(true)}
    >
      <Show
        when={props.row.isGroup}
        fallback={<Dynamic component={KIND_ICONS[objects().at(0)?.kind ?? 'mesh']} size={14} />}
      >
        <span
          class="tree-fold"
          onClick={(event) => {
            event.stopPropagation();
            props.onFold();
          }}
        >
          <Dynamic component={props.expanded ? ChevronDown : ChevronRight} size={14} />
        </span>
      </Show>
      <Show
        when={props.renaming}
        fallback={
          <span class="tree-name truncate" title={name()}>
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
    </div>
  );
}
