import { ModelError } from '@batten/core/math/model-error';
import type { MessageFromCore, Method, ParamsOf, ResultOf } from '@batten/core/service/protocol';
import type { CoreConnection, Host } from '../host/host';
import type { DocumentStore } from './document-store';
import { Emitter } from './emitter';

export interface CallOptions {
  onProgress?: (fraction: number, label: string) => void;
  /** Aborting restarts the core, which is the only way to stop work that is under way. */
  signal?: AbortSignal;
}

/** The work was given up on purpose; there is nothing to tell the user. */
export class Cancelled extends Error {
  override readonly name = 'Cancelled';
}

interface PendingCall extends CallOptions {
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
}

/** Keeps the core's mirror current and sends it requests. The core holds nothing that cannot be sent again. */
export class CoreClient {
  /** The core's caches are gone and calls that were waiting have been rejected. */
  readonly restarted = new Emitter();

  private readonly pending = new Map<number, PendingCall>();
  private connection: CoreConnection;
  private nextId = 1;

  constructor(
    private readonly host: Pick<Host, 'startCore'>,
    private readonly store: DocumentStore,
  ) {
    this.connection = this.connect();
    store.shownChanged.on(({ document, patches }) => {
      this.connection.send(patches ? { type: 'patch', patches } : { type: 'reset', document });
    });
  }

  call<M extends Method>(method: M, params: ParamsOf<M>, options: CallOptions = {}): Promise<ResultOf<M>> {
    if (options.signal?.aborted) return Promise.reject(new Cancelled());
    const id = this.nextId++;
    options.signal?.addEventListener('abort', () => this.pending.has(id) && this.restart(new Cancelled()));
    return new Promise((resolve, reject) => {
      this.pending.set(id, { ...options, resolve: resolve as PendingCall['resolve'], reject });
      this.connection.send({ type: 'call', id, method, params });
    });
  }

  private connect(): CoreConnection {
    const connection = this.host.startCore({
      onMessage: (message) => this.receive(message),
      onExit: () => this.restart(new ModelError('The geometry core stopped and was restarted. Nothing was lost.')),
    });
    connection.send({ type: 'reset', document: this.store.document() });
    return connection;
  }

  private restart(reason: Error): void {
    const calls = [...this.pending.values()];
    this.pending.clear();
    this.connection.stop();
    this.connection = this.connect();
    for (const call of calls) call.reject(reason);
    this.restarted.emit();
  }

  private receive(message: MessageFromCore): void {
    const call = this.pending.get(message.id);
    if (message.type === 'progress') return call?.onProgress?.(message.fraction, message.label);
    this.pending.delete(message.id);
    if (message.type === 'result') call?.resolve(message.value);
    else call?.reject(new ModelError(message.message, message.places));
  }
}
