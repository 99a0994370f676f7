import { fontName, type FontFile } from '../../document/fonts';
import type { ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { hashOf } from '../../math/hash';
import { readBundledFont } from '../../text/bundled-fonts';
import { openTypeface, type Typeface } from '../../text/typeface';

const MAX_MEGABYTES = 25;
const CHUNK = 3 * 4096;

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += CHUNK) text += btoa(String.fromCharCode(...bytes.subarray(i, i + CHUNK)));
  return text;
}

function fromBase64(text: string, name: string): Uint8Array {
  try {
    const binary = atob(text);
    return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  } catch {
    throw new ModelError(`The project’s copy of the font “${name}” is damaged. Choose its file again.`);
  }
}

/** Refuses a file that is no font. */
export async function readFontFile(name: string, bytes: Uint8Array): Promise<FontFile> {
  if (bytes.length > MAX_MEGABYTES * 2 ** 20)
    throw new ModelError(`“${name}” is too large to keep in the project: a font may have ${MAX_MEGABYTES} MB.`);
  const typeface = await openTypeface(bytes, name);
  const data = toBase64(bytes);
  return { key: `${typeface.name.slice(0, 80)} #${hashOf(data)}`, data };
}

/** Text is set again on every key that is typed. */
let last: { key: string; typeface: Typeface } | undefined;

/** A bundled font, or one of the project's. */
export async function typefaceOf(key: string, fonts: ModelDocument['fonts'] = {}): Promise<Typeface> {
  const [name, isKept] = [fontName(key), Object.hasOwn(fonts, key)];
  if (last?.key === key && (isKept || !key.includes('#'))) return last.typeface;
  const bytes = isKept ? fromBase64(fonts[key], name) : await readBundledFont(key);
  if (!bytes) throw new ModelError(`The project has no font “${name}”. Take regular or bold, or choose its file.`);
  const typeface = await openTypeface(bytes, name);
  last = { key, typeface };
  return typeface;
}
