import type { Recipe } from '@batten/core/document/patches';
import type { Options, OptionValues } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import type { Tool } from '../framework/tool';

/** Previews an edit while the options change, and commits it on Enter. */
export async function adjustEdit<O extends Options>(
  tool: Tool<O>,
  prompt: string,
  editFor: (options: OptionValues<O>) => Recipe | Promise<Recipe>,
): Promise<void> {
  tool.commit(await adjust(tool, { prompt, compute: editFor, preview: (edit) => tool.preview(edit) }));
}
