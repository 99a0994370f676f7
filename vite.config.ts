import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type EnvironmentOptions, type Plugin, type Rolldown } from 'vite';
import solid from 'vite-plugin-solid';
import { thirdPartyLicenses } from './scripts/build/licenses.ts';
import { locateShippedFiles, shipFiles } from './scripts/build/shipped-files.ts';

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const licenses = thirdPartyLicenses();

/** A folder in out/ for Node or Electron. It carries its dependencies with it. */
function nodeBundle(
  folder: string,
  entries: Record<string, string>,
  output?: Rolldown.OutputOptions,
): EnvironmentOptions {
  return {
    consumer: 'server',
    resolve: { noExternal: true },
    build: {
      outDir: fromRoot(`out/${folder}`),
      target: 'node20',
      license: folder === 'cli' && { fileName: 'LICENSES.md' },
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, fromRoot(path)])),
        external: ['electron'],
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', ...output },
      },
    },
  };
}

/** Linux has no icon in the executable, so the window is given one. */
const windowIcon: Plugin = {
  name: 'window-icon',
  applyToEnvironment: ({ name }) => name === 'electron',
  generateBundle() {
    this.emitFile({
      type: 'asset',
      fileName: 'icon.png',
      source: readFileSync(fromRoot('assets/icons/png/256x256.png')),
    });
  },
};

/** Some libraries have a branch for Node that never runs in a worker, but the bundler would warn about its imports. */
const withoutNode = (): Plugin => ({
  name: 'without-node',
  enforce: 'pre',
  resolveId: (id, importer) => (id.startsWith('node:') && importer?.includes('node_modules') ? '\0nothing' : null),
  load: (id) => (id === '\0nothing' ? 'export {};' : null),
});

/** A library of fontkit's reads a table from beside itself under Node. Its variant for browsers holds the table. */
const embedUnicodeTable: Plugin = {
  name: 'embed-unicode-table',
  enforce: 'pre',
  load: {
    filter: { id: /unicode-properties[\\/]binaryTrie\.node\.js$/ },
    handler: (id) => readFileSync(id.replace(/node\.js$/, 'browser.js'), 'utf8'),
  },
};

export default defineConfig({
  root: fromRoot('renderer'),
  publicDir: false,
  logLevel: 'warn',
  assetsInclude: ['**/*.batten'],
  resolve: { alias: { '@batten/core': fromRoot('core/src') } },
  plugins: [
    // The content policy forbids style attributes in markup, so Solid must set them from script.
    solid({ solid: { inlineStyles: false } as object }),
    locateShippedFiles('../renderer'),
    shipFiles(),
    embedUnicodeTable,
    licenses.page,
    windowIcon,
  ],
  worker: {
    format: 'es',
    plugins: () => [withoutNode(), locateShippedFiles('..'), licenses.worker()],
    rolldownOptions: {
      output: { entryFileNames: 'worker/core-[hash].js', chunkFileNames: 'worker/[name]-[hash].js' },
    },
  },
  build: { emptyOutDir: true, reportCompressedSize: false, rolldownOptions: { checks: { pluginTimings: false } } },
  builder: {},
  environments: {
    client: {
      build: { outDir: fromRoot('out/renderer'), target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 4000 },
    },
    cli: nodeBundle(
      'cli',
      { batten: 'core/src/cli/main.ts' },
      { postBanner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : '') },
    ),
    library: nodeBundle('library', { index: 'core/src/index.ts' }),
    electron: nodeBundle('electron', { main: 'electron/main/main.ts', core: 'electron/core.ts' }),
    // A sandboxed preload script must be one CommonJS file.
    preload: nodeBundle('preload', { preload: 'electron/preload.ts' }, { format: 'cjs', entryFileNames: '[name].cjs' }),
  },
});
