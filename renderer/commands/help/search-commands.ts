import type { Command } from '../framework/command';
import { rhinoNames } from './rhino-names';

export const plain = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{Mark}|…/gu, '')
    .toLowerCase();

/** Every word must occur somewhere. A match in the title, and at its start, counts for more. */
export function searchCommands(commands: Command[], query: string): Command[] {
  const phrase = plain(query).trim();
  if (phrase === '') return commands;
  const words = phrase.split(/\s+/);
  const rank = ({ id, title, menu, section, keywords, description }: Command): number => {
    const name = plain(title);
    const within = (text: string): boolean => words.every((word) => text.includes(word));
    const around = `${name} ${plain(`${menu} ${section ?? ''} ${keywords ?? ''}`)}`;
    return [
      name === phrase,
      name.startsWith(phrase),
      rhinoNames(id).includes(phrase),
      within(name),
      within(around),
      within(`${around} ${plain(description)}`),
    ].indexOf(true);
  };
  return commands
    .map((command) => ({ command, rank: rank(command) }))
    .filter((entry) => entry.rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ command }) => command);
}
