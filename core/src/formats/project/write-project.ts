import { checkFileSize } from '../../document/limits';
import { FORMAT_VERSION } from '../../document/migrations';
import { validateDocument } from '../../document/schema/validate';
import type { ModelDocument } from '../../document/types';
import { completeDocument } from '../../document/with-topology';
import { TextOutput } from '../text/text-output';
import { checkJsonLimits } from './json';

/** Refuses whatever `readProject` would. Each object has a line, so that version control shows which changed. */
export function writeProject(document: ModelDocument): Uint8Array {
  const checked = validateDocument(document);
  const completed = completeDocument(checked);
  // Checking also puts the fields in their fixed order.
  const { objects, ...settings } = completed === checked ? checked : validateDocument(completed);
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
