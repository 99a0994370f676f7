import { packNumbers, unpackNumbers } from '@batten/core/math/packed-numbers';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { graduallyJoined, jsonTokens } from '../../../../../renderer/editor/files/gradual-json';

const gradualJson = async (data) => [await graduallyJoined(jsonTokens(data))].flat().join('');
const long = Array.from({ length: 10_000 }, (_, i) => i / 7);
const anyData = fc
  .jsonValue()
  .map((value) => ({ value, absent: undefined, faces: [{ long }, value], long, indices: [...long.keys()] }));

it('writes what JSON.stringify writes', () =>
  fc.assert(
    fc.asyncProperty(anyData, async (data) => void expect(await gradualJson(data)).toBe(JSON.stringify(data))),
    { numRuns: 30 },
  ));

it('lets other tasks run meanwhile', async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 10));
  const first = await Promise.race([gradualJson({ long }), new Promise((resolve) => setImmediate(resolve, 'other'))]);
  clock.mockRestore();
  expect(first).toBe('other');
});

it('gets back what was packed for a message', () => {
  expect(packNumbers({ long }).long).toBeInstanceOf(Float64Array);
  fc.assert(
    fc.property(anyData, (data) => {
      const message = structuredClone(packNumbers(data));
      expect([...unpackNumbers(message)].length).toBeGreaterThanOrEqual(3);
      expect(JSON.stringify(message)).toBe(JSON.stringify(data));
    }),
    { numRuns: 30 },
  );
});
