import { format } from 'prettier';
import { expect, test } from 'vitest';
import { formatChord, normalizeChord } from '../../../../renderer/commands/framework/chords';
import { MENUS } from '../../../../renderer/commands/framework/command-definition';
import { FEATURES } from '../../../../renderer/commands/framework/features';

const INTRODUCTION = `# Commands and shortcuts

<!-- Generated from the command registry by \`npx vitest run manual --update\`. -->

On macOS, Cmd takes the place of Ctrl. Help › Keyboard Shortcuts changes the keys.`;

test('docs/commands.md lists what the registry holds', async () => {
  const commands = FEATURES.flatMap((feature) => feature.commands ?? []);
  const key = ({ shortcut }) => (shortcut ? `\`${formatChord(normalizeChord(shortcut), 'linux')}\`` : '');
  const tables = MENUS.map((name) => {
    const rows = commands
      .filter(({ menu }) => menu === name)
      .map((command) => `| ${command.title} | ${key(command)} | ${command.description} |`);
    return [`## ${name}\n`, '| Command | Key | What it does |', '| - | - | - |', ...rows].join('\n');
  });
  await expect(await format([INTRODUCTION, ...tables].join('\n\n'), { parser: 'markdown' })).toMatchFileSnapshot(
    '../../../../docs/commands.md',
  );
});
