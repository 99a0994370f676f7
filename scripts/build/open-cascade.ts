import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { noticeOf } from './licenses.ts';

const WASM_FILE = 'wasm/open-cascade.wasm';
const LOADER = /replicad-opencascadejs[\\/]dist[\\/]replicad_single\.js$/;
const OWN_LOCATION = /new URL\("replicad_single\.wasm",\s*import\.meta\.url\)/;

/** Points Open CASCADE's loader at the one shipped .wasm, given the way from the bundle to the page's folder. */
export function locateOpenCascade(pageFolder: string): Plugin {
  return {
    name: 'locate-open-cascade',
    enforce: 'pre',
    transform: {
      filter: { id: LOADER },
      handler(code) {
        if (!OWN_LOCATION.test(code)) this.error("Open CASCADE's loader no longer names its .wasm as expected.");
        const location = `new URL(/* @vite-ignore */ "${pageFolder}/${WASM_FILE}", import.meta.url)`;
        return code.replace(OWN_LOCATION, location);
      },
    },
  };
}

/** The LGPL asks that users can replace the library, so it stays a file of its own. */
export function shipOpenCascade(): Plugin {
  return {
    name: 'ship-open-cascade',
    applyToEnvironment: ({ name }) => name === 'client',
    async generateBundle() {
      const path = createRequire(import.meta.url).resolve('replicad-opencascadejs/wasm');
      this.emitFile({ type: 'asset', fileName: WASM_FILE, source: await readFile(path) });
      this.emitFile({ type: 'asset', fileName: 'wasm/NOTICE.txt', source: noticeOf(join(path, '../..')).text });
    },
  };
}
