import { runCommandLine } from '@batten/core/cli/program';
import { Terminal } from '@batten/core/cli/terminal';

/** Runs the command line in this process. */
export async function batten(...args: string[]) {
  const said = { stdout: '', stderr: '' };
  const terminal = new Terminal({ write: (text) => (said.stdout += text) }, { write: (text) => (said.stderr += text) });
  return { code: await runCommandLine(args, terminal), ...said };
}
