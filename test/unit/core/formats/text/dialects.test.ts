import { describe, expect, it } from 'vitest';
import { fixtureText, read, readFixture } from '../../../../support/model-files';

const utf32 = (text: string) => new Uint8Array(Uint32Array.from([...text], (each) => each.codePointAt(0)).buffer);
const numberLines = (change: (line: string) => string) => (text: string) =>
  text.replace(/^(?!mtllib|#).*\d.*$/gm, change);

const VARIANTS: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'CR CR LF': (text) => text.replaceAll('\n', '\r\r\n'),
  'no final line end': (text) => text.trimEnd(),
  'a final NUL': (text) => `${text}\0`,
  'a final Ctrl-Z': (text) => `${text.trimEnd()}\x1a`,
  'empty lines and indents': (text) => `\n \n${text.replaceAll('\n', ' \n\n\t')}`,
  tabs: (text) => text.replaceAll(' ', '\t'),
  'no-break spaces': numberLines((line) => line.replaceAll(' ', '\u00a0')),
  'trailing comments': (text) => text.replaceAll('\n', ' # as in C:\\models\\\n'),
  'wrapped lines': (text) => text.replace(/^(?!#).*$/gm, (line) => line.replaceAll(' ', ' \\ \r\n ')),
  'decimal commas': numberLines((line) => line.replaceAll(',', ';').replaceAll('.', ',')),
  exponents: numberLines((line) => line.replace(/\d+\.\d+/g, (word) => Number(word).toExponential().toUpperCase())),
};

describe.each(['polygons.obj', 'cage.obj', 'free-form.obj', 'strip.bpt', 'strip.bez', 'strip.txt', 'wedge.stl'])(
  '%s',
  (name) => {
    it.each(Object.keys(VARIANTS))('gives the same model with %s', async (variant) => {
      const changed = await readFixture(name, {}, VARIANTS[variant](fixtureText(name)));
      expect(changed.document).toEqual((await readFixture(name)).document);
      expect(changed.notes.filter(({ message }) => !/Windows-1252|decimal marks/.test(message))).toEqual([]);
    });
  },
);

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
const named = (bytes: number[]) => Buffer.concat([Buffer.from('o '), Buffer.from(bytes), Buffer.from(`\n${TRIANGLE}`)]);

describe('names', () => {
  it('says when it guessed a code page, and takes the right one', async () => {
    const guessed = await read(named([0x80, 0xea, 0xf3, 0xe1]));
    expect(guessed.objects[0].name).toBe('€êóá');
    expect(guessed.notes).toMatchObject([{ message: expect.stringContaining('Windows-1252'), lines: [1] }]);
    expect((await read(named([0xea, 0xf3, 0xe1]), 'a.obj', { encoding: 'windows-1251' })).objects[0].name).toBe('куб');
  });

  it('does not take the second byte of a Shift JIS character for a continuation', async () => {
    expect((await read(named([0x95, 0x5c]))).objects).toMatchObject([{ corners: [0, 1, 2] }]);
    expect((await read(named([0x95, 0x5c]), 'a.obj', { encoding: 'shift_jis' })).objects[0].name).toBe('表');
  });

  it('keeps the UTF-8 around a stray byte', async () => {
    expect((await read(named([...Buffer.from('船 caf'), 0xe9]))).objects[0].name).toBe('船 café');
  });

  it('keeps a # that is part of a name', async () => {
    expect((await read(`o C# part #25 # note\n${TRIANGLE}`)).objects[0].name).toBe('C# part #25');
  });

  it('takes upper-case endings and other scripts in paths', async () => {
    expect((await read(TRIANGLE, 'C:\\мои модели\\船 1.OBJ')).objects[0].name).toBe('船 1');
  });
});

describe('a file with nothing usable', () => {
  it.each([
    ['', 'model.obj: The file is empty.'],
    ['v 1 2 3\n', 'model.obj: The file holds no usable'],
    ['# note\n\nf 1 2 3\n', 'model.obj, line 3: Its vertex 1 does not exist'],
    ['v 1,0,0\nf 1 1 1\n', 'model.obj, line 1: "1,0,0" is not a number: its commas'],
    ['<!DOCTYPE html><p>Not found', 'a web page'],
    ['version https://git-lfs.github.com/spec/v1\n', 'Git LFS pointer'],
  ])('%j is an error that names the cause', (text, message) => expect(read(text)).rejects.toThrow(message));

  it('names an ending that it cannot read', () => expect(read(TRIANGLE, 'a.fbx')).rejects.toThrow(/cannot read \.fbx/));
});
