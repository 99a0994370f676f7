import { replaceGeometry } from '../../document/create';
import { migrate } from '../../document/migrations';
import { validateDocument } from '../../document/schema/validate';
import type { ModelDocument } from '../../document/types';
import { completeDocument } from '../../document/with-topology';
import { ModelError } from '../../errors/model-error';
import { cageObject, wantsCages } from '../cage-object';
import { decodeText, GUESSED_ENCODING, toUtf8 } from '../text/encoding';
import type { ReadContext } from '../types';
import { checkJsonLimits, parseJson } from './json';
import { envelopeSchema } from './schema';

export function readProject(bytes: Uint8Array, warn?: (message: string) => void, encoding?: string): ModelDocument {
  const utf8 = toUtf8(bytes, encoding);
  const body = utf8.subarray(0, utf8.findLastIndex((byte) => byte > 32) + 1);
  checkJsonLimits(body);
  const envelope = envelopeSchema.safeParse(parseJson(decodeText(body, () => warn?.(GUESSED_ENCODING))));
  if (!envelope.success) throw new ModelError('This is not a Batten project: it states no format and version.');
  return completeDocument(validateDocument(migrate(envelope.data.document, envelope.data.version)));
}

export function importProject(bytes: Uint8Array, document: ModelDocument, { report, options }: ReadContext): void {
  Object.assign(
    document,
    readProject(bytes, (message) => report.note(message), options.encoding),
  );
  for (const object of Object.values(document.objects)) {
    if (object.kind === 'cage' && options.scheme) object.scheme = options.scheme;
    if (object.kind === 'mesh' && object.faceSizes.length > 0 && wantsCages(options)) {
      replaceGeometry(document, object.id, cageObject(object, {}, options));
    }
  }
}
