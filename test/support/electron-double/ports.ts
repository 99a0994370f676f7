import { EventEmitter } from 'node:events';
import { insist, type Wire } from './messages';

/** Like MessagePortMain: an emitter with no `onmessage`, silent until started, and handed on only once. */
export class Port extends EventEmitter implements Pick<Electron.MessagePortMain, 'postMessage' | 'start' | 'close'> {
  private peer!: Port;
  private backlog?: unknown[] = [];
  private remote?: { data(data: unknown): void; close(): void };

  static pair(): [Port, Port] {
    const [a, b] = [new Port(), new Port()];
    [a.peer, b.peer] = [b, a];
    return [a, b];
  }

  postMessage(message: unknown, transfer: unknown[] = []): void {
    insist(!this.remote, 'this port has been handed on');
    insist(transfer.length === 0, 'a port loses any message that transfers a buffer');
    this.peer.receive(structuredClone(message));
  }

  start(): void {
    const waiting = this.backlog ?? [];
    this.backlog = undefined;
    for (const data of waiting) this.receive(data);
  }

  close(): void {
    if (this.peer.remote) this.peer.remote.close();
    else setImmediate(() => this.peer.emit('close'));
  }

  /** Moves this end to another process. Gives the function through which that process posts. */
  handOn(remote: NonNullable<Port['remote']>): (data: unknown) => void {
    insist(!this.remote, 'a port can be handed on only once');
    this.remote = remote;
    this.start();
    return (data) => this.peer.receive(data);
  }

  private receive(data: unknown): void {
    if (this.backlog) this.backlog.push(data);
    else if (this.remote) this.remote.data(data);
    else setImmediate(() => this.emit('message', { data, ports: [] }));
  }
}

/** The ports whose other ends lie across one process boundary. */
export class PortLink {
  private readonly ends: { port: Port; post: (data: unknown) => void }[] = [];

  constructor(private readonly send: (wire: Wire) => void) {}

  sendEvent(channel: string, message: unknown, transfer: unknown[] = []): void {
    insist(
      transfer.every((item) => item instanceof Port),
      'a transfer list may hold only ports',
    );
    this.send({ kind: 'event', channel, args: [message], ports: transfer.map((_, i) => this.ends.length + i) });
    for (const port of transfer) this.attach(port);
  }

  /** Both sides number the ports in the order that they were sent. */
  attach(port: Port): void {
    const id = this.ends.length;
    const post = port.handOn({
      data: (data) => this.send({ kind: 'port-data', port: id, data }),
      close: () => this.send({ kind: 'port-close', port: id }),
    });
    this.ends.push({ port, post });
  }

  receive(wire: Wire): void {
    if (wire.kind === 'port-data') this.ends[wire.port].post(wire.data);
    if (wire.kind === 'port-close') this.ends[wire.port].port.close();
  }

  closeAll(): void {
    for (const { port } of this.ends) port.close();
  }
}
