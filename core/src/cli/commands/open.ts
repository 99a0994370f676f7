import type { Command } from 'commander';
import { wholeNumber } from '../arguments';
import type { OpenOptions } from '../open';

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('open the modeler')
    .argument('[FILE...]', 'models to open')
    .option('--browser', 'serve the browser host instead of starting the desktop app')
    .option('--port <N>', "the browser host's port; 0 takes any free one", wholeNumber(0, 65535))
    .option('--no-open', "print the browser host's address without opening a browser")
    .action(async (files: string[], flags: Omit<OpenOptions, 'files'>) => {
      const { openModeler } = await import('../open');
      await openModeler({ files, ...flags });
    });
}
