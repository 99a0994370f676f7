import { checkLimit, LIMITS } from '../../document/limits';
import { messageOf, ModelError } from '../../errors/model-error';
import { LineError } from '../report';

const QUOTE = 34;
const COMMA = 44;
const NINE = 57;
const BACKSLASH = 92;
const OPEN = 123;
const CLOSE = 125;

const MAX_VALUES = 100_000_000;

/** `JSON.parse` cannot be stopped once it runs, so what it would build is counted first. */
export function checkJsonLimits(bytes: Uint8Array): void {
  let [depth, containers, values] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte > COMMA && byte <= NINE) continue;
    // Square and curly brackets differ in one bit.
    if (byte === COMMA) values++;
    else if ((byte | 32) === CLOSE) depth--;
    else if ((byte | 32) === OPEN) {
      checkLimit(++depth, LIMITS.nesting, 'levels of nesting');
      checkLimit(++containers, LIMITS.containers, 'lists and records');
    } else if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    }
  }
  checkLimit(values, MAX_VALUES, 'values');
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** The engine gives a position for most faults, and for the rest quotes up to ten characters either side. */
function faultPosition(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  const excerpt = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message);
  return excerpt ? text.indexOf(excerpt[2]) + (excerpt[1] ? 10 : 0) : text.length;
}

export function parseJson(text: string): unknown {
  if (!text.trimStart().startsWith('{')) throw new ModelError('This is not a Batten project.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = faultPosition(text, messageOf(error));
    const cause = position >= text.trimEnd().length ? 'it ends too early' : 'it is not valid JSON';
    throw new LineError(`The project is damaged: ${cause}.`, lineAt(text, position));
  }
}
