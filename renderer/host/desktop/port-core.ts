import type { MessageFromCore, MessageToCore } from '@batten/core/service/protocol';
import type { CoreConnection, CoreEvents } from '../host';
import { unwrap, type CorePortMessage, type DesktopBridge } from './bridge';

/** Reaches the core's utility process through a port. Each start has a generation, so that late news is ignored. */
export function portCoreStarter(bridge: DesktopBridge): (events: CoreEvents) => CoreConnection {
  let generations = 0;
  let current: { generation: number; events: CoreEvents; backlog: MessageToCore[]; port?: MessagePort } | undefined;

  window.addEventListener('message', ({ source, data, ports: [port] }: MessageEvent<CorePortMessage | undefined>) => {
    if (source !== window || data?.type !== 'core-port') return;
    if (data.generation !== current?.generation) return port.close();
    const { events, backlog } = current;
    current.port = port;
    port.onmessage = (event: MessageEvent<MessageFromCore>) => events.onMessage(event.data);
    port.onmessageerror = () => events.onExit();
    for (const message of backlog.splice(0)) port.postMessage(message);
  });
  const exited = (generation: number): void => {
    if (generation === current?.generation) current.events.onExit();
  };
  bridge.onEvent((event) => event.type === 'core-exit' && exited(event.generation));

  return (events) => {
    const core: typeof current = { generation: ++generations, events, backlog: [] };
    current = core;
    unwrap(bridge.requests.startCore(core.generation)).catch(() => exited(core.generation));
    return {
      // Cloning makes a message that cannot be sent fail here, as it would once the port is there.
      send: (message) => (core.port ? core.port.postMessage(message) : core.backlog.push(structuredClone(message))),
      stop() {
        current = undefined;
        if (core.port) core.port.onmessage = null;
        core.port?.close();
        void bridge.requests.stopCore();
      },
    };
  };
}
