import { batch, createComputed, on } from 'solid-js';
import type { SelectionState } from '../../editor/selection/selection';
import { createState } from '../../editor/workspace';
import { InputQueue } from './input-queue';
import type { Options, OptionValues } from './options';
import type { Pointer, Step } from './step';
import { ToolRun, type ToolHost } from './tool-run';

export interface Runnable<E extends ToolHost> {
  id: string;
  title: string;
  options?: Options;
  run(tool: ToolRun<E>): unknown;
}

/** Runs one tool at a time and hands it the user's input. */
export class ToolRunner<E extends ToolHost> {
  readonly active = createState<ToolRun<E> | undefined>(undefined);
  /** What is being typed into the prompt. */
  readonly typed = createState('');
  /** Where the cursor was last seen in the viewport. */
  pointer?: Pointer;
  /** See `ToolRun.queuesInput`. */
  readonly queue = new InputQueue(() => this.isBlocked());

  private readonly lastOptions = new Map<string, OptionValues<Options>>();
  private selectionAtStart?: SelectionState;

  constructor(private readonly editor: () => E) {
    createComputed(
      on(
        () => this.active()?.currentStep(),
        () => void this.queue.drain(),
      ),
    );
  }

  readonly step = (): Step | undefined => this.active()?.currentStep();

  async start(command: Runnable<E>): Promise<void> {
    this.cancel();
    const editor = this.editor();
    const tool = new ToolRun(editor, command.title, command.options ?? {}, this.initialOptions(command));
    this.selectionAtStart = editor.selection.state();
    batch(() => {
      editor.selection.hover(undefined);
      this.active.set(tool);
    });
    try {
      await command.run(tool);
      this.lastOptions.set(command.id, tool.options);
      this.finish(tool);
    } catch (error) {
      editor.notices.fail(error);
      if (this.active() === tool) this.cancel();
    }
  }

  cancel(): void {
    const tool = this.active();
    if (!tool) return;
    // What waits was meant to follow an edit that is now not made.
    if (this.isBlocked()) this.queue.clear();
    batch(() => {
      this.finish(tool);
      if (!tool.committed && this.selectionAtStart) this.editor().selection.restore(this.selectionAtStart);
    });
  }

  /** Hands an event to the present step and shows what it throws. */
  send(handle: (step: Step) => void): void {
    const step = this.step();
    if (step) this.editor().notices.guard(() => handle(step));
  }

  repeatMove(): void {
    const { pointer } = this;
    if (pointer) this.send((step) => step.onMove?.(pointer));
  }

  type(text: string): void {
    this.typed.set(text);
    this.send((step) => step.onTyping?.(text));
  }

  /** Confirms what was typed, or else the step. Text that is refused stays for correction. */
  enter(): void {
    const text = this.typed().trim();
    this.send((step) => {
      if (text === '') return step.onEnter?.();
      step.onText?.(text);
      this.typed.set('');
    });
  }

  setOption(key: string, value: OptionValues<Options>[string]): void {
    this.active()?.setOption(key, value);
    this.send((step) => (step.onOptions ? step.onOptions() : this.repeatMove()));
  }

  private isBlocked(): boolean {
    const tool = this.active();
    return tool !== undefined && tool.queuesInput && tool.working();
  }

  private finish(tool: ToolRun<E>): void {
    if (this.active() !== tool) return;
    batch(() => {
      this.active.set(undefined);
      this.typed.set('');
      this.editor().selection.hover(undefined);
      tool.end();
    });
  }

  /** The options that a run of the command would begin with. */
  initialOptions({ id, options = {} }: Runnable<E>): OptionValues<Options> {
    const last = this.lastOptions.get(id);
    const entries = Object.entries(options).map(([key, { initial }]) => [
      key,
      typeof initial === 'function' ? initial(this.editor()) : (last?.[key] ?? initial),
    ]);
    return Object.fromEntries(entries) as OptionValues<Options>;
  }
}
