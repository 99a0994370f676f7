import { findElectron } from '@batten/core/cli/launch/electron-binary';
import { resolve } from 'node:path';

/** The list of results does not say why a test was skipped. */
export default function reportElectron(): void {
  const electron = findElectron(resolve('.'));
  if (electron.path === undefined) {
    console.log(`The electron project is skipped: ${electron.reason}.`);
  }
}
