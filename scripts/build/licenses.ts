import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|notice|copying)/i;

/** Shipped, although no module of theirs is in a bundle. */
const NOT_IMPORTED = ['electron', '@expo-google-fonts/inter'];

const PREFACES: Record<string, string> = {
  '@expo-google-fonts/inter': 'The Text command and PDF files write in Inter, by the Inter Project Authors, unchanged.',
  electron: 'The licences of Chromium and its parts are in LICENSES.chromium.html, beside the desktop app.',
  'replicad-opencascadejs':
    'Batten makes use of Open CASCADE Technology, © Open CASCADE SAS, as this WebAssembly build, unchanged. ' +
    'It is the file wasm/open-cascade.wasm, which you may replace with a build of your own. ' +
    'Sources: https://github.com/Open-Cascade-SAS/OCCT and https://github.com/sgenoud/replicad',
  // The package has no licence file. Its terms are the MIT licence, word for word as Batten's own.
  rhino3dm: readFileSync(new URL('../../LICENSE', import.meta.url), 'utf8').replace(
    /^Copyright .*/m,
    'Copyright (c) 2023 Robert McNeel & Associates (rhino3dm and openNURBS)',
  ),
};

/** Lists the packages that really end up in the page and its worker, with their notices, in licenses.json. */
export function thirdPartyLicenses(): { page: Plugin; worker: () => Plugin } {
  const { resolve } = createRequire(import.meta.url);
  const folders = new Set(NOT_IMPORTED.map((name) => dirname(resolve(`${name}/package.json`))));
  const collect = (ids: Iterable<string>): void => {
    for (const id of ids) {
      const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
      if (folder && !folder.startsWith('\0')) folders.add(folder);
    }
  };
  return {
    worker: () => ({ name: 'worker-licenses', renderChunk: (_, chunk) => collect(chunk.moduleIds) }),
    page: {
      name: 'page-licenses',
      applyToEnvironment: ({ name }) => name === 'client',
      renderChunk: (_, chunk) => collect(chunk.moduleIds),
      generateBundle() {
        const notices = [...folders].map(noticeOf).sort((a, b) => a.name.localeCompare(b.name));
        this.emitFile({ type: 'asset', fileName: 'licenses.json', source: JSON.stringify(notices) });
      },
    },
  };
}

export function noticeOf(folder: string): { name: string; version: string; license: string; text: string } {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  const texts = [PREFACES[name], ...files.map((file) => readFileSync(join(folder, file), 'utf8'))];
  return { name, version, license, text: texts.filter(Boolean).join('\n\n') };
}
