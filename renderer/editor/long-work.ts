import type { Method, ParamsOf, ResultOf } from '@batten/core/service/protocol';
import { createSignal } from 'solid-js';
import type { CallOptions, CoreClient } from './core-client';

export interface Progress {
  label: string;
  fraction?: number;
  cancel: () => void;
}

/** Calls to the core that the user waits for: the window shows their progress and a Cancel button. */
export class LongWork {
  private readonly running = createSignal<{ key: object; progress: Progress }[]>([]);

  readonly current = (): Progress | undefined => this.running[0]().at(-1)?.progress;

  constructor(private readonly core: CoreClient) {}

  call<M extends Method>(label: string, method: M, params: ParamsOf<M>, signal?: AbortSignal): Promise<ResultOf<M>> {
    return this.run(label, (options) => this.core.call(method, params, options), signal);
  }

  /** The same for work in any core. */
  async run<T>(label: string, work: (options: CallOptions) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const key = new AbortController();
    const cancel = (): void => key.abort();
    const report = (progress?: Progress): void => {
      this.running[1]((all) => [...all.filter((work) => work.key !== key), ...(progress ? [{ key, progress }] : [])]);
    };
    report({ label, cancel });
    try {
      return await work({
        signal: signal ? AbortSignal.any([signal, key.signal]) : key.signal,
        onProgress: (fraction, stage) => report({ label: stage || label, fraction, cancel }),
      });
    } finally {
      report();
    }
  }
}
