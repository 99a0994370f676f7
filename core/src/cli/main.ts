import { errorCode } from '../disk/disk-error';
import { runCommandLine } from './program';
import { Terminal } from './terminal';

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE') process.exitCode = 1;
  });
}

void runCommandLine(process.argv.slice(2), new Terminal(process.stdout, process.stderr)).then((code) => {
  if (code !== 0) process.exitCode = code;
});
