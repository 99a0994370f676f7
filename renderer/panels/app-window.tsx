import { createEffect, type JSX } from 'solid-js';
import { useEditor } from '../editor/editor-context';
import { listenToKeyboard } from '../editor/input/keyboard';
import { followSystemTheme, themeOf } from '../editor/theme';
import { Viewport } from '../viewport/viewport';
import { ContextMenu } from './chrome/context-menu';
import { DialogStack } from './chrome/dialog-stack';
import { Sidebar } from './chrome/sidebar';
import { StatusBar } from './chrome/status-bar';
import { Toolbar } from './chrome/toolbar';
import { TopBar } from './chrome/top-bar';

export function AppWindow(): JSX.Element {
  const editor = useEditor();
  listenToKeyboard(editor);
  followSystemTheme();
  createEffect(() => (document.documentElement.dataset.theme = themeOf(editor.preferences)));
  return (
    <div class="app-window">
      <TopBar />
      <Toolbar />
      <Viewport />
      <Sidebar />
      <StatusBar />
      <ContextMenu />
      <DialogStack />
    </div>
  );
}
