import { messageOf, ModelError } from '../errors/model-error';

// The build points these at its own copies: see scripts/build/shipped-files.ts.
const LOCATIONS: Record<string, (() => URL) | undefined> = {
  regular: () =>
    new URL('../../../node_modules/@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf', import.meta.url),
  bold: () => new URL('../../../node_modules/@expo-google-fonts/inter/700Bold/Inter_700Bold.ttf', import.meta.url),
};

/** From disk under Node, and over HTTP in a worker. Nothing if no bundled font has this key. */
export async function readBundledFont(key: string): Promise<Uint8Array | undefined> {
  const url = Object.hasOwn(LOCATIONS, key) ? LOCATIONS[key]?.() : undefined;
  if (!url) return undefined;
  try {
    if (url.protocol === 'file:') return await process.getBuiltinModule('node:fs/promises').readFile(url);
    const response = await fetch(url);
    if (!response.ok) throw new Error(response.statusText);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw new ModelError(`Batten’s own font could not be loaded: ${messageOf(error)}`);
  }
}
