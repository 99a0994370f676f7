import type { ModelDocument } from '../../../document/types';
import { Report } from '../../report';
import { startsWith, toUtf8 } from '../../text/encoding';
import { Scanner } from '../../text/scanner';
import type { ReadContext } from '../../types';
import { addFreeForm } from './add-free-form';
import { addPolygons } from './add-polygons';
import { libraryNames, materialIds } from './materials';
import { ObjFile } from './parse-obj';

export function readObj(bytes: Uint8Array, document: ModelDocument, context: ReadContext): void {
  const file = new ObjFile(toUtf8(bytes, context.options.encoding), context.report, context.progress);
  if (file.units && (file.writtenByBatten || context.options.unitComments !== false)) document.units = file.units;
  const materialId = materialIds(file, document, context);
  addPolygons(file, document, materialId, context);
  addFreeForm(file, document, materialId, context);
}

const MAX_LIBRARIES = 1000;

/** The material libraries that an OBJ file, or its beginning, names. It leaps from one "m" to the next. */
export function objLibraries(bytes: Uint8Array, encoding?: string): string[] {
  const utf8 = toUtf8(bytes, encoding);
  const names = new Set<string>();
  for (const spelling of ['mtllib', 'MTLLIB']) {
    const keyword = new TextEncoder().encode(spelling);
    let found = 0;
    for (let at = utf8.indexOf(keyword[0]); at >= 0 && found < MAX_LIBRARIES; at = utf8.indexOf(keyword[0], at + 1)) {
      if (!startsWith(utf8, keyword, at)) continue;
      found++;
      const scanner = new Scanner(utf8.subarray(at, at + 10_000), new Report());
      if (scanner.nextStatement() && scanner.keyword() === 'mtllib')
        for (const name of libraryNames(scanner.text())) names.add(name);
    }
  }
  return [...names].filter(Boolean);
}
