import FileClock from 'lucide-solid/icons/file-clock';
import FilePlus from 'lucide-solid/icons/file-plus';
import FolderOpen from 'lucide-solid/icons/folder-open';
import Save from 'lucide-solid/icons/save';
import { acceptDrops } from '../../editor/files/accept-drops';
import { importFiles } from '../exchange/import-models';
import { announceReports } from '../exchange/reports';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { RecentDialog } from './recent-dialog';

export default defineFeature({
  order: 10,
  commands: [
    defineCommand({
      id: 'file.new',
      title: 'New',
      description: 'Starts an empty document.',
      menu: 'File',
      section: 'Open',
      icon: FilePlus,
      shortcut: 'Mod+N',
      endsTool: true,
      action: ({ files }) => files.create(),
    }),
    defineCommand({
      id: 'file.open',
      title: 'Open…',
      description: 'Opens a project, or a model of another format as a new document.',
      keywords: 'load batten obj step stl',
      menu: 'File',
      section: 'Open',
      icon: FolderOpen,
      shortcut: 'Mod+O',
      endsTool: true,
      action: ({ files }) => files.chooseAndOpen(),
    }),
    defineCommand({
      id: 'file.openRecent',
      title: 'Open Recent…',
      description: 'Lists the files last opened or saved.',
      menu: 'File',
      section: 'Open',
      icon: FileClock,
      shortcut: 'Mod+Shift+O',
      endsTool: true,
      action: ({ dialogs }) => dialogs.show((close) => <RecentDialog close={close} />),
    }),
    defineCommand({
      id: 'file.save',
      title: 'Save',
      description: 'Saves the document as a Batten project.',
      menu: 'File',
      section: 'Save',
      icon: Save,
      shortcut: 'Mod+S',
      action: ({ files }) => files.save(),
    }),
    defineCommand({
      id: 'file.saveAs',
      title: 'Save As…',
      description: 'Saves the document under another name.',
      menu: 'File',
      section: 'Save',
      shortcut: 'Mod+Shift+S',
      action: ({ files }) => files.saveAs(),
    }),
  ],
  install(editor) {
    editor.files.start({
      importFiles: (files) => importFiles(editor, files),
      showReport: (name, notes) => announceReports(editor, [{ name, notes }]),
    });
    acceptDrops(editor.files);
    // Another window may have opened or saved something meanwhile.
    window.addEventListener('focus', () => void editor.files.refreshRecent());
  },
});
