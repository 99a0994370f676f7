import type { MessageFromCore } from '@batten/core/service/protocol';
import type { CoreConnection, CoreEvents, CoreRole } from '../host';

export function startWorkerCore(events: CoreEvents, role: CoreRole): CoreConnection {
  const worker = new Worker(new URL('./core.worker.ts', import.meta.url), { type: 'module', name: role });
  worker.onmessage = (event: MessageEvent<MessageFromCore>) => events.onMessage(event.data);
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    events.onExit();
  };
  return {
    send: (message) => worker.postMessage(message),
    stop() {
      worker.onmessage = worker.onerror = worker.onmessageerror = null;
      worker.terminate();
    },
  };
}
