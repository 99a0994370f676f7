import fc from 'fast-check';

const WORDS = [
  ...[
    '0',
    '-1',
    '1',
    '2',
    '3',
    '33',
    '-7',
    '0.5',
    '1e-300',
    '1e99',
    '-1e99',
    '1e999',
    '999999999',
    '4294967296',
    'nan',
  ],
  ...['', '/', '//', '\\', '\\\n', '#', '\n', '\r', '\0', ',', '"', '[', '{', 'null', '[]', '__proto__', 'constructor'],
  ...[
    'v',
    'f',
    'l',
    'o',
    'end',
    'rat',
    'taylor',
    'cardinal',
    'bmatrix',
    'bezier',
    'bspline',
    'trim',
    'hole',
    'sp',
    'bzp',
  ],
];

type Edit = (parts: string[], at: number, other: number) => unknown;

const EDITS: Edit[] = [
  (parts, at) => parts.splice(at, 1),
  (parts, at, other) => parts.splice(at, 0, parts[other % parts.length]),
  (parts, at, other) => parts.splice(at, 1, parts[other % parts.length]),
  (parts, at, other) => parts.splice(at, 1, WORDS[other % WORDS.length]),
  (parts, at, other) => parts.splice(at, 1, WORDS[other % 8]),
  (parts, at, other) => parts.splice(at, 1, other % 4 === 0 ? parts[at].repeat(200) : String.fromCharCode(other % 256)),
  (parts, at, other) => parts.splice(at, other % 4 === 0 ? parts.length : other % 9),
];

/** A file is edited as bytes, as words, or as lines. */
const SPLITS = [/(?<=[^])/, /(?<=[\s,[:])|(?=[\s,\]])/, /(?<=[\s,[:])|(?=[\s,\]])/, /(?<=\n)/];

const choice = fc.noBias(fc.nat(1_000_000));
export const anyMutations = fc.array(fc.tuple(choice, choice, choice, choice), { minLength: 1, maxLength: 5 });

export function mutate(bytes: Uint8Array, mutations: number[][]): Uint8Array {
  let text = Buffer.from(bytes).toString('latin1');
  for (const [split, edit, at, other] of mutations) {
    const parts = text.split(SPLITS[split % SPLITS.length]);
    EDITS[edit % EDITS.length](parts, at % parts.length, other);
    text = parts.join('');
  }
  return Buffer.from(text, 'latin1');
}
