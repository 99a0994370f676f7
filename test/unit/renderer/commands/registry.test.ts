import { expect, test } from 'vitest';
import { normalizeChord } from '../../../../renderer/commands/framework/chords';
import { FEATURES } from '../../../../renderer/commands/framework/features';
import { searchCommands } from '../../../../renderer/commands/help/search-commands';

const commands = FEATURES.flatMap((feature) => feature.commands ?? []);
const repeated = (values: string[]) => values.filter((value, i) => values.indexOf(value) !== i);

test('no two commands share an id, a title or a shortcut', () => {
  expect(repeated(commands.map(({ id }) => id))).toEqual([]);
  expect(repeated(commands.map(({ title }) => title))).toEqual([]);
  const owners = commands.filter(({ sharesShortcut, fits }) => !(sharesShortcut && fits));
  expect(repeated(owners.flatMap(({ shortcut }) => (shortcut ? normalizeChord(shortcut) : [])))).toEqual([]);
});

test('the palette finds every command first by its title, and by its keywords', () => {
  for (const command of commands) expect(searchCommands(commands, command.title)[0].id).toBe(command.id);
  expect(searchCommands(commands, 'proportional')[0].id).toBe('transform.softSelection');
});
