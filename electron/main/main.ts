import { app, dialog } from 'electron';
import { z } from 'zod';
import { registerAppScheme, serveApp } from './app-protocol';
import { pendingWrites } from './files/pending-writes';
import { answerRequests } from './ipc/answer-requests';
import { pathsInArguments } from './launch-arguments';
import { log } from './log';
import { confineSession, confineWebContents } from './security';
import { Desktop } from './window/desktop';

const secondLaunch = z.object({ paths: z.array(z.string()) });

function start(launchPaths: string[]): void {
  let desktop: Desktop | undefined;
  // The system can hand over files before the app is ready.
  const open = (paths: string[]): void => (desktop ? desktop.open(paths) : void launchPaths.push(...paths));

  registerAppScheme();
  // Without these, a machine with no usable GPU, or one whose driver has crashed, gets no WebGL.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  app.disableDomainBlockingFor3DAPIs();

  process.on('uncaughtException', (error) => log('Uncaught in the main process', error));
  process.on('unhandledRejection', (error) => log('Uncaught in the main process', error));
  app.on('child-process-gone', (_, { type, reason }) => log(`${type} process gone: ${reason}`));
  app.on('web-contents-created', (_, contents) => confineWebContents(contents));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => open(secondLaunch.safeParse(data).data?.paths ?? []));
  app.on('activate', () => open([]));
  app.on('window-all-closed', () => process.platform !== 'darwin' && app.quit());
  app.on('will-quit', (event) => {
    if (pendingWrites.size === 0) return;
    event.preventDefault();
    void Promise.allSettled(pendingWrites).then(() => app.exit());
  });

  // Awaiting this at the top level would deadlock: Electron is not ready until the module has finished.
  app
    .whenReady()
    .then(() => {
      log(`Batten ${app.getVersion()} started on ${process.platform} ${process.arch}`);
      serveApp();
      confineSession();
      desktop = new Desktop();
      answerRequests(desktop);
      desktop.launch(launchPaths);
    })
    .catch((error) => {
      log('Could not start', error);
      dialog.showErrorBox('Batten could not start', String(error));
      app.exit(1);
    });
}

const paths = pathsInArguments(process.argv, Boolean(process.defaultApp));
// The arguments that the first instance sees for a second one may be reordered, so the paths go along as data.
if (app.requestSingleInstanceLock({ paths })) start(paths);
else app.quit();
