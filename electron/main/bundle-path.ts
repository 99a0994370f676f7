import { fileURLToPath } from 'node:url';

/** A path from the folder of the built main script, which may lie inside the app's archive. */
export function bundlePath(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}
