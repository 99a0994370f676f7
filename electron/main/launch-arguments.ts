import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Under `electron FOLDER`, the first plain argument is the app itself. Linux desktops may pass files as URLs. */
export function pathsInArguments(argv: string[], namesApp: boolean): string[] {
  return argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(namesApp ? 1 : 0)
    .map((argument) => (argument.startsWith('file://') ? fileURLToPath(argument) : resolve(argument)));
}
