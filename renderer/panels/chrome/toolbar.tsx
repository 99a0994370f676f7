import Blend from 'lucide-solid/icons/blend';
import Boxes from 'lucide-solid/icons/boxes';
import Move3d from 'lucide-solid/icons/move-3d';
import ScanSearch from 'lucide-solid/icons/scan-search';
import Spline from 'lucide-solid/icons/spline';
import { createMemo, For, Show, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import type { Icon, MenuName } from '../../commands/framework/command-definition';
import { drawnIcon } from '../../commands/framework/drawn-icon';
import type { Section } from '../../commands/framework/registry';
import { commonFirst, isCommon } from '../../commands/framework/suggestions';
import type { Editor } from '../../editor/editor';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { CommandButton } from '../fields/buttons';
import { followSelection, MAX_SUGGESTED } from './follow-selection';
import { Splitter } from './splitter';

export const SurfaceIcon = drawnIcon(
  'M3 17c2-1 3-7 5-11 4 2 9-3 13-1-2 4-2 9-5 14-4-2-9 0-13-2Z',
  'M5.8 11.5c4 2 9-2 13 0M14.5 5.2C12.5 9 12.5 14 9.5 18',
);

const GROUPS: { name: MenuName; icon: Icon }[] = [
  { name: 'Curve', icon: Spline },
  { name: 'Surface', icon: SurfaceIcon },
  { name: 'SubD', icon: Boxes },
  { name: 'Solid', icon: Blend },
  { name: 'Transform', icon: Move3d },
  { name: 'Analyze', icon: ScanSearch },
];

function commonSectionsFirst(sections: Section<Editor>[]): Section<Editor>[] {
  const isRare = ({ commands }: Section<Editor>): number => Number(!commands.some(isCommon));
  return sections.sort((a, b) => isRare(a) - isRare(b));
}

/** A click on the open group folds the list away. */
export function Toolbar(): JSX.Element {
  const editor = useEditor();
  const { preferences, commands } = editor;
  const suggested = followSelection(editor);
  const open = createMemo(() => GROUPS.find(({ name }) => name === preferences.get('toolGroup'))?.name);
  return (
    <nav class="toolbar" aria-label="Tools">
      <div class="tool-groups">
        <For each={GROUPS}>
          {({ name, icon }) => (
            <button
              type="button"
              aria-expanded={open() === name}
              onClick={(event) => {
                preferences.set('toolGroup', open() === name ? '' : name);
                if (event.detail > 0) focusViewport();
              }}
            >
              <Dynamic component={icon} size={20} />
              {name}
            </button>
          )}
        </For>
      </div>
      <Show when={open()}>
        {(name) => (
          <div class="tool-pane" style={{ '--width': `${preferences.get('toolListWidth')}px` }}>
            <div class="suggested-tools" role="group" aria-label="Suggested tools" style={{ '--rows': MAX_SUGGESTED }}>
              <h2 class="truncate">{suggested().title}</h2>
              <For each={suggested().tools}>{({ id }) => <CommandButton id={id} look="tool" />}</For>
            </div>
            <div class="tool-list" role="group" aria-label={`${name()} tools`}>
              <For each={commonSectionsFirst(commands.sections(name()))}>
                {(section) => (
                  <>
                    <h2>{section.title ?? name()}</h2>
                    <For each={commonFirst(section.commands)}>{({ id }) => <CommandButton id={id} look="tool" />}</For>
                  </>
                )}
              </For>
            </div>
            <Splitter label="Width of the tool list" size="toolListWidth" edge="right" />
          </div>
        )}
      </Show>
    </nav>
  );
}
