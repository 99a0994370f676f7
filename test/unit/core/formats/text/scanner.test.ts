import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Report } from '@batten/core/formats/report';
import { Scanner } from '@batten/core/formats/text/scanner';

function numbersIn(text: string) {
  const scanner = new Scanner(new TextEncoder().encode(text), new Report());
  scanner.nextStatement();
  return scanner.numbers();
}

describe('numbers', () => {
  it('reads back every double exactly', () => {
    const doubles = fc.oneof(
      fc.double({ min: -1e99, max: 1e99, noNaN: true }),
      fc.noBias(fc.integer()).map((n) => n / 7919),
    );
    fc.assert(
      fc.property(fc.array(doubles, { minLength: 200, maxLength: 200 }), (values) => {
        expect(numbersIn(values.join(' '))).toEqual(values.map((value) => value + 0));
      }),
    );
  });

  it('rounds any digits as the language does', () => {
    const word = fc.noBias(
      fc.tuple(
        fc.bigInt(0n, 10n ** 20n),
        fc.integer({ min: 12, max: 20 }),
        fc.nat(20),
        fc.integer({ min: -9, max: 9 }),
      ),
    );
    fc.assert(
      fc.property(fc.array(word, { minLength: 200, maxLength: 200 }), (parts) => {
        const words = parts.map(([number, length, point, exponent]) => {
          const digits = String(number).slice(0, length);
          return `${digits.slice(0, point)}.${digits.slice(point)}e${exponent}`;
        });
        expect(numbersIn(words.join(' '))).toEqual(words.map(Number));
      }),
    );
  });

  it('rounds ties to even', () => {
    const ties = [
      '9007199254740993',
      '9007199254740995',
      '4503599627370496.5',
      '4503599627370497.5',
      '9007199254740993.001',
    ];
    expect(numbersIn(ties.join(' '))).toEqual(ties.map(Number));
  });

  it.each([
    ['.75 5. +2 -0 1E3 1e+2 25e-2', [0.75, 5, 2, 0, 1000, 100, 0.25]],
    ['1,5 -0,25 1,5e1', [1.5, -0.25, 15]],
    ['1.5, 2, 3;', [1.5, 2, 3]],
    ['1.0D+02 −4 ２．５', [100, -4, 2.5]],
    ['1\u00a02\t3#4', [1, 2, 3]],
  ])('reads %j', (text, values) => expect(numbersIn(text)).toEqual(values));

  it.each(['nan', 'inf', '1.#QNAN', '0x10', '1e', '--1', '.', '1.2.3', '1e999', '3mm'])('refuses %s', (word) => {
    expect(() => numbersIn(word)).toThrow(/not a number|too large/);
  });

  it.each(['1,2,3', '1,234.5', '1.234,5'])('says why %s is ambiguous', (word) => {
    expect(() => numbersIn(word)).toThrow(/decimal marks or separators/);
  });
});
