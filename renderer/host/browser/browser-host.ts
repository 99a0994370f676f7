import type { Host } from '../host';
import { windowTitle } from '../window-title';
import { BrowserFiles } from './browser-files';
import { BrowserRecovery } from './browser-recovery';
import { startWorkerCore } from './worker-core';

const PREFERENCES_KEY = 'batten.preferences';

export function createBrowserHost(): Host {
  const askBeforeLeaving = (event: BeforeUnloadEvent): void => event.preventDefault();
  return {
    platform: /Mac/.test(navigator.userAgent) ? 'mac' : /Windows/.test(navigator.userAgent) ? 'windows' : 'linux',
    files: new BrowserFiles(),
    recovery: new BrowserRecovery(),
    startCore: startWorkerCore,
    loadPreferences: () => Promise.resolve(withStorage(readPreferences)),
    savePreferences: (value) => withStorage((storage) => storage.setItem(PREFERENCES_KEY, JSON.stringify(value))),
    showDocumentStatus(status) {
      document.title = windowTitle(status);
      window.onbeforeunload = status.unsaved ? askBeforeLeaving : null;
    },
    // A browser's own prompt offers only Leave and Stay. The journal keeps the work of someone who leaves.
    onSaveBeforeClose: () => undefined,
  };
}

function readPreferences(storage: Storage): unknown {
  const text = storage.getItem(PREFERENCES_KEY);
  return text === null ? undefined : JSON.parse(text);
}

/** Storage can be switched off or full, and the modeler works without preferences. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
