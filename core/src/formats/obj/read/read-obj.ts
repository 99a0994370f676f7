import type { ModelDocument } from '../../../document/types';
import { Report } from '../../report';
import { toUtf8 } from '../../text/encoding';
import { Scanner } from '../../text/scanner';
import type { ReadContext } from '../../types';
import { addFreeForm } from './add-free-form';
import { addPolygons } from './add-polygons';
import { libraryNames, materialIds } from './materials';
import { ObjFile } from './parse-obj';

export function readObj(bytes: Uint8Array, document: ModelDocument, context: ReadContext): void {
  const file = new ObjFile(toUtf8(bytes, context.options.encoding), context.report, context.progress);
  if (file.units) document.units = file.units;
  const materialId = materialIds(file, document, context);
  addPolygons(file, document, materialId, context);
  addFreeForm(file, document, materialId, context);
}

/** The material libraries that an OBJ file, or its beginning, names. */
export function objLibraries(bytes: Uint8Array, encoding?: string): string[] {
  const scanner = new Scanner(toUtf8(bytes, encoding), new Report());
  const names = new Set<string>();
  while (names.size < 1000 && scanner.nextStatement()) {
    if (scanner.keyword() === 'mtllib') for (const name of libraryNames(scanner.text())) names.add(name);
  }
  return [...names].filter(Boolean);
}
