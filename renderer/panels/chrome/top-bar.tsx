import Search from 'lucide-solid/icons/search';
import { createEffect, Show, type JSX } from 'solid-js';
import logo from '../../../assets/icons/batten.svg';
import { menuTemplate } from '../../commands/framework/menus';
import { useEditor } from '../../editor/editor-context';
import { runFromNativeMenu } from '../../editor/input/keyboard';
import { CommandButton, Shortcut } from '../fields/buttons';
import { MenuBar } from './menu-bar';

export function TopBar(): JSX.Element {
  const editor = useEditor();
  const { nativeMenus } = editor.host;
  if (nativeMenus) {
    createEffect(() => nativeMenus.set(menuTemplate(editor)));
    nativeMenus.onCommand((id) => void runFromNativeMenu(editor, id));
  }
  return (
    <header class="top-bar">
      <h1>
        <img src={logo} alt="Batten" width="22" height="22" />
      </h1>
      <Show when={!nativeMenus}>
        <MenuBar />
      </Show>
      <span class="document-name truncate">
        {editor.files.name()}
        {editor.store.dirty() ? ' •' : ''}
      </span>
      <CommandButton id="edit.undo" look="icon" />
      <CommandButton id="edit.redo" look="icon" />
      <button type="button" class="palette-button" onClick={() => editor.commands.run('help.palette')}>
        <Search size={14} />
        <span>Commands</span>
        <Shortcut command={editor.commands.get('help.palette')} />
      </button>
    </header>
  );
}
