import type { JournalEntry } from '../../host/host';
import { gradually } from '../gradually';

const NUMBERS_AT_ONCE = 4096;
const PIECE_LENGTH = 2 ** 17;

/** `JSON.stringify` of JSON-shaped data, bit by bit. A record in a list, such as a face, is written at once. */
export function* jsonTokens(value: unknown): Generator<string, void, void> {
  if (typeof value !== 'object' || value === null) return yield JSON.stringify(value);
  if (Array.isArray(value)) {
    const step = typeof value[0] === 'object' && !Array.isArray(value[0]) ? 1 : NUMBERS_AT_ONCE;
    yield '[';
    for (let i = 0; i < value.length; i += step)
      yield (i > 0 ? ',' : '') + JSON.stringify(value.slice(i, i + step)).slice(1, -1);
    return yield ']';
  }
  let separator = '';
  yield '{';
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined) continue;
    yield `${separator}${JSON.stringify(key)}:`;
    yield* jsonTokens(item);
    separator = ',';
  }
  yield '}';
}

/** Joining a long text would itself be a long task, so it stays in pieces. */
export async function graduallyJoined(tokens: Iterable<string>): Promise<JournalEntry> {
  const pieces = [''];
  await gradually(tokens, (token) => {
    if (pieces[pieces.length - 1].length >= PIECE_LENGTH) pieces.push(token);
    else pieces[pieces.length - 1] += token;
  });
  return pieces.length > 1 ? pieces : pieces[0];
}
