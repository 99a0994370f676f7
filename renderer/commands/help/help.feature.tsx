import Keyboard from 'lucide-solid/icons/keyboard';
import Search from 'lucide-solid/icons/search';
import Settings from 'lucide-solid/icons/settings';
import SunMoon from 'lucide-solid/icons/sun-moon';
import { themeOf } from '../../editor/theme';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { openPalette } from './palette';
import { PreferencesDialog } from './preferences-dialog';
import { ShortcutSheet } from './shortcut-sheet';

export default defineFeature({
  order: 90,
  commands: [
    defineCommand({
      id: 'help.palette',
      title: 'Command Palette',
      description: 'Finds and runs any command by name.',
      menu: 'Help',
      icon: Search,
      shortcut: 'Mod+K',
      action: (editor) => openPalette(editor),
    }),
    defineCommand({
      id: 'help.contextMenu',
      title: 'Context Menu',
      description: 'Lists the commands that work on the selection, as a right click does.',
      menu: 'Help',
      shortcut: 'Shift+F10',
      otherShortcut: 'ContextMenu',
      endsTool: true,
      action({ views, workspace }) {
        const { left, top } = views.bounds();
        const { rect } = views.active().projection();
        workspace.contextMenu.set({ x: left + rect.left + rect.width / 2, y: top + rect.top + rect.height / 4 });
      },
    }),
    defineCommand({
      id: 'help.shortcuts',
      title: 'Keyboard Shortcuts',
      description: 'Lists every shortcut, and lets you change them.',
      keywords: 'keys rebind',
      menu: 'Help',
      icon: Keyboard,
      shortcut: '?',
      action: ({ dialogs }) => dialogs.show((close) => <ShortcutSheet close={close} />),
    }),
    defineCommand({
      id: 'edit.preferences',
      title: 'Preferences…',
      description: 'Sets the theme, the habits of mouse and keys, and the triangle budget.',
      keywords: 'settings options',
      menu: 'Edit',
      section: 'Settings',
      icon: Settings,
      shortcut: 'Mod+,',
      action: ({ dialogs }) => dialogs.show((close) => <PreferencesDialog close={close} />),
    }),
    defineCommand({
      id: 'view.theme',
      title: 'Switch Theme',
      description: 'Switches between the dark and the light theme.',
      menu: 'View',
      icon: SunMoon,
      action: ({ preferences }) => preferences.set('theme', themeOf(preferences) === 'dark' ? 'light' : 'dark'),
    }),
  ],
});
