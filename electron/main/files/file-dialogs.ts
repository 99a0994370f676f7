import { endingOf } from '@batten/core/document/file-types';
import { app, dialog, type BrowserWindow } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import type { FileFilter, OpenRequest, SaveRequest } from '../../../renderer/host/host';
import { StoredValue } from './stored-value';

/** Left to itself, Electron would start every dialog in Downloads. */
export class FileDialogs {
  private readonly lastFolder = new StoredValue('last-folder', z.string());

  async open(window: BrowserWindow, { title, filters }: OpenRequest): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath: this.startFolder(),
      filters: [...filters.map(inBothCases), { name: 'All files', extensions: ['*'] }],
      properties: ['openFile', 'multiSelections'],
    });
    if (canceled || filePaths.length === 0) return [];
    this.lastFolder.set(dirname(filePaths[0]));
    return filePaths;
  }

  async save(window: BrowserWindow, { title, name, filters }: SaveRequest): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath: join(this.startFolder(), name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_')),
      filters,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return undefined;
    this.lastFolder.set(dirname(filePath));
    if (filters.some(({ extensions }) => extensions.includes(endingOf(filePath)))) return filePath;
    // Linux dialogs add no ending, so their question about overwriting was for another name.
    const completed = `${filePath}.${endingOf(name)}`;
    return !existsSync(completed) || (await confirmReplace(window, completed)) ? completed : undefined;
  }

  private startFolder(): string {
    try {
      return this.lastFolder.get() ?? app.getPath('documents');
    } catch {
      // Electron throws if the user has no such folder.
      return app.getPath('home');
    }
  }
}

/** Linux dialogs match endings by case. */
function inBothCases({ name, extensions }: FileFilter): FileFilter {
  const capitals = process.platform === 'linux' ? extensions.map((extension) => extension.toUpperCase()) : [];
  return { name, extensions: [...extensions, ...capitals] };
}

async function confirmReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `"${basename(path)}" already exists. Replace it?`,
    buttons: ['Replace', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  });
  return response === 0;
}
