import { dialog, type BrowserWindow } from 'electron';

type CloseAnswer = 'Save' | "Don't Save" | 'Cancel';

export async function askAboutChanges(window: BrowserWindow, name: string): Promise<CloseAnswer> {
  const buttons: CloseAnswer[] =
    process.platform === 'darwin' ? ['Save', 'Cancel', "Don't Save"] : ['Save', "Don't Save", 'Cancel'];
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save the changes to "${name}"?`,
    detail: 'They will be lost if you do not save them.',
    buttons,
    defaultId: 0,
    cancelId: buttons.indexOf('Cancel'),
    noLink: true,
  });
  return buttons[response];
}

/** Says whether to load the page again. `signal` withdraws the question. */
export async function askToReload(
  window: BrowserWindow,
  { message, otherwise, signal }: { message: string; otherwise: string; signal?: AbortSignal },
): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message,
    detail: 'Unsaved work is kept, and will be offered back.',
    buttons: ['Reload', otherwise],
    defaultId: 1,
    cancelId: 1,
    noLink: true,
    signal,
  });
  return response === 0;
}
