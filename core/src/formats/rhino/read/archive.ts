import { checkLimit, LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import { foreignContent } from '../../text/foreign-content';

const SIGNATURE = '3D Geometry File Format ';
const HEADER = 32;
const NEWEST_VERSION = 8;
const CODES = { objectTable: 0x10000013, objectRecord: 0x20008070, endOfFile: 0x7fff, withoutBody: 0x80000000 };

export interface Archive {
  version: number;
  /** 0 for version 1, which has no table of them. */
  objectCount: number;
}

/** Walks a file's outer chunks, because rhino3dm gives no reason when it fails and has no limits. */
export function surveyArchive(bytes: Uint8Array): Archive {
  const header = String.fromCharCode(...bytes.subarray(0, HEADER));
  const stated = Number(header.slice(SIGNATURE.length));
  if (!header.startsWith(SIGNATURE) || !(stated >= 1)) {
    const foreign = foreignContent(bytes);
    throw new ModelError(`This is no Rhino file: ${foreign ? `it is ${foreign}` : 'it does not begin like one'}.`);
  }
  const version = stated < 50 ? stated : Math.floor(stated / 10);
  if (version === 1) return { version, objectCount: 0 };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = stated < 50 ? 8 : 12;

  function* chunksIn(start: number, limit: number): Generator<{ code: number; start: number; end: number }> {
    for (let at = start; at + size <= limit;) {
      const code = view.getUint32(at, true);
      const length = size === 8 ? view.getUint32(at + 4, true) : Number(view.getBigUint64(at + 4, true));
      const end = at + size + (code >= CODES.withoutBody ? 0 : length);
      if (end > limit) return;
      yield { code, start: at + size, end };
      at = end;
    }
  }

  let objectCount = 0;
  for (const { code, start, end } of chunksIn(HEADER, bytes.length)) {
    if (code === CODES.endOfFile) return { version, objectCount };
    if (code !== CODES.objectTable) continue;
    for (const record of chunksIn(start, end)) {
      if (record.code === CODES.objectRecord) checkLimit(++objectCount, LIMITS.objects, 'objects');
    }
  }
  throw new ModelError('The file is cut short or damaged: its end mark is missing.');
}

export function unreadable({ version }: Archive): ModelError {
  return new ModelError(
    version > NEWEST_VERSION
      ? `The file is of version ${version}, and could not be read. Save it as Rhino ${NEWEST_VERSION}.`
      : 'The file is damaged or cut short.',
  );
}
