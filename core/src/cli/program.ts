import { Command, CommanderError } from 'commander';
import { description, version } from '../../../package.json';
import { messageOf, ModelError } from '../errors/model-error';
import { addApplyCommand } from './commands/apply';
import { addBooleanCommand } from './commands/boolean';
import { addCheckCommand } from './commands/check';
import { addConvertCommand } from './commands/convert';
import { addDrawCommand } from './commands/draw';
import { addHydrostaticsCommand } from './commands/hydrostatics';
import { addInfoCommand } from './commands/info';
import { addMeshCommand } from './commands/mesh';
import { addOpenCommand } from './commands/open';
import { addRebuildCommand } from './commands/rebuild';
import { addSubdivideCommand } from './commands/subdivide';
import { addUnrollCommand } from './commands/unroll';
import type { Terminal } from './terminal';

const COMMANDS: ((program: Command, terminal: Terminal) => void)[] = [
  addOpenCommand,
  addInfoCommand,
  addCheckCommand,
  addMeshCommand,
  addSubdivideCommand,
  addConvertCommand,
  addBooleanCommand,
  addApplyCommand,
  addRebuildCommand,
  addDrawCommand,
  addHydrostaticsCommand,
  addUnrollCommand,
];

/** Gives the exit code: 0 on success, 1 for a bad file or a failed operation, 2 for a wrong call. */
export async function runCommandLine(args: string[], terminal: Terminal): Promise<number> {
  const program = new Command('batten')
    .description(`${description}. Formats follow the file ending.`)
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      outputError: (text) => terminal.say(text),
    });
  for (const add of COMMANDS) add(program, terminal);
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    terminal.say(`error: ${error instanceof ModelError ? '' : `batten ${args.join(' ')} failed: `}${messageOf(error)}`);
    return 1;
  } finally {
    terminal.clearProgress();
  }
}
