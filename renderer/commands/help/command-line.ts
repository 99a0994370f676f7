import type { Editor } from '../../editor/editor';
import type { Command } from '../framework/command';
import { judgeBySelection } from '../framework/selection-fit';
import { commonFirst } from '../framework/suggestions';
import { rhinoNames } from './rhino-names';
import { plain } from './search-commands';

const squeeze = (text: string): string => plain(text).replace(/[^a-z\d]/g, '');

/**
 * Gives the search for names typed as in Rhino: its name for a command, or ours without spaces. Where one name stands
 * for several commands, as `rebuild` does, the selection decides.
 */
export function commandLine(editor: Editor): (typed: string) => Command[] {
  const fitOf = judgeBySelection(editor);
  const entries = commonFirst(editor.commands.all()).map((command) => ({
    command,
    own: squeeze(command.title),
    rhino: rhinoNames(command.id),
    fits: command.menu !== 'File' && fitOf(command) === 'takes',
  }));
  return (typed) => {
    const name = squeeze(typed);
    const rank = ({ own, rhino }: (typeof entries)[number]): number =>
      [
        rhino.includes(name),
        own === name,
        [own, ...rhino].some((each) => each.startsWith(name)),
        own.includes(name),
      ].indexOf(true);
    return entries
      .filter((entry) => name !== '' && rank(entry) >= 0)
      .sort((a, b) => rank(a) - rank(b) || Number(b.fits) - Number(a.fits))
      .map(({ command }) => command);
  };
}
