import { withoutSteps } from '../document/construction/extract';
import { warnIfOutdated } from '../document/construction/outdated';
import { endingsWith, fileTypeOf, stemOf, type Ability, type FileType } from '../document/file-types';
import type { ModelDocument } from '../document/types';
import { ModelError } from '../errors/model-error';
import { EXACT_WRITERS, MESH_WRITERS } from './registry';
import type { MeshedScene, WriteContext, Written } from './types';

export type WriteOptions = Partial<Omit<WriteContext, 'stem'>>;

function writerFor<Writer>(writers: Partial<Record<FileType, Writer>>, name: string, ability: Ability): Writer {
  const type = fileTypeOf(name);
  const writer = type && writers[type];
  if (writer) return writer;
  const what = ability === 'mesh' ? 'Meshes are' : 'Exact geometry is';
  throw new ModelError(`${what} written as .${endingsWith(ability).join(', .')}, and ${name} ends in none of these.`);
}

function contextFor(name: string, { warn = () => {}, progress = () => {}, tolerance }: WriteOptions): WriteContext {
  return { stem: stemOf(name), warn, progress, tolerance };
}

/** Curves, surfaces and cages as they are, in the format that the name's ending gives. */
export async function writeModel(document: ModelDocument, name: string, options: WriteOptions = {}): Promise<Written> {
  const write = writerFor(EXACT_WRITERS, name, 'exact');
  if (fileTypeOf(name) === 'batten') return write(document, contextFor(name, options));
  warnIfOutdated(document, options.warn);
  return write(withoutSteps(document), contextFor(name, options));
}

export async function writeMeshes(scene: MeshedScene, name: string, options: WriteOptions = {}): Promise<Written> {
  const write = writerFor(MESH_WRITERS, name, 'mesh');
  if (scene.objects.length === 0) throw new ModelError('There is nothing to write.');
  return write(scene, contextFor(name, options));
}
