import type { ModelDocument, SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { unpackNumbers } from '@batten/core/math/packed-numbers';
import type { Held } from '@batten/core/service/held-objects';
import type { MessageFromCore, MessageToCore, Method, ParamsOf, ResultOf } from '@batten/core/service/protocol';
import type { CoreConnection, Host } from '../host/host';
import type { DocumentStore } from './document-store';
import { Emitter } from './emitter';
import { gradually } from './gradually';

/** The core counts as hung after this long without a word, unless the user can cancel what it is doing. */
export const HANG_SECONDS = 30;
/** An object may only be slow to draw, so its second try gets longer. */
export const SECOND_TRY_SECONDS = 90;
const FAILURES_TO_SET_ASIDE = 2;
const PROMPT_RESTARTS = 4;
const SLOW_RESTART_MS = 5000;
/** These are asked for afresh after a restart. */
const DRAWING: Method[] = ['display', 'previewSteps'];
/** Their answers may hold long lists of numbers. */
const PACKED: Method[] = ['readFile', 'editHeld', 'cagePrimitive'];
/** These carry their input, so it does not matter what has become of the document. */
const SELF_CONTAINED: Method[] = ['runStep', 'cagePrimitive', 'completeShells'];

/** Held objects are sent again after a restart, so such a request needs no mirror either. */
const usesHeld = ({ method, params }: PendingCall['request']): boolean =>
  method === 'editHeld' || Object.hasOwn(params ?? {}, 'keys');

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
  request: Extract<MessageToCore, { type: 'call' }>;
  document: ModelDocument;
  /** The object that the call draws. */
  subject?: SceneObject;
  isSecondTry?: boolean;
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
}

/** Keeps the core's mirror current and sends it requests. The core holds nothing that cannot be sent again. */
export class CoreClient {
  /** The core's caches are gone, and `display` calls that were waiting have been rejected. */
  readonly restarted = new Emitter();

  /** Oldest first, and the core works in order, so the first is the one that it is busy with. */
  private readonly pending = new Map<number, PendingCall>();
  /** By identity, so that an object gets another chance once it is edited. */
  private readonly failures = new WeakMap<SceneObject, number>();
  private readonly held = new Map<number, Held>();
  private connection?: CoreConnection;
  private watchdog?: ReturnType<typeof setInterval>;
  private silentSeconds = 0;
  private failuresSinceAnswer = 0;
  private nextId = 1;

  constructor(
    private readonly host: Pick<Host, 'startCore'>,
    private readonly store: DocumentStore,
  ) {
    this.connect();
    store.shownChanged.on(({ document, patches }) => {
      this.connection?.send(patches ? { type: 'patch', patches } : { type: 'reset', document });
    });
  }

  call<M extends Method>(method: M, params: ParamsOf<M>, options: CallOptions = {}): Promise<ResultOf<M>> {
    if (options.signal?.aborted) return Promise.reject(new Cancelled());
    const document = this.store.document();
    const subject = method === 'display' ? document.objects[(params as ParamsOf<'display'>).id] : undefined;
    if (subject && this.isSetAside(subject)) return Promise.reject(setAsideError(subject));
    const request = {
      type: 'call',
      id: this.nextId++,
      method,
      params,
      ...(PACKED.includes(method) && { packed: true }),
    } as const;
    return new Promise((resolve, reject) => {
      // This throws if the parameters cannot be cloned, and then nothing must be left waiting.
      this.connection?.send(request);
      const call = { ...options, request, document, subject, resolve: resolve as PendingCall['resolve'], reject };
      this.pending.set(request.id, call);
      this.watchdog ??= setInterval(() => this.checkForHang(), 1000);
      options.signal?.addEventListener('abort', () => {
        if (this.take(request.id)) this.restart();
        reject(new Cancelled());
      });
    });
  }

  /** Has the core keep an object until the signal aborts, through any restart. Requests name it by the key. */
  hold(held: Held, signal: AbortSignal): number {
    signal.throwIfAborted();
    const key = this.nextId++;
    this.held.set(key, held);
    this.sendHeld(key, held);
    signal.addEventListener('abort', () => {
      this.held.delete(key);
      this.connection?.send({ type: 'release', key });
    });
    return key;
  }

  private sendHeld(key: number, { object, elements }: Held): void {
    const isMirrored = this.store.document().objects[object.id] === object;
    this.connection?.send({ type: 'hold', key, object: isMirrored ? object.id : object, elements });
  }

  private connect(): void {
    const document = this.store.document();
    this.connection = this.host.startCore(
      {
        onMessage: (message) => this.receive(message),
        onExit: () => this.recover('stopped'),
      },
      'main',
    );
    this.connection.send({ type: 'reset', document });
    for (const [key, held] of this.held) this.sendHeld(key, held);
    for (const [id, call] of this.pending) {
      if (DRAWING.includes(call.request.method)) this.take(id)?.reject(new Cancelled());
      else if (call.document === document || SELF_CONTAINED.includes(call.request.method) || usesHeld(call.request))
        this.connection.send(call.request);
      else this.take(id)?.reject(new ModelError('The geometry core was restarted meanwhile. Try again.'));
    }
  }

  private receive(message: MessageFromCore): void {
    this.silentSeconds = this.failuresSinceAnswer = 0;
    if (message.type === 'progress') this.pending.get(message.id)?.onProgress?.(message.fraction, message.label);
    else if (message.type === 'result') this.finish(message.id, message.value);
    else this.take(message.id)?.reject(new ModelError(message.message, message.places));
  }

  private finish(id: number, value: unknown): void {
    const call = this.take(id);
    if (call?.request.packed) gradually(unpackNumbers(value)).then(() => call.resolve(value), call.reject);
    else call?.resolve(value);
  }

  private take(id: number): PendingCall | undefined {
    const call = this.pending.get(id);
    this.pending.delete(id);
    return call;
  }

  /** Counts ticks instead of reading the clock, so that a computer waking from sleep is no hang. */
  private checkForHang(): void {
    const [running] = this.pending.values();
    if (!running) {
      clearInterval(this.watchdog);
      this.watchdog = undefined;
    }
    const limit = running?.subject && this.failures.has(running.subject) ? SECOND_TRY_SECONDS : HANG_SECONDS;
    if (!running || running.signal || !this.connection) this.silentSeconds = 0;
    else if (++this.silentSeconds >= limit) this.recover('stopped answering');
  }

  private recover(fault: string): void {
    const [running] = this.pending.values();
    const subject = running?.subject;
    if (subject) this.failures.set(subject, (this.failures.get(subject) ?? 0) + 1);
    const error =
      subject && this.isSetAside(subject)
        ? setAsideError(subject)
        : new ModelError(`The geometry core ${fault} and was restarted. Nothing was lost.`);
    // Failing would throw the user's gesture away, and the edit may not be what stopped the core.
    if (running && usesHeld(running.request) && !running.isSecondTry) running.isSecondTry = true;
    else if (running) this.take(running.request.id)?.reject(error);
    this.restart(++this.failuresSinceAnswer > PROMPT_RESTARTS ? SLOW_RESTART_MS : 0);
  }

  private restart(delay = 0): void {
    if (!this.connection) return;
    this.connection.stop();
    this.connection = undefined;
    this.silentSeconds = 0;
    const start = (): void => {
      this.connect();
      this.restarted.emit();
    };
    if (delay > 0) setTimeout(start, delay);
    else start();
  }

  private isSetAside(object: SceneObject): boolean {
    return (this.failures.get(object) ?? 0) >= FAILURES_TO_SET_ASIDE;
  }
}

function setAsideError({ name }: SceneObject): ModelError {
  return new ModelError(
    `"${name}" keeps stopping the geometry core, so it is set aside and not drawn. ` +
      'It is still in the document and is saved with it. Change it or undo to try again.',
  );
}
