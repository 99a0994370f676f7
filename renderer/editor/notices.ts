import { messageOf, ModelError } from '@batten/core/errors/model-error';
import type { Vec3 } from '@batten/core/math/vec3';
import { createSignal } from 'solid-js';
import { Cancelled } from './core-client';

export interface Notice {
  kind: 'info' | 'warning' | 'error';
  text: string;
  /** Marked in the viewport for as long as the notice shows. */
  places: Vec3[];
}

const LIFETIME = { info: 6000, warning: 12000, error: 20000 };
const MAX_SHOWN = 3;

export class Notices {
  private readonly list = createSignal<Notice[]>([]);

  readonly all = this.list[0];

  info(text: string): void {
    this.show({ kind: 'info', text, places: [] });
  }

  warn(text: string, places: Vec3[] = []): void {
    this.show({ kind: 'warning', text, places });
  }

  /** Takes anything that was thrown. Cancelled work is passed over. */
  fail(error: unknown): void {
    if (error instanceof Cancelled) return;
    this.show({ kind: 'error', text: messageOf(error), places: error instanceof ModelError ? error.places : [] });
  }

  /** Runs an edit or the like, and shows what it throws. */
  guard(work: () => unknown): void {
    try {
      Promise.resolve(work()).catch((error) => this.fail(error));
    } catch (error) {
      this.fail(error);
    }
  }

  dismiss(notice: Notice): void {
    this.list[1]((notices) => notices.filter((other) => other !== notice));
  }

  /** For a notice that is no longer true. */
  retract(text: string): void {
    for (const notice of this.all()) if (notice.text === text) this.dismiss(notice);
  }

  clear(): void {
    if (this.all().length > 0) this.list[1]([]);
  }

  private show(notice: Notice): void {
    this.list[1]((notices) => [...notices.filter(({ text }) => text !== notice.text), notice].slice(-MAX_SHOWN));
    setTimeout(() => this.dismiss(notice), LIFETIME[notice.kind]);
  }
}
