import { Menubar } from '@kobalte/core/menubar';
import Check from 'lucide-solid/icons/check';
import ChevronRight from 'lucide-solid/icons/chevron-right';
import { For, Show, type JSX } from 'solid-js';
import { menuTemplate } from '../../commands/framework/menus';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import type { MenuCommand, MenuItem } from '../../host/host';
import { Shortcut } from '../fields/buttons';

/** For hosts without menus of their own. */
export function MenuBar(): JSX.Element {
  const editor = useEditor();
  const labels = menuTemplate(editor).map(({ label }) => label);
  return (
    <Menubar class="menu-bar" aria-label="Menus">
      <For each={labels}>
        {(label, index) => (
          <Menubar.Menu gutter={4} preventScroll={false}>
            <Menubar.Trigger class="menu-trigger">{label}</Menubar.Trigger>
            <Menubar.Portal>
              <Menubar.Content
                class="menu"
                onCloseAutoFocus={(event) => {
                  event.preventDefault();
                  if (editor.dialogs.all().length === 0 && !document.querySelector('.menu-trigger[aria-expanded=true]'))
                    focusViewport();
                }}
              >
                <MenuItems items={menuTemplate(editor)[index()].items} />
              </Menubar.Content>
            </Menubar.Portal>
          </Menubar.Menu>
        )}
      </For>
    </Menubar>
  );
}

export function MenuItems(props: { items: MenuItem[] }): JSX.Element {
  const entry = (item: MenuItem): JSX.Element => {
    if (item === 'separator') return <Menubar.Separator class="menu-separator" />;
    if ('id' in item) return <CommandItem item={item} />;
    return (
      <Menubar.Sub gutter={4} shift={-5}>
        <Menubar.SubTrigger class="menu-item">
          <span class="menu-label">{item.label}</span>
          <ChevronRight size={14} />
        </Menubar.SubTrigger>
        <Menubar.Portal>
          <Menubar.SubContent class="menu">
            <MenuItems items={item.items} />
          </Menubar.SubContent>
        </Menubar.Portal>
      </Menubar.Sub>
    );
  };
  return <For each={props.items}>{entry}</For>;
}

function CommandItem(props: { item: MenuCommand }): JSX.Element {
  const editor = useEditor();
  const { commands } = editor;
  return (
    <Menubar.Item
      class="menu-item"
      classList={{ muted: Boolean(commands.get(props.item.id).unavailable?.(editor)) }}
      onSelect={() => commands.run(props.item.id)}
    >
      <Show when={props.item.checked}>
        <Check class="menu-check" size={14} aria-label="On" />
      </Show>
      <span class="menu-label">{props.item.label}</span>
      <Shortcut command={commands.get(props.item.id)} />
    </Menubar.Item>
  );
}
