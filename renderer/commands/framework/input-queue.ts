import { nextTask } from '../../editor/gradually';

/** Keeps keys, clicks and commands that come while a tool cannot take them, and plays them in order when it can. */
export class InputQueue {
  private waiting: (() => void)[] = [];
  private isDraining = false;
  private isPlaying = false;

  constructor(private readonly isBlocked: () => boolean) {}

  /** Gives false, and keeps nothing, if the input can be handled at once. */
  defer(play: () => void): boolean {
    if (this.isPlaying || (this.waiting.length === 0 && !this.isBlocked())) return false;
    this.waiting.push(play);
    return true;
  }

  isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  clear(): void {
    this.waiting = [];
  }

  /** Each input gets a task of its own, so that a tool that it starts has begun before the next. */
  async drain(): Promise<void> {
    if (this.isDraining) return;
    this.isDraining = true;
    try {
      while (this.waiting.length > 0) {
        await nextTask();
        if (this.isBlocked()) return;
        this.isPlaying = true;
        this.waiting.shift()?.();
        this.isPlaying = false;
      }
    } finally {
      this.isDraining = this.isPlaying = false;
    }
  }
}
