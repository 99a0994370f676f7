import { requestFor, type StepRequest } from '@batten/core/document/construction/call';
import { describeStep } from '@batten/core/document/construction/catalogue';
import { isResult, type StepResult } from '@batten/core/document/construction/graph';
import {
  activeCall,
  bypassResults,
  failResults,
  updateResults,
  type StepOutcome,
} from '@batten/core/document/construction/results';
import { hashOfCall, resultsIn, stateOf } from '@batten/core/document/construction/state';
import type { Id } from '@batten/core/document/types';
import { messageOf, ModelError } from '@batten/core/errors/model-error';
import { createSignal } from 'solid-js';
import { Cancelled, type CallOptions, type CoreClient } from './core-client';
import type { DocumentStore } from './document-store';
import type { Notices } from './notices';

/** Stopping a step restarts its core, which then has to load Open CASCADE again. A short one is quicker to wait for. */
const STOP_OUTDATED_AFTER_MS = 3000;

export interface Rebuilding {
  id: Id;
  label: string;
  fraction?: number;
  /** The step then counts as failed, until it is tried again. */
  cancel: () => void;
}

interface Job {
  id: Id;
  hash: string;
  stopper: AbortController;
  timer?: ReturnType<typeof setTimeout>;
  answer?: StepOutcome | ModelError;
}

/** Rebuilds stale results in the background, one step at a time, from the first that changed. */
export class Rebuilder {
  private readonly progress = createSignal<Rebuilding | undefined>();
  private readonly waiting: (() => void)[] = [];
  private job?: Job;

  readonly current = this.progress[0];

  constructor(
    private readonly store: DocumentStore,
    private readonly notices: Pick<Notices, 'warn'>,
    /** Slow steps get a core of their own, so that drawing, picking and saving never wait for them. */
    private readonly coreFor: (slow: boolean) => Pick<CoreClient, 'call'>,
  ) {
    store.shownChanged.on(() => queueMicrotask(() => this.advance()));
  }

  isIdle(): boolean {
    return resultsIn(this.store.committed(), 'stale').length === 0;
  }

  /** Once no result is stale. Some may have failed. */
  whenIdle(): Promise<void> {
    return this.isIdle() ? Promise.resolve() : new Promise((resolve) => this.waiting.push(resolve));
  }

  /** Runs a step in the core that suits it. */
  run(request: StepRequest, options?: CallOptions): Promise<StepOutcome> {
    return this.coreFor(Boolean(describeStep(request.call.tool)?.slow)).call('runStep', request, options);
  }

  private advance(): void {
    const { job, store } = this;
    const document = store.committed();
    if (job && !job.answer) {
      if (!this.targetOf(job))
        job.timer ??= setTimeout(() => this.targetOf(job) ?? job.stopper.abort(), STOP_OUTDATED_AFTER_MS);
      return;
    }
    // A preview's patches are against the committed document, which must not change under them.
    if (store.document() !== document) return;
    this.job = undefined;
    const target = job && this.targetOf(job);
    if (job?.answer && target) return this.accept(target, job.hash, job.answer);
    const next = resultsIn(document, 'stale').at(0);
    if (next) return this.start(next);
    this.progress[1](undefined);
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  /** The result that the job is for, if it still wants what the job makes. */
  private targetOf({ id, hash }: Job): StepResult | undefined {
    const document = this.store.committed();
    const result = document.objects[id];
    if (!isResult(result) || stateOf(document, id) !== 'stale') return undefined;
    return hashOfCall(document, result.construction) === hash ? result : undefined;
  }

  private start(result: StepResult): void {
    const document = this.store.committed();
    const call = activeCall(document, result.construction);
    if (!call) return this.store.amend((draft) => bypassResults(draft, document, result));
    const { id } = result;
    const job: Job = (this.job = {
      id,
      hash: hashOfCall(document, result.construction),
      stopper: new AbortController(),
    });
    const label = `Rebuilding ${describeStep(call.tool)?.title ?? call.tool}`;
    const cancel = (): void => {
      job.answer = new ModelError('Rebuilding was cancelled.');
      job.stopper.abort();
    };
    const report = (fraction?: number): unknown => this.progress[1]({ id, label, fraction, cancel });
    report();
    void this.run(requestFor(document, call), { signal: job.stopper.signal, onProgress: report })
      .then(
        (outcome) => (job.answer ??= outcome),
        (error) => {
          if (!(error instanceof Cancelled))
            job.answer = error instanceof ModelError ? error : new ModelError(messageOf(error));
          else if (!job.answer && this.job === job) this.job = undefined;
        },
      )
      .then(() => {
        clearTimeout(job.timer);
        this.advance();
      });
  }

  private accept(result: StepResult, hash: string, answer: StepOutcome | ModelError): void {
    const document = this.store.committed();
    if (answer instanceof ModelError) {
      this.store.amend((draft) => failResults(draft, document, result, answer));
      return this.notices.warn(`“${result.name}” keeps its last shape for now. ${answer.message}`, answer.places);
    }
    this.store.amend((draft) =>
      updateResults(draft, document, result, { call: result.construction, hash, outcome: answer }),
    );
    for (const { message, places } of answer.warnings) this.notices.warn(`“${result.name}”: ${message}`, places);
  }
}
