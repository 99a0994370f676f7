import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGES: Record<string, string> = {
  depcruise: 'dependency-cruiser',
  playwright: '@playwright/test',
  tsc: 'typescript',
};

/** The script behind a command in node_modules/.bin, which Node can run on every platform without a shell. */
export function toolPath(tool: string): string {
  const folder = join('node_modules', PACKAGES[tool] ?? tool);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[tool]);
}

/** With `quiet`, the output shows only if the tool fails, and in one piece. */
export async function runTool([tool, ...args]: string[], { quiet = false, env = {} } = {}): Promise<boolean> {
  const output = quiet ? 'pipe' : 'inherit';
  const child = spawn(process.execPath, [toolPath(tool), ...args], {
    stdio: ['ignore', output, output],
    env: { ...process.env, ...env },
  });
  const chunks: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => chunks.push(chunk));
  const [code] = await once(child, 'close');
  if (code !== 0) process.stdout.write(Buffer.concat(chunks));
  return code === 0;
}
