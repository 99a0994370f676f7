import { ModelError, unlessRefused } from '../../errors/model-error';
import { quote } from '../report';

const MARKS: [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

export function startsWith(bytes: Uint8Array, mark: ArrayLike<number>, at = 0): boolean {
  for (let i = 0; i < mark.length; i++) if (bytes[at + i] !== mark[i]) return false;
  return true;
}

/** These formats are mostly ASCII, so UTF-16 without a mark shows as a zero in every other byte. */
function unmarkedEncoding(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 512);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => i % 2 === side && byte === 0).length);
  if (odd > sample.length / 4 && even < odd / 8) return 'utf-16le';
  return even > sample.length / 4 && odd < even / 8 ? 'utf-16be' : undefined;
}

export function decode(bytes: Uint8Array, encoding: string): string {
  try {
    // As a stream, because Node 20's shortcut for whole buffers reads Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new ModelError(`${quote(encoding)} is not a known text encoding.`);
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 1);
  let length = 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = Math.min(view.getUint32(at, littleEndian), 0x10ffff);
    if (code > 0xffff) units[length++] = 0xd7c0 + (code >> 10);
    units[length++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
  }
  return decode(new Uint8Array(units.buffer, 0, 2 * length), 'utf-16le');
}

/** Drops a byte-order mark and recodes what is known not to be UTF-8. Anything else is passed on uncopied. */
export function toUtf8(bytes: Uint8Array, codePage?: string): Uint8Array {
  const [marked, mark] = MARKS.find(([, candidate]) => startsWith(bytes, candidate)) ?? [];
  const body = bytes.subarray(mark?.length ?? 0);
  const encoding = marked ?? unmarkedEncoding(body) ?? codePage ?? 'utf-8';
  if (encoding === 'utf-8') return body;
  const text = encoding.startsWith('utf-32') ? decodeUtf32(body, encoding === 'utf-32le') : decode(body, encoding);
  return new TextEncoder().encode(text);
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Beyond this many, runs that are not UTF-8 are no strays. */
const MAX_STRAYS = 100;

/** Reads UTF-8. What is not UTF-8 is read as Windows-1252, and `onGuess` is called. */
export function decodeText(bytes: Uint8Array, onGuess: () => void = () => {}): string {
  const text = tryUtf8(bytes);
  if (text !== undefined) return text;
  onGuess();
  let strays = 0;
  // One character per byte, so a run's place in the text is its place in the bytes.
  return decode(bytes, 'windows-1252').replace(/\P{ASCII}+/gu, (run: string, at: number) => {
    const decoded = strays < MAX_STRAYS ? tryUtf8(bytes.subarray(at, at + run.length)) : undefined;
    if (decoded === undefined) strays++;
    return decoded ?? run;
  });
}

export const GUESSED_ENCODING =
  'Text that is not UTF-8 was read as Windows-1252. If names look wrong, import again with their encoding.';

/**
 * A whole file as text with plain line ends, for formats that name their own code page. `declared` finds it in the
 * file's start. It counts only for text that is not UTF-8, since editors recode a file and leave the declaration.
 */
export function decodeDeclared(
  file: Uint8Array,
  codePage: string | undefined,
  declared: (start: string) => string | undefined,
  onGuess: () => void,
): string {
  const bytes = toUtf8(file, codePage);
  const named = (): string | undefined => {
    const label = declared(decode(bytes.subarray(0, 4096), 'windows-1252'));
    return label && !/^utf/i.test(label) ? unlessRefused(() => decode(bytes, label)) : undefined;
  };
  const text = tryUtf8(bytes) ?? named() ?? decodeText(bytes, onGuess);
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(0, end).replace(/\r{1,2}\n|\r/g, '\n');
}
