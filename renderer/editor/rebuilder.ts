import { requestFor, type StepRequest } from '@batten/core/document/construction/call';
import { describeStep } from '@batten/core/document/construction/catalogue';
import { expandCopies } from '@batten/core/document/construction/copy-parts';
import { siblingsOf, type StepResult } from '@batten/core/document/construction/graph';
import {
  activeCall,
  bypassResults,
  failResults,
  updateResults,
  type StepOutcome,
} from '@batten/core/document/construction/results';
import { hashOfCall, resultsIn, stateOf } from '@batten/core/document/construction/state';
import type { StepCall } from '@batten/core/document/construction/types';
import type { Id, ModelDocument } from '@batten/core/document/types';
import { messageOf, ModelError } from '@batten/core/errors/model-error';
import { memoize } from '@batten/core/math/memoize';
import type { ParamsOf, ResultOf } from '@batten/core/service/protocol';
import { createSignal } from 'solid-js';
import { Cancelled, type CallOptions, type CoreClient } from './core-client';
import type { DocumentStore } from './document-store';
import { nextTask } from './gradually';
import type { Notices } from './notices';
import type { StepCallOptions, StepCore, StepMethod } from './step-core';
import type { TopologyKeeper } from './topology-keeper';

/** Stopping a step restarts its core, which then has to load Open CASCADE again. A short one is quicker to wait for. */
export const STOP_OUTDATED_AFTER_MS = 3000;

export interface Rebuilding {
  id: Id;
  label: string;
  fraction?: number;
  /** The step then counts as failed, until it is tried again. */
  cancel: () => void;
}

interface Job {
  /** Of what it builds from. It serves whichever result wants that, whatever has become of the ids meanwhile. */
  hash: string;
  label: string;
  fraction?: number;
  stopper: AbortController;
  timer?: ReturnType<typeof setTimeout>;
  answer?: StepOutcome | ModelError;
}

type Lane = 'slow' | 'quick';

const laneOf = ({ tool }: StepCall): Lane => (describeStep(tool)?.slow ? 'slow' : 'quick');

/** The stale results whose inputs are not. */
const readyIn = memoize((document: ModelDocument): { result: StepResult; hash: string }[] =>
  resultsIn(document, 'stale')
    .filter(({ construction }) => construction.inputs.every((input) => stateOf(document, input) !== 'stale'))
    .map((result) => ({ result, hash: hashOfCall(document, result.construction) })),
);

/** Rebuilds stale results in the background, from the first that changed, one step at a time in each core. */
export class Rebuilder {
  private readonly progress = createSignal<Rebuilding | undefined>();
  private readonly waiting: (() => void)[] = [];
  private readonly jobs = new Map<Lane, Job>();
  /** What the user was told of each failure. */
  private readonly warnings = new Map<Id, string>();
  private isAccepting = false;

  readonly current = this.progress[0];

  constructor(
    private readonly store: DocumentStore,
    private readonly notices: Pick<Notices, 'warn' | 'retract'>,
    /** Slow steps get a core of their own, so that drawing, picking and saving never wait for them. */
    private readonly cores: { quick: Pick<CoreClient, 'call'>; slow: Pick<StepCore, 'call'> },
    private readonly topology: Pick<TopologyKeeper, 'isPending' | 'completed'>,
  ) {
    topology.completed.on(() => this.advance());
    // Storing a large result is enough for one task, so the step after it starts in the next.
    store.shownChanged.on(() => void (this.isAccepting ? nextTask() : Promise.resolve()).then(() => this.advance()));
    store.committedChanged.on(({ document }) => this.retractWarnings(document));
  }

  isIdle(): boolean {
    return readyIn(this.store.committed()).length === 0;
  }

  /** Once no result is stale. Some may have failed. */
  whenIdle(): Promise<void> {
    return this.isIdle() ? Promise.resolve() : new Promise((resolve) => this.waiting.push(resolve));
  }

  /** Runs a step in the core that suits it. */
  run(request: StepRequest, options: StepCallOptions = {}): Promise<StepOutcome> {
    return this.send(request, options).then((outcome) => expandCopies(outcome, request.inputs));
  }

  private send(request: StepRequest, options: StepCallOptions): Promise<StepOutcome> {
    if (laneOf(request.call) === 'slow') return this.cores.slow.call('runStep', request, options);
    // A signal would restart the first core under the user's other work. Its watchdog ends a step that hangs.
    return this.cores.quick.call('runStep', request, options.background ? { onProgress: options.onProgress } : options);
  }

  /** Parts to pick from are found by running most of the step, so that too belongs in the second core. */
  references<M extends Exclude<StepMethod, 'runStep'>>(
    method: M,
    params: ParamsOf<M>,
    options?: CallOptions,
  ): Promise<ResultOf<M>> {
    const { slow, picks } = describeStep(params.call.tool) ?? {};
    return slow && picks === 'parts'
      ? this.cores.slow.call(method, params, options)
      : this.cores.quick.call(method, params, options);
  }

  /** Runs a failed step again though nothing has changed, as after a crash or Cancel. */
  retry(id: Id): void {
    const document = this.store.committed();
    if (stateOf(document, id) !== 'failed') return;
    this.store.cancelPreview();
    this.store.amend((draft) => {
      for (const sibling of siblingsOf(document.objects, document.objects[id] as StepResult))
        delete draft.objects[sibling.id].construction?.error;
    });
  }

  private advance(): void {
    // A preview's patches are against the committed document, which must not change under them.
    const mayAmend = this.store.document() === this.store.committed();
    for (const [lane, job] of this.jobs) {
      const target = this.targetOf(job);
      if (!job.answer) this.stopIfOutdated(job, !target);
      else if (!target) this.jobs.delete(lane);
      else if (mayAmend) {
        this.jobs.delete(lane);
        // The change of the document leads back here.
        this.isAccepting = true;
        try {
          this.accept(target, job.hash, job.answer);
          return this.report();
        } finally {
          this.isAccepting = false;
        }
      }
    }
    const document = this.store.committed();
    for (const { result, hash } of mayAmend ? readyIn(document) : []) {
      // The topology is part of the hash, so a step that started without it would have to run again.
      if (result.construction.inputs.some((input) => this.topology.isPending(input))) continue;
      const call = activeCall(document, result.construction);
      if (!call) return this.store.amend((draft) => bypassResults(draft, document, result));
      if (!this.jobs.has(laneOf(call))) this.start(requestFor(document, call), hash);
    }
    this.report();
  }

  private retractWarnings(document: ModelDocument): void {
    for (const [id, text] of this.warnings) {
      if (stateOf(document, id) === 'failed') continue;
      this.warnings.delete(id);
      this.notices.retract(text);
    }
  }

  private targetOf(job: Job): StepResult | undefined {
    return readyIn(this.store.committed()).find(({ hash }) => hash === job.hash)?.result;
  }

  /** Undo may make a job wanted again before it is stopped. */
  private stopIfOutdated(job: Job, outdated: boolean): void {
    if (outdated) job.timer ??= setTimeout(() => job.stopper.abort(), STOP_OUTDATED_AFTER_MS);
    else job.timer = void clearTimeout(job.timer);
  }

  private start(request: StepRequest, hash: string): void {
    const { tool } = request.call;
    const lane = laneOf(request.call);
    const job: Job = { hash, label: `Rebuilding ${describeStep(tool)?.title ?? tool}`, stopper: new AbortController() };
    this.jobs.set(lane, job);
    const onProgress = (fraction: number): void => {
      job.fraction = fraction;
      this.report();
    };
    void this.run(request, { background: true, signal: job.stopper.signal, onProgress })
      .then(
        (outcome) => (job.answer ??= outcome),
        (error) => {
          if (!(error instanceof Cancelled)) job.answer ??= asModelError(error);
          else if (!job.answer) this.jobs.delete(lane);
        },
      )
      .then(() => {
        clearTimeout(job.timer);
        this.advance();
      });
  }

  private report(): void {
    const ready = readyIn(this.store.committed());
    const job = this.jobs.get('slow') ?? this.jobs.get('quick');
    const target = job && this.targetOf(job);
    const id = (target ?? ready.at(0)?.result)?.id;
    const shown = target ? job : { label: 'Rebuilding', fraction: undefined };
    this.progress[1](
      id === undefined ? undefined : { id, label: shown.label, fraction: shown.fraction, cancel: () => this.cancel() },
    );
    if (ready.length === 0) for (const resolve of this.waiting.splice(0)) resolve();
  }

  /** Gives up every step that could run now. What follows them is then built from their last shapes, if at all. */
  private cancel(): void {
    const error = new ModelError('Rebuilding was cancelled.');
    for (const job of this.jobs.values()) {
      if (this.targetOf(job)) job.answer ??= error;
      job.stopper.abort();
    }
    const document = this.store.committed();
    const unstarted = readyIn(document).filter(({ hash }) => [...this.jobs.values()].every((job) => job.hash !== hash));
    if (unstarted.length > 0 && this.store.document() === document)
      this.store.amend((draft) => unstarted.forEach(({ result }) => failResults(draft, document, result, error)));
    this.advance();
  }

  private accept(result: StepResult, hash: string, answer: StepOutcome | ModelError): void {
    const document = this.store.committed();
    if (answer instanceof ModelError) {
      this.store.amend((draft) => failResults(draft, document, result, answer));
      const text = `“${result.name}” keeps its last shape for now. ${answer.message}`;
      this.warnings.set(result.id, text);
      return this.notices.warn(text, answer.places);
    }
    // Immer would look through every number for drafts. It skips a frozen list, and the numbers stay unboxed.
    for (const { geometry } of answer.parts) if (geometry.kind === 'nurbs') Object.freeze(geometry.faces);
    try {
      this.store.amend((draft) =>
        updateResults(draft, document, result, { call: result.construction, hash, outcome: answer }),
      );
    } catch (error) {
      if (this.store.committed() !== document) throw error;
      return this.accept(result, hash, asModelError(error));
    }
    for (const { message, places } of answer.warnings) this.notices.warn(`“${result.name}”: ${message}`, places);
  }
}

const asModelError = (error: unknown): ModelError =>
  error instanceof ModelError ? error : new ModelError(messageOf(error));
