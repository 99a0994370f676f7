import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { addObject, createDocument } from '@batten/core/document/create';
import { writeModel } from '@batten/core/formats/write-model';
import type { Cage } from '@batten/core/subdivision/types';
import { CACHE_FOLDER, nativePeer } from '../harness/native-peer';

/** What opensubdiv.cpp prints for a cage. */
export async function runOpenSubdiv(verb: 'refine' | 'limit' | 'bench', cage: Cage, level: number) {
  const peer = nativePeer({ source: 'test/bench/peers/opensubdiv.cpp', packages: ['libosd-dev'], flags: ['-losdCPU'] });
  const document = createDocument();
  addObject(document, { ...cage, kind: 'cage', level, display: 'limit' }, { name: 'Cage' });
  const path = resolve(CACHE_FOLDER, 'cage.obj');
  writeFileSync(path, (await writeModel(document, 'cage.obj')).bytes);
  return peer(verb, path, cage.scheme, level);
}
