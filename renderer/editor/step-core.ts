import { ModelError } from '@batten/core/errors/model-error';
import { hashOf } from '@batten/core/math/hash';
import { unpackNumbers } from '@batten/core/math/packed-numbers';
import type { MessageFromCore, ParamsOf, ResultOf } from '@batten/core/service/protocol';
import type { CoreConnection, Host } from '../host/host';
import { Cancelled, type CallOptions } from './core-client';
import { gradually } from './gradually';

/** Open CASCADE says nothing while it works, so only a long silence is a hang. */
export const STEP_HANG_SECONDS = 300;
/** How long the user's request waits for background work. A new core has to load Open CASCADE again. */
export const YIELD_SECONDS = 2;

/** The requests that carry all that they need, and may run a step or a part of one. */
export type StepMethod = 'runStep' | 'addReferences' | 'locateReferences';

export interface StepCallOptions extends CallOptions {
  /** Nobody waits for it: it gives way to other requests, and is given up if it hangs. */
  background?: boolean;
}

interface Task extends StepCallOptions {
  method: StepMethod;
  params: unknown;
  resolve: (value: unknown) => void;
  reject: (error: unknown) => void;
}

/**
 * The second core, for slow steps. It holds no document and starts on first need. It is sent one step at a time, so
 * ending it costs that step alone.
 */
export class StepCore {
  private readonly waiting: Task[] = [];
  private running?: { task: Task; silentSeconds: number; blockingSeconds: number };
  private connection?: CoreConnection;
  private clock?: ReturnType<typeof setInterval>;

  constructor(private readonly host: Pick<Host, 'startCore'>) {}

  async call<M extends StepMethod>(
    method: M,
    params: ParamsOf<M>,
    options: StepCallOptions = {},
  ): Promise<ResultOf<M>> {
    const value = await this.enqueue(method, params, options);
    // A long list's hash is remembered, so this takes most of that work out of the task that stores the result.
    await gradually(unpackNumbers(value), hashOf);
    return value as ResultOf<M>;
  }

  private enqueue(method: StepMethod, params: unknown, options: StepCallOptions): Promise<unknown> {
    if (options.signal?.aborted) return Promise.reject(new Cancelled());
    return new Promise((resolve, reject) => {
      const cancel = (): void => this.cancel(task);
      const settling =
        <T>(settle: (value: T) => void) =>
        (value: T): void => {
          options.signal?.removeEventListener('abort', cancel);
          settle(value);
        };
      const task: Task = { ...options, method, params, resolve: settling(resolve), reject: settling(reject) };
      options.signal?.addEventListener('abort', cancel);
      this.waiting.push(task);
      this.startNext();
    });
  }

  private startNext(): void {
    while (!this.running && this.waiting.length > 0) {
      const urgent = this.waiting.findIndex(({ background }) => !background);
      const [task] = this.waiting.splice(Math.max(0, urgent), 1);
      try {
        this.connection ??= this.host.startCore(
          { onMessage: (message) => this.receive(message), onExit: () => this.fail('stopped') },
          'steps',
        );
        this.connection.send({ type: 'call', id: 0, method: task.method, params: task.params, packed: true });
        this.running = { task, silentSeconds: 0, blockingSeconds: 0 };
        this.clock = setInterval(() => this.tick(), 1000);
      } catch (error) {
        task.reject(error);
      }
    }
  }

  private receive(message: MessageFromCore): void {
    if (!this.running) return;
    if (message.type === 'progress') {
      this.running.silentSeconds = 0;
      return this.running.task.onProgress?.(message.fraction, message.label);
    }
    const task = this.takeRunning();
    if (message.type === 'result') task?.resolve(message.value);
    else task?.reject(new ModelError(message.message, message.places));
    this.startNext();
  }

  /** Counts ticks instead of reading the clock, so that a computer waking from sleep is no hang. */
  private tick(): void {
    const { running } = this;
    if (!running?.task.background) return;
    if (++running.silentSeconds >= STEP_HANG_SECONDS) return this.fail('stopped answering');
    const blocks = this.waiting.some(({ background }) => !background);
    running.blockingSeconds = blocks ? running.blockingSeconds + 1 : 0;
    if (running.blockingSeconds < YIELD_SECONDS) return;
    this.waiting.unshift(running.task);
    this.stop();
    this.startNext();
  }

  private cancel(task: Task): void {
    if (this.running?.task === task) this.stop();
    else this.waiting.splice(this.waiting.indexOf(task), 1);
    task.reject(new Cancelled());
    this.startNext();
  }

  private fail(fault: string): void {
    this.stop()?.reject(new ModelError(`The geometry core ${fault} during this step. Nothing was lost.`));
    this.startNext();
  }

  private stop(): Task | undefined {
    this.connection?.stop();
    this.connection = undefined;
    return this.takeRunning();
  }

  private takeRunning(): Task | undefined {
    const task = this.running?.task;
    this.running = undefined;
    clearInterval(this.clock);
    return task;
  }
}
