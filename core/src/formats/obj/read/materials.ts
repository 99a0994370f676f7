import { DEFAULT_MATERIAL, PLAIN_MATERIAL, takeId } from '../../../document/create';
import { checkLimit, LIMITS } from '../../../document/limits';
import type { Id, Material, ModelDocument } from '../../../document/types';
import { messageOf, ModelError } from '../../../errors/model-error';
import { describeNote, quote, Report } from '../../report';
import { toUtf8 } from '../../text/encoding';
import { Scanner } from '../../text/scanner';
import type { ReadContext } from '../../types';
import { channelsToHex, shininessToRoughness } from '../../color';
import type { ObjFile } from './parse-obj';

const toFraction = (value: number): number => Math.min(Math.max(value, 0), 1);

/** The model and its library may have passed through different editors. */
const keyOf = (name: string): string => name.normalize().replace(/\s+/g, ' ');

/** Several names are separated by blanks, but one name may hold blanks too. */
export function libraryNames(statement: string): string[] {
  return statement.split(/(?<=\.mtl"?)\s+/i).map((name) => name.replace(/^"|"$/g, ''));
}

function readLibrary(utf8: Uint8Array, materials: Map<string, Material>, report: Report): void {
  const scanner = new Scanner(utf8, report);
  let material = { ...PLAIN_MATERIAL };
  let statesRoughness = false;
  while (scanner.nextStatement()) {
    const keyword = scanner.keyword();
    try {
      if (keyword === 'newmtl') {
        material = { ...PLAIN_MATERIAL, name: scanner.text() };
        materials.set(keyOf(material.name), material);
        checkLimit(materials.size, LIMITS.objects, 'materials');
        statesRoughness = false;
      } else if (keyword === 'kd') {
        const red = scanner.number();
        const [green = red, blue = red] = scanner.numbers(3);
        material.color = channelsToHex([red, green, blue].map(toFraction));
      } else if (keyword === 'pr') {
        material.roughness = toFraction(scanner.number());
        statesRoughness = true;
      } else if (keyword === 'ns' && !statesRoughness) material.roughness = shininessToRoughness(scanner.number());
      else if (keyword === 'pm') material.metalness = toFraction(scanner.number());
      else if (/^(map_|bump|disp|decal)/.test(keyword)) report.note('Skipped a texture.', scanner.line);
    } catch (error) {
      report.skip(quote(keyword), error, scanner.line);
    }
  }
}

/** Gives the id of each material that an element uses, adding it to the document when first asked. */
export function materialIds(file: ObjFile, document: ModelDocument, context: ReadContext): (material: number) => Id {
  const known = new Map<string, Material>();
  let complete = file.libraries.length > 0;
  for (const { name: statement, line } of file.libraries) {
    for (const name of libraryNames(statement)) {
      const bytes = context.companion(name);
      if (!bytes) {
        context.report.note(`The material library ${quote(name)} was not found, so its colours are missing.`, line);
        complete = false;
        continue;
      }
      const report = new Report();
      try {
        readLibrary(toUtf8(bytes, context.options.encoding), known, report);
      } catch (error) {
        context.report.skip(`the rest of ${quote(name)}`, new ModelError(messageOf(error)), line);
      }
      for (const note of report.notes.slice(0, 20)) context.report.note(describeNote(note, `In ${quote(name)}`), line);
    }
  }
  const add = (index: number): Id => {
    const { name, line } = file.attributes.materials[index];
    const material = known.get(keyOf(name)) ?? { ...PLAIN_MATERIAL, name };
    if (JSON.stringify(material) === JSON.stringify(PLAIN_MATERIAL)) return DEFAULT_MATERIAL;
    if (complete && !known.has(keyOf(name))) context.report.note(`No library has the material ${quote(name)}.`, line);
    const id = takeId(document);
    document.materials[id] = material;
    return id;
  };
  const ids = [DEFAULT_MATERIAL];
  return (index) => (ids[index] ??= add(index));
}
