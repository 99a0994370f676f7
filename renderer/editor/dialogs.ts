import { createSignal, type JSX } from 'solid-js';

export interface Question {
  title: string;
  detail: string;
  /** The first is the default. */
  choices: string[];
}

/** Closes the dialog. Escape answers with nothing. */
export type Answer<T> = (answer?: T) => void;

export type OpenDialog = { close: Answer<never> } & (
  { question: Question; answer: Answer<string> } | { render: () => JSX.Element }
);

/** The modal dialogs that are open, the newest last. */
export class Dialogs {
  private readonly stack = createSignal<OpenDialog[]>([]);

  readonly all = this.stack[0];

  /** `render` returns a `<Modal>`. */
  show<T = void>(render: (close: Answer<T>) => JSX.Element): Promise<T | undefined> {
    return this.push<T>((close) => ({ close, render: () => render(close) }));
  }

  ask(question: Question): Promise<string | undefined> {
    return this.push<string>((close) => ({ close, question, answer: close }));
  }

  private push<T>(describe: (close: Answer<T>) => OpenDialog): Promise<T | undefined> {
    return new Promise((resolve) => {
      const dialog = describe((answer) => {
        this.stack[1]((dialogs) => dialogs.filter((other) => other !== dialog));
        resolve(answer);
      });
      this.stack[1]((dialogs) => [...dialogs, dialog]);
    });
  }
}
