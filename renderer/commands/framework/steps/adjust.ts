import { ModelError } from '@batten/core/errors/model-error';
import { readNumber } from '../../../editor/input/read-number';
import type { Options, OptionValues } from '../options';
import type { Step } from '../step';
import type { Tool } from '../tool';

export interface AdjustRequest<O extends Options, Result> {
  prompt?: string;
  /** One calculation serves the preview and the commit. It may be asynchronous, and throws if the options will not do. */
  compute: (options: OptionValues<O>) => Result | Promise<Result>;
  preview: (result: Result) => void;
  /** Adds to the question, as handles do. They call `changed` when `compute` would give something else. */
  extend?: (step: Step, changed: () => void) => Step;
}

/** Previews as the options change, and answers on Enter with the result for the final ones. A typed number sets the first number option that shows. */
export async function adjust<O extends Options, Result>(
  tool: Tool<O>,
  request: AdjustRequest<O, Result>,
): Promise<Result> {
  let latest: { options: OptionValues<O>; result: Promise<Result> } | undefined;
  const resultNow = (): Promise<Result> => {
    const { options } = tool;
    if (latest?.options !== options) latest = { options, result: Promise.resolve(options).then(request.compute) };
    return latest.result;
  };
  const show = (): void => tool.refresh(async () => request.preview(await resultNow()));
  const numbers = Object.entries(tool.optionSpecs).filter(([, option]) => option.type === 'number');
  const { extend = (step): Step => step } = request;
  const changed = (): void => {
    latest = undefined;
    show();
  };

  for (;;) {
    show();
    await tool.step<void>((done) =>
      extend(
        {
          prompt: `${request.prompt ?? 'Set the options'} · Enter to accept`,
          onOptions: show,
          onEnter: done,
          ...(numbers.length > 0 && {
            onText(text) {
              const [key, option] = numbers.find(([, { when }]) => when?.(tool.options) ?? true) ?? numbers[0];
              if (option.type === 'number')
                tool.editor.tools.setOption(key, readNumber(text, option, tool.document.units));
            },
          }),
        },
        changed,
      ),
    );
    try {
      return await resultNow();
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      tool.editor.notices.fail(error);
    }
  }
}
