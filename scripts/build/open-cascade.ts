import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Plugin } from 'vite';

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
        const located = code.replace(OWN_LOCATION, location);
        return this.environment.config.consumer === 'client' ? withoutNode(located) : located;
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
      const source = await readFile(createRequire(import.meta.url).resolve('replicad-opencascadejs/wasm'));
      this.emitFile({ type: 'asset', fileName: WASM_FILE, source });
    },
  };
}

/** The loader's Node branch never runs in a worker, but the bundler would warn about its imports. */
function withoutNode(code: string): string {
  return code.replace(/\b(import|require)\("node:\w+"\)/g, '({})');
}
