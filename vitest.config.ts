import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const core = fileURLToPath(new URL('core/src', import.meta.url));

export default defineConfig({
  assetsInclude: ['**/*.batten'],
  oxc: { jsx: { runtime: 'classic' } },
  resolve: {
    alias: [
      { find: '@batten/core', replacement: core },
      // Under Node, Solid resolves to its server build, where memos never update.
      { find: /^solid-js$/, replacement: 'solid-js/dist/dev.js' },
      {
        find: /^(lucide-solid\/icons|@kobalte\/core)\/.*/,
        replacement: fileURLToPath(new URL('test/support/no-widget.ts', import.meta.url)),
      },
    ],
  },
  test: {
    include: ['test/unit/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 120_000,
    isolate: false,
    // With this set, even a stray import of Electron starts no download.
    env: { ELECTRON_OVERRIDE_DIST_PATH: 'unused' },
  },
});
