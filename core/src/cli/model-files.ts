import { stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { findCompanion, readUserFile } from '../disk/user-files';
import { writeAtomically } from '../disk/write-atomically';
import { finishedObjects } from '../document/construction/extract';
import { checkFileSize } from '../document/limits';
import type { Id, ModelDocument } from '../document/types';
import { ModelError } from '../errors/model-error';
import { placeDocument } from '../formats/placement';
import { companionNames, readModel } from '../formats/read-model';
import { describeNote, quote } from '../formats/report';
import type { NamedBytes, ReadOptions, Written } from '../formats/types';
import { rebuild } from '../steps/evaluate';
import type { InputFlags, OutputFlags } from './arguments';
import type { Terminal } from './terminal';

const MAX_WARNINGS = 50;

/** Puts the file's name before the message of a refusal. */
export async function concerning<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`${path}: ${error.message}`) : error;
  }
}

/** For `--on`. */
export function idsNamed(document: ModelDocument, name: string): Id[] {
  const ids = finishedObjects(document).flatMap((object) => (object.name === name ? object.id : []));
  if (ids.length === 0) throw new ModelError(`There is no object named ${quote(name)}.`);
  return ids;
}

async function readCompanions(file: NamedBytes, encoding?: string): Promise<NamedBytes[]> {
  const companions: NamedBytes[] = [];
  for (const name of companionNames(file, encoding)) {
    const path = await findCompanion(file.name, name);
    const bytes = path && (await readUserFile(path).catch(() => undefined));
    if (bytes) companions.push({ name, bytes });
  }
  return companions;
}

type LoadFlags = InputFlags & OutputFlags & Pick<ReadOptions, 'polygons' | 'targetUnits'>;

interface Loaded {
  document: ModelDocument;
  warnings: string[];
}

/** Reads a model, and rebuilds what was saved in mid-rebuild or what the flags have changed. */
export async function loadModel(path: string, flags: LoadFlags, terminal: Terminal): Promise<Loaded> {
  const { document, warnings } = await loadAsSaved(path, flags, terminal);
  const warn = (message: string): void => {
    warnings.push(`${path}: ${message}`);
    terminal.warn(`${path}: ${message}`);
  };
  return { document: await rebuild(document, { warn, progress: terminal.progress }), warnings };
}

/** Reads a model, in the units and with the up axis that the flags ask of the output. */
export async function loadAsSaved(path: string, flags: LoadFlags, terminal: Terminal): Promise<Loaded> {
  const size = (await stat(path).catch(() => undefined))?.size ?? 0;
  await concerning(path, () => checkFileSize(size));
  const file = { name: path, bytes: await readUserFile(path) };
  const { scheme, polygons, targetUnits, encoding, fromUnits, fromUp = 'z', up = 'z' } = flags;
  const companions = await readCompanions(file, encoding);
  const { document, notes } = await readModel(
    { ...file, companions },
    { scheme, polygons, targetUnits, encoding, units: fromUnits, unitComments: flags.units !== undefined },
    terminal.progress,
  );
  const warnings = notes.map((note) => describeNote(note, path));
  for (const warning of warnings.slice(0, MAX_WARNINGS)) terminal.warn(warning);
  if (warnings.length > MAX_WARNINGS)
    terminal.warn(`${path}: "batten info --json" lists ${warnings.length - MAX_WARNINGS} more.`);
  return { document: placeDocument(document, flags.units ?? document.units, fromUp, up), warnings };
}

/** The model comes last, so that a failure leaves the old one untouched. */
export async function saveWritten(path: string, { bytes, companions = [] }: Written): Promise<void> {
  for (const companion of companions) await writeAtomically(join(dirname(path), companion.name), companion.bytes);
  await writeAtomically(path, bytes);
}
