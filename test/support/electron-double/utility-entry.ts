// Stands for Electron's utility process: `process.parentPort`, then the app's own module.
import { EventEmitter } from 'node:events';
import { pathToFileURL } from 'node:url';
import type { Wire } from './messages';
import { Port, PortLink } from './ports';

const link = new PortLink((wire) => process.connected && process.send!(wire));
const parentPort = new EventEmitter();
Object.assign(process, { parentPort, type: 'utility' });

// Electron's utility process lives on after an unhandled rejection.
process.on('unhandledRejection', (error) => console.warn(error));
process.on('disconnect', () => process.exit());

// Node holds messages back until there is a listener, as Electron does.
parentPort.once('newListener', () =>
  process.on('message', (wire: Wire) => {
    if (wire.kind !== 'event') return link.receive(wire);
    const ports = wire.ports.map(() => {
      const [near, far] = Port.pair();
      link.attach(far);
      return near;
    });
    parentPort.emit('message', { data: wire.args[0], ports });
  }),
);

await import(pathToFileURL(process.argv[2]).href);
