import type { Editor } from '../../editor/editor';
import type { CommandDefinition } from './command-definition';
import type { Options } from './options';

/** One object feeds menu, toolbar, palette, shortcut and options panel. */
export type Command<O extends Options = Options> = CommandDefinition<Editor, O>;

export function defineCommand<O extends Options = Record<never, never>>(command: Command<O>): Command {
  return command as Command;
}
