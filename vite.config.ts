import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type EnvironmentOptions } from 'vite';
import solid from 'vite-plugin-solid';
import { locateOpenCascade, shipOpenCascade } from './scripts/build/open-cascade.ts';

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Entries that run in Node. They carry their dependencies with them, and share chunks within a folder. */
function nodeBundle(folder: string, entries: Record<string, string>): EnvironmentOptions {
  const input = Object.fromEntries(
    Object.entries(entries)
      .map(([name, path]) => [name, fromRoot(path)])
      .filter(([, path]) => existsSync(path)),
  );
  return {
    consumer: 'server',
    resolve: { noExternal: true },
    build: {
      outDir: fromRoot(`out/${folder}`),
      target: 'node20',
      rolldownOptions: {
        input,
        external: ['electron'],
        output: {
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          postBanner: ({ name, isEntry }) => (isEntry && name === 'batten' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  };
}

export default defineConfig({
  root: fromRoot('renderer'),
  publicDir: false,
  logLevel: 'warn',
  assetsInclude: ['**/*.batten'],
  resolve: { alias: { '@batten/core': fromRoot('core/src') } },
  // The content policy forbids style attributes in markup, so Solid must set them from script.
  plugins: [solid({ solid: { inlineStyles: false } as object }), locateOpenCascade('../renderer'), shipOpenCascade()],
  worker: {
    format: 'es',
    plugins: () => [locateOpenCascade('..')],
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
    cli: nodeBundle('cli', { batten: 'core/src/cli/main.ts', open: 'core/src/cli/open.ts' }),
  },
});
