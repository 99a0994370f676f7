import type { Host, HostFiles, JournalEntry, RecoveryStore } from '../host';
import { windowTitle } from '../window-title';
import { unwrap, type DesktopBridge } from './bridge';
import { createNativeMenus } from './native-menus';
import { portCoreStarter } from './port-core';

export function createDesktopHost(bridge: DesktopBridge): Host {
  const { requests } = bridge;
  void requests.pageStarted();
  return {
    platform: bridge.platform,
    files: desktopFiles(bridge),
    recovery: desktopRecovery(bridge),
    nativeMenus: createNativeMenus(bridge),
    startCore: portCoreStarter(bridge),
    loadPreferences: () => unwrap(requests.loadPreferences()).catch(() => undefined),
    savePreferences: (value) => void requests.savePreferences(JSON.stringify(value)),
    showDocumentStatus(status) {
      document.title = windowTitle(status);
      void requests.showDocumentStatus(status);
    },
    onSaveBeforeClose(save) {
      bridge.onEvent((event) => event.type === 'save-before-close' && void save().then(requests.finishClosing));
    },
  };
}

function desktopFiles(bridge: DesktopBridge): HostFiles {
  const { requests } = bridge;
  return {
    choose: (request) => unwrap(requests.chooseFiles(request)),
    chooseTarget: (request) => unwrap(requests.chooseTarget(request)),
    dropped: async ({ files }) =>
      (await Promise.all(Array.from(files, (file) => unwrap(bridge.admitDropped(file))))).flat(),
    onOpenRequest(listener) {
      const take = (): void =>
        void unwrap(requests.takeOpenRequests()).then((files) => files.length > 0 && listener(files));
      bridge.onEvent((event) => event.type === 'open-request' && take());
      take();
    },
    read: ({ id }) => unwrap(requests.readFile(id)),
    readCompanion: ({ id }, name) => unwrap(requests.readCompanion(id, name)),
    write: ({ id }, bytes, companions = []) => unwrap(requests.writeFile(id, bytes, companions)),
    stamp: ({ id }) => unwrap(requests.fileStamp(id)),
    recent: () => unwrap(requests.recentFiles()),
    addRecent: ({ id }) => unwrap(requests.addRecentFile(id)),
    clearRecent: () => unwrap(requests.clearRecentFiles()),
  };
}

const whole = (entry: JournalEntry): string => [entry].flat().join('');

function desktopRecovery({ requests }: DesktopBridge): RecoveryStore {
  return {
    begin: (entries) => unwrap(requests.beginJournal(entries.map(whole))),
    append: (entries) => unwrap(requests.appendJournal(entries.map(whole))),
    clear: () => unwrap(requests.clearJournal()),
    claimAbandoned: () => unwrap(requests.claimJournal()),
    read: (id) => unwrap(requests.readJournal(id)),
    discard: (id) => unwrap(requests.discardJournal(id)),
  };
}
