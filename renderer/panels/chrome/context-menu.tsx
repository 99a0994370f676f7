import { DropdownMenu } from '@kobalte/core/dropdown-menu';
import { Show, untrack, type JSX } from 'solid-js';
import { contextMenuTemplate } from '../../commands/framework/menus';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { MenuItems } from './menu-bar';

export function ContextMenu(): JSX.Element {
  const editor = useEditor();
  const { contextMenu } = editor.workspace;
  function close(): void {
    contextMenu.set(undefined);
    // A command may have given the keyboard to a dialog or a field.
    setTimeout(() => document.activeElement === document.body && focusViewport());
  }
  return (
    <Show when={contextMenu()} keyed>
      {(place) => {
        const items = untrack(() => contextMenuTemplate(editor));
        return (
          <DropdownMenu
            open
            onOpenChange={close}
            modal={false}
            placement="right-start"
            gutter={2}
            overlap
            getAnchorRect={() => place}
          >
            <DropdownMenu.Portal>
              <DropdownMenu.Content
                class="menu"
                aria-label="Context menu"
                onContextMenu={(event: MouseEvent) => event.preventDefault()}
                onCloseAutoFocus={(event) => event.preventDefault()}
              >
                <MenuItems items={items} />
              </DropdownMenu.Content>
            </DropdownMenu.Portal>
          </DropdownMenu>
        );
      }}
    </Show>
  );
}
