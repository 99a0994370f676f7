import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome'];

export const VIEWPORT = { width: 1280, height: 800 };

/** Software WebGL that works with and without a display, and no traffic of the browser's own. */
export const CHROMIUM_FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Composing the page through emulated graphics costs three times what drawing the model does.
  '--disable-gpu-compositing',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** The browser named in BATTEN_CHROMIUM, else one on the PATH. Absent, Playwright uses its own. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.BATTEN_CHROMIUM || candidates.find((path) => existsSync(path));
}

export const chromiumLaunchOptions = () => ({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
