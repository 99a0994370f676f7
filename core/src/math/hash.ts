import { memoize } from './memoize';

/** Two lanes of 32 bits. */
type Digest = [number, number];

/** Longer lists are remembered, so that an edit costs only what it changed. */
const MIN_REMEMBERED_LENGTH = 24;

const number = new Float64Array(1);
const numberWords = new Int32Array(number.buffer);

/** A round of MurmurHash3 in each lane, with different constants. */
function mix(digest: Digest, word: number): void {
  const a = digest[0] ^ Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  const b = digest[1] ^ Math.imul(rotate(Math.imul(word, 0x85ebca6b), 17), 0xc2b2ae35);
  digest[0] = (Math.imul(rotate(a, 13), 5) + 0xe6546b64) | 0;
  digest[1] = (Math.imul(rotate(b, 11), 9) + digest[0]) | 0;
}

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function digestOfList(list: readonly unknown[]): Digest {
  const digest: Digest = [list.length, 1];
  for (const item of list) add(digest, item);
  return digest;
}

const rememberedDigest = memoize(digestOfList);

function add(digest: Digest, value: unknown): void {
  if (typeof value === 'number') {
    // A saved file cannot tell -0 from 0.
    number[0] = value + 0;
    mix(digest, numberWords[0]);
    mix(digest, numberWords[1]);
  } else if (Array.isArray(value)) {
    for (const word of (value.length < MIN_REMEMBERED_LENGTH ? digestOfList : rememberedDigest)(value))
      mix(digest, word);
  } else if (typeof value === 'object' && value !== null) {
    const record = value as Record<string, unknown>;
    for (const key of Object.keys(record).sort()) {
      if (record[key] === undefined) continue;
      add(digest, key);
      add(digest, record[key]);
    }
    mix(digest, -1);
  } else {
    const text = String(value);
    mix(digest, text.length);
    for (let i = 0; i < text.length; i++) mix(digest, text.charCodeAt(i));
  }
}

/** 64 bits of plain, immutable data, the same after it has been saved and read again. It is no defence against forgery. */
export function hashOf(value: unknown): string {
  const digest: Digest = [0, 0];
  add(digest, value);
  return digest.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}
