import type { MessageFromCore, MessageToCore } from '@batten/core/service/protocol';
import type { CoreEvents, Host } from '../host';
import { unwrap, type CorePortMessage, type DesktopBridge } from './bridge';

interface PortCore {
  events: CoreEvents;
  backlog: MessageToCore[];
  port?: MessagePort;
}

/** Reaches a core's utility process through a port. Each start has a generation, so that late news is ignored. */
export function portCoreStarter(bridge: DesktopBridge): Host['startCore'] {
  let generations = 0;
  const cores = new Map<number, PortCore>();

  window.addEventListener('message', ({ source, data, ports: [port] }: MessageEvent<CorePortMessage | undefined>) => {
    if (source !== window || data?.type !== 'core-port') return;
    const core = cores.get(data.generation);
    if (!core) return port.close();
    core.port = port;
    port.onmessage = (event: MessageEvent<MessageFromCore>) => core.events.onMessage(event.data);
    port.onmessageerror = () => exited(data.generation);
    for (const message of core.backlog.splice(0)) port.postMessage(message);
  });
  const exited = (generation: number): void => cores.get(generation)?.events.onExit();
  bridge.onEvent((event) => event.type === 'core-exit' && exited(event.generation));

  return (events, role) => {
    const generation = ++generations;
    const core: PortCore = { events, backlog: [] };
    cores.set(generation, core);
    unwrap(bridge.requests.startCore(role, generation)).catch(() => exited(generation));
    return {
      // Cloning makes a message that cannot be sent fail here, as it would once the port is there.
      send: (message) => (core.port ? core.port.postMessage(message) : core.backlog.push(structuredClone(message))),
      stop() {
        if (!cores.delete(generation)) return;
        if (core.port) core.port.onmessage = null;
        core.port?.close();
        void bridge.requests.stopCore(role);
      },
    };
  };
}
