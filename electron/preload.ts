import { contextBridge, ipcRenderer, webUtils } from 'electron';
import {
  BRIDGE_NAME,
  EVENT_CHANNEL,
  PORT_CHANNEL,
  type CorePortMessage,
  type DesktopBridge,
  type HostEvent,
  type PreloadRequests,
  type Remote,
  type Requests,
} from '../renderer/host/desktop/bridge';

function request<Name extends keyof (Requests & PreloadRequests)>(
  name: Name,
): Remote<Requests & PreloadRequests>[Name] {
  return (...args: unknown[]) => ipcRenderer.invoke(name, ...args);
}

const bridge: DesktopBridge = {
  platform: process.platform === 'darwin' ? 'mac' : process.platform === 'win32' ? 'windows' : 'linux',
  requests: {
    pageStarted: request('pageStarted'),
    startCore: request('startCore'),
    stopCore: request('stopCore'),
    takeOpenRequests: request('takeOpenRequests'),
    chooseFiles: request('chooseFiles'),
    chooseTarget: request('chooseTarget'),
    readFile: request('readFile'),
    readCompanion: request('readCompanion'),
    writeFile: request('writeFile'),
    fileStamp: request('fileStamp'),
    recentFiles: request('recentFiles'),
    addRecentFile: request('addRecentFile'),
    clearRecentFiles: request('clearRecentFiles'),
    beginJournal: request('beginJournal'),
    appendJournal: request('appendJournal'),
    clearJournal: request('clearJournal'),
    claimJournal: request('claimJournal'),
    readJournal: request('readJournal'),
    discardJournal: request('discardJournal'),
    loadPreferences: request('loadPreferences'),
    savePreferences: request('savePreferences'),
    setMenus: request('setMenus'),
    showDocumentStatus: request('showDocumentStatus'),
    finishClosing: request('finishClosing'),
  },
  // A file that the page made itself has no path.
  admitDropped: (file) => request('admitDropped')([webUtils.getPathForFile(file)].filter(Boolean)),
  onEvent: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: HostEvent) => listener(event)),
};

contextBridge.exposeInMainWorld(BRIDGE_NAME, bridge);

ipcRenderer.on(PORT_CHANNEL, ({ ports }, generation: number) => {
  window.postMessage({ type: 'core-port', generation } satisfies CorePortMessage, '*', ports);
});
