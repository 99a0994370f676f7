import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { noticeOf } from './licenses.ts';

interface ShippedFile {
  file: string;
  notice: string;
  /** The file in its package, and the way from there to the package's folder. */
  source: string;
  packageFolder: string;
  /** The module that loads it, and the expression with which that finds it. */
  loader: RegExp;
  ownLocation: RegExp;
  /** What else must change in that module for it to work in a bundle. */
  edits?: [RegExp, string][];
}

const font = (style: string): ShippedFile => ({
  file: `fonts/Inter_${style}.ttf`,
  notice: `fonts/Inter_${style}-LICENSE.txt`,
  source: `@expo-google-fonts/inter/${style}/Inter_${style}.ttf`,
  packageFolder: '../..',
  loader: /text[\\/]bundled-fonts\.ts$/,
  ownLocation: new RegExp(`new URL\\(["'][^"']*node_modules[^"']*Inter_${style}\\.ttf["'],\\s*import\\.meta\\.url\\)`),
});

const LIBRARIES: ShippedFile[] = [
  {
    file: 'wasm/open-cascade.wasm',
    notice: 'wasm/NOTICE.txt',
    source: 'replicad-opencascadejs/wasm',
    packageFolder: '../..',
    loader: /replicad-opencascadejs[\\/]dist[\\/]replicad_single\.js$/,
    ownLocation: /new URL\("replicad_single\.wasm",\s*import\.meta\.url\)/,
  },
  {
    file: 'wasm/manifold.wasm',
    notice: 'wasm/manifold-LICENSE.txt',
    source: 'manifold-3d/manifold.wasm',
    packageFolder: '..',
    loader: /manifold-3d[\\/]manifold\.js$/,
    ownLocation: /new URL\("manifold\.wasm",\s*import\.meta\.url\)/,
  },
  {
    file: 'wasm/rhino3dm.wasm',
    notice: 'wasm/rhino3dm-LICENSE.txt',
    source: 'rhino3dm/rhino3dm.wasm',
    packageFolder: '..',
    loader: /rhino3dm[\\/]rhino3dm\.js$/,
    ownLocation: /locateFile\("rhino3dm\.wasm"\)/,
    // It wants its file's address as text, is CommonJS, and has code for sockets that nothing reaches.
    edits: [
      [/new URL\(\/\* @vite-ignore \*\/[^)]*\)/, '$&.href'],
      [/scriptDirectory=__dirname\+"\/";/, ''],
      [/if\(typeof exports==="object"[^]*$/, 'export default rhino3dm;'],
      [/require\("ws"\)/g, '(void 0)'],
    ],
  },
  font('400Regular'),
  font('700Bold'),
];

/** Points each loader at the one shipped copy of its file, given the way from the bundle to the page's folder. */
export function locateShippedFiles(pageFolder: string): Plugin[] {
  return LIBRARIES.map(({ file, loader, ownLocation, edits = [] }) => ({
    name: `locate ${file}`,
    enforce: 'pre',
    transform: {
      filter: { id: loader },
      handler(code) {
        const shipped = `new URL(/* @vite-ignore */ "${pageFolder}/${file}", import.meta.url)`;
        return [[ownLocation, shipped] as const, ...edits].reduce((text, [pattern, replacement]) => {
          if (text.search(pattern) < 0) this.error(`The loader of ${file} no longer has ${pattern.source}.`);
          return text.replace(pattern, replacement);
        }, code);
      },
    },
  }));
}

/** Each is a file of its own beside its licence. Open CASCADE's, the LGPL, asks that users can replace it. */
export function shipFiles(): Plugin {
  return {
    name: 'ship-files',
    applyToEnvironment: ({ name }) => name === 'client',
    async generateBundle() {
      for (const { file, notice, source, packageFolder } of LIBRARIES) {
        const path = createRequire(import.meta.url).resolve(source);
        this.emitFile({ type: 'asset', fileName: file, source: await readFile(path) });
        this.emitFile({ type: 'asset', fileName: notice, source: noticeOf(join(path, packageFolder)).text });
      }
    },
  };
}
