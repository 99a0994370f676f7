import { checkFileSize } from '../../document/limits';
import { validateDocument } from '../../document/schema/validate';
import type { ModelDocument } from '../../document/types';
import { TextOutput } from '../text/text-output';
import { checkJsonLimits } from './json';
import { FORMAT_VERSION } from '../../document/migrations';

/** Refuses whatever `readProject` would. Each object has a line, so that version control shows which changed. */
export function writeProject(document: ModelDocument): Uint8Array {
  const { objects, ...settings } = validateDocument(document);
  const output = new TextOutput();
  output.line(`{"format":"batten","version":${FORMAT_VERSION},"document":{`);
  for (const [key, value] of Object.entries(settings)) output.line(`"${key}":${JSON.stringify(value)},`);
  output.write('"objects":{');
  Object.values(objects).forEach((object, i) =>
    output.write(`${i > 0 ? ',' : ''}\n"${object.id}":${JSON.stringify(object)}`),
  );
  output.line('\n}}}');
  const bytes = output.bytes();
  checkFileSize(bytes.length);
  checkJsonLimits(bytes);
  return bytes;
}
