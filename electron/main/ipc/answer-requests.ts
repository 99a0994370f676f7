import { messageOf } from '@batten/core/errors/model-error';
import { ipcMain, type IpcMainInvokeEvent } from 'electron';
import type { Outcome } from '../../../renderer/host/desktop/bridge';
import { APP_URL } from '../app-protocol';
import { log } from '../log';
import type { AppWindow } from '../window/app-window';
import type { Desktop } from '../window/desktop';
import { requestHandlers } from './request-handlers';
import { REQUEST_SHAPES, type AllRequests } from './request-shapes';

/** The only listener for messages from pages. Each is checked for its sender and its shape. */
export function answerRequests(desktop: Desktop): void {
  for (const name of Object.keys(REQUEST_SHAPES) as (keyof AllRequests)[]) {
    ipcMain.handle(name, async (event, ...args: unknown[]): Promise<Outcome<unknown>> => {
      try {
        const window = trustedSender(desktop, event);
        const checked = REQUEST_SHAPES[name].safeParse(args);
        if (!checked.success) throw new Error(`The request ${name} is malformed.`);
        const handler = requestHandlers(desktop, window)[name] as (...args: unknown[]) => unknown;
        return { value: await handler(...checked.data) };
      } catch (error) {
        log(`${name} failed: ${messageOf(error)}`);
        return { error: messageOf(error) };
      }
    });
  }
}

function trustedSender(desktop: Desktop, { sender, senderFrame }: IpcMainInvokeEvent): AppWindow {
  const window = desktop.windowOf(sender);
  if (window && senderFrame?.parent === null && senderFrame.url.startsWith(APP_URL)) return window;
  throw new Error("The request does not come from Batten's own page.");
}
