import { singleLine } from '../formats/text/names';

const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
}

/** Results go to standard output; warnings, errors and progress to standard error. */
export class Terminal {
  private nextProgress = performance.now() + PROGRESS_DELAY_MS;
  private showsProgress = false;

  constructor(
    readonly stdout: Stream,
    readonly stderr: Stream,
  ) {}

  print(text: string): void {
    this.clearProgress();
    this.stdout.write(`${text}\n`);
  }

  /** Always one line, and free of the control characters that a file could steer a terminal with. */
  say(text: string): void {
    this.clearProgress();
    this.stderr.write(`${singleLine(text)}\n`);
  }

  readonly warn = (message: string): void => this.say(`warning: ${message}`);

  /** Shown only on a terminal, and only once the work has lasted long enough to wonder. */
  readonly progress = (fraction: number, label: string): void => {
    if (!this.stderr.isTTY || performance.now() < this.nextProgress) return;
    this.nextProgress = performance.now() + PROGRESS_INTERVAL_MS;
    this.showsProgress = true;
    const done = Math.min(Math.max(fraction, 0), 1);
    const bar = '#'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    this.stderr.write(
      `${CLEAR_LINE}[${bar}] ${String(Math.round(100 * done)).padStart(3)}% ${singleLine(label).slice(0, 40)}`,
    );
  };

  clearProgress(): void {
    if (this.showsProgress) this.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }
}
