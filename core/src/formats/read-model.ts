import { createDocument } from '../document/create';
import { baseName, endingOf, endingsWith, fileTypeOf, stemOf } from '../document/file-types';
import { checkFileSize, checkLimit, LIMITS } from '../document/limits';
import type { ModelDocument } from '../document/types';
import { MILLIMETRES_PER_UNIT } from '../document/units';
import { completeDocument } from '../document/with-topology';
import { ModelError } from '../errors/model-error';
import { objLibraries } from './obj/read/read-obj';
import { placeDocument } from './placement';
import { READERS } from './registry';
import { LineError, Report, type ImportNote } from './report';
import { foreignContent } from './text/foreign-content';
import type { NamedBytes, Progress, ReadContext, ReadOptions } from './types';

export interface ModelFile extends NamedBytes {
  /** The material libraries that it names. */
  companions?: NamedBytes[];
}

export interface ReadResult {
  document: ModelDocument;
  /** What was skipped, repaired or assumed. */
  notes: ImportNote[];
}

function nothingUsable(bytes: Uint8Array, { firstFault, notes }: Report): ModelError {
  const foreign = foreignContent(bytes);
  if (foreign) return new ModelError(`The file holds no model: it is ${foreign}.`);
  const nothing = 'The file holds no usable faces, curves or surfaces.';
  if (firstFault instanceof LineError) return new LineError(`${firstFault.message} ${nothing}`, firstFault.line);
  if (firstFault) return new ModelError(`${firstFault.message} ${nothing}`);
  const skipped = notes.find(({ message, lines }) => message.startsWith('Skipped') && lines.length > 0);
  return skipped ? new LineError(`${skipped.message} ${nothing}`, skipped.lines[0]) : new ModelError(nothing);
}

async function readDocument({ name, bytes }: ModelFile, context: ReadContext): Promise<ModelDocument> {
  const { units, targetUnits, up = 'z' } = context.options;
  const type = fileTypeOf(name);
  const read = type && READERS[type];
  if (!read) {
    const kind = endingOf(name) ? `.${endingOf(name)} files` : 'a file with no ending';
    throw new ModelError(`Batten cannot read ${kind}. It reads .${endingsWith('read').join(', .')}.`);
  }
  checkFileSize(bytes.length);
  if (bytes.length === 0) throw new ModelError('The file is empty.');
  const document = { ...createDocument(), ...(targetUnits && { units: targetUnits }) };
  await read(bytes, document, context);
  const objectCount = Object.keys(document.objects).length;
  if (type !== 'batten') {
    if (objectCount === 0) throw nothingUsable(bytes, context.report);
    checkLimit(objectCount, LIMITS.objects, 'objects');
  }
  if (units) document.units = units;
  if (type !== 'batten') document.tolerance /= MILLIMETRES_PER_UNIT[document.units];
  return placeDocument(
    type === 'batten' ? document : completeDocument(document),
    targetUnits ?? document.units,
    up,
    'z',
  );
}

/** Reads a file of any format, chosen by its ending. An error is one line that names file, line and cause. */
export async function readModel(
  file: ModelFile,
  options: ReadOptions = {},
  progress: Progress = () => {},
): Promise<ReadResult> {
  const report = new Report();
  const key = (name: string): string => baseName(name).normalize().toLowerCase();
  const companion = (name: string): Uint8Array | undefined =>
    (
      file.companions?.find((each) => each.name === name) ??
      file.companions?.find((each) => key(each.name) === key(name))
    )?.bytes;
  try {
    const document = await readDocument(file, { stem: stemOf(file.name), options, report, progress, companion });
    return { document, notes: report.notes };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    throw new ModelError(
      `${file.name}${error instanceof LineError ? `, line ${error.line}` : ''}: ${error.message}`,
      error.places,
    );
  }
}

/** The files that `readModel` would like beside this one. */
export function companionNames({ name, bytes }: NamedBytes, encoding?: string): string[] {
  return fileTypeOf(name) === 'obj' ? objLibraries(bytes, encoding) : [];
}
