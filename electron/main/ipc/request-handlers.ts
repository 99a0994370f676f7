import type { AppWindow } from '../window/app-window';
import type { Desktop } from '../window/desktop';
import type { AllRequests } from './request-shapes';

type RequestHandlers = {
  [Name in keyof AllRequests]: (
    ...args: Parameters<AllRequests[Name]>
  ) => ReturnType<AllRequests[Name]> | Promise<ReturnType<AllRequests[Name]>>;
};

export function requestHandlers(desktop: Desktop, window: AppWindow): RequestHandlers {
  const { files, dialogs, preferences } = desktop;
  const { native, page, cores, journal } = window;
  return {
    pageStarted: () => window.pageStarted(),
    startCore: (role, generation) =>
      cores[role].start(page, generation, () => window.send({ type: 'core-exit', generation })),
    stopCore: (role) => cores[role].stop(),

    takeOpenRequests: () => window.takeOpenRequests(),
    chooseFiles: async (request) => (await dialogs.open(native, request)).map((path) => files.admit(path)),
    async chooseTarget(request) {
      const path = await dialogs.save(native, request);
      return path === undefined ? undefined : files.admit(path, { toWrite: true });
    },
    admitDropped: (paths) => paths.map((path) => files.admit(path)),
    readFile: (path) => files.read(path),
    readCompanion: (path, name) => files.readCompanion(path, name),
    writeFile: (path, bytes, companions) => files.write(path, bytes, companions),
    fileStamp: (path) => files.stamp(path),
    recentFiles: () => files.recent(),
    addRecentFile: (path) => files.addRecent(path),
    clearRecentFiles: () => files.clearRecent(),

    beginJournal: (entries) => journal.begin(entries),
    appendJournal: (entries) => journal.append(entries),
    clearJournal: () => journal.clear(),
    claimJournal: () => journal.claimAbandoned(),
    readJournal: (id) => journal.read(id),
    discardJournal: (id) => journal.discard(id),

    loadPreferences: () => preferences.get(),
    savePreferences: (json) => preferences.set(JSON.parse(json)),
    setMenus(template, typing) {
      window.menus = { template, typing };
      desktop.refreshMenus();
    },
    showDocumentStatus: ({ file, ...status }) =>
      window.showStatus({ ...status, ...(file && files.has(file.id) && { file }) }),
    finishClosing: (saved) => window.finishClosing(saved),
  };
}
