import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { NtExecutable, NtExecutableResource, Resource } from 'resedit';

const PLIST =
  '<?xml version="1.0" encoding="UTF-8"?>\n' +
  '<plist version="1.0"><dict><key>CFBundleName</key><string>Electron</string></dict></plist>\n';
const HELPER = 'Electron.app/Contents/Frameworks/Electron Helper.app/Contents';

/** The builder writes the archive's hash and the icon into it, so it cannot be an empty file. */
function windowsExecutable(): Buffer {
  const executable = NtExecutable.createEmpty(false, false);
  const resources = NtExecutableResource.from(executable);
  const version = Resource.VersionInfo.createEmpty();
  version.lang = 1033;
  version.setStringValues({ lang: 1033, codepage: 1200 }, { ProductName: 'Electron' });
  version.outputToResourceEntries(resources.entries);
  resources.outputResource(executable);
  return Buffer.from(executable.generate());
}

const FILES = {
  linux: () => ({ electron: '' }),
  win: () => ({ 'electron.exe': windowsExecutable() }),
  mac: () => ({
    'Electron.app/Contents/Info.plist': PLIST,
    'Electron.app/Contents/MacOS/Electron': '',
    [`${HELPER}/Info.plist`]: PLIST,
    [`${HELPER}/MacOS/Electron Helper`]: '',
  }),
};

/** Just enough of an Electron distribution for electron-builder to pack an app around it. It cannot run. */
export function writePlaceholder(folder: string, platform: keyof typeof FILES): void {
  for (const [name, content] of Object.entries(FILES[platform]())) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
