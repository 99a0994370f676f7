// npm start -- [FILE...] [--browser] [--port N] [--no-open]
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ensureBuilt from './build/ensure-built';

const commandLine = resolve('out/cli/batten.js');
await ensureBuilt();
// npm runs scripts from the project's folder, but file names are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(1, 1, commandLine, 'open');
await import(pathToFileURL(commandLine).href);
