import { addObject, DEFAULT_MATERIAL, PLAIN_MATERIAL } from '../../document/create';
import { checkLimit, LIMITS } from '../../document/limits';
import { transformGeometry } from '../../document/transform';
import type { Geometry, Id, ModelDocument, ObjectOf } from '../../document/types';
import { IDENTITY } from '../../math/affine-algebra';
import { memoize } from '../../math/memoize';
import { joinLoose } from '../join-loose';
import { sharedEntries } from '../shared-entries';
import { isSolid, NO_NAME, type Occurrence } from './assembly';
import { textOf } from './entity';
import { faceColorsOf, paint } from './paint';
import { attributesOf, type Entity, type StepFile } from './step-file';
import { colorsIn } from './styles';

/** `converted` holds each item's geometry. `stem` names what has no name. */
export function addOccurrences(
  document: ModelDocument,
  file: StepFile,
  occurrences: (Occurrence & { hidden: boolean })[],
  converted: Map<Entity, Geometry[]>,
  stem: string,
): void {
  const geometriesOf = ({ item }: Occurrence): Geometry[] => converted.get(item) ?? [];
  checkSize(occurrences.flatMap(geometriesOf));
  const nameOf = createNaming(occurrences);
  const colors = colorsIn(file);
  const coloredMaterial = sharedEntries(document, document.materials, (color: string) => ({
    ...PLAIN_MATERIAL,
    name: color,
    color,
  }));
  const materialOf = (color: string | undefined): Id => (color ? coloredMaterial(color) : DEFAULT_MATERIAL);
  const groupOf = sharedEntries(document, document.groups, ({ name }: { name: string }) => ({ name: name || stem }));
  const faceColors = memoize((item: Entity) => faceColorsOf(file, item, colors));

  const loose: ObjectOf<'nurbs'>[] = [];
  for (const occurrence of occurrences) {
    const { item, representation, placement, subassembly, hidden } = occurrence;
    const color = colors.get(item) ?? colors.get(representation);
    for (const plain of geometriesOf(occurrence)) {
      const { material, ...painted } =
        plain.kind === 'nurbs'
          ? paint(plain.faces, color, faceColors(item), materialOf)
          : { material: materialOf(color) };
      const geometry = { ...plain, ...painted };
      const id = addObject(document, placement === IDENTITY ? geometry : transformGeometry(geometry, placement), {
        name: nameOf(occurrence) ?? stem,
        material,
        ...(subassembly && { group: groupOf(subassembly) }),
        ...(hidden && { hidden }),
      });
      const object = document.objects[id];
      if (object.kind === 'nurbs' && !isSolid(item) && !hidden) loose.push(object);
    }
  }
  joinLoose(document, loose);
}

/** A small file can place one part very many times. */
function checkSize(placed: Geometry[]): void {
  checkLimit(placed.length, LIMITS.objects, 'objects');
  let coordinates = 0;
  for (const geometry of placed) {
    if (geometry.kind === 'curve') coordinates += geometry.curve.points.length;
    if (geometry.kind === 'nurbs') for (const { surface } of geometry.faces) coordinates += surface.points.length;
  }
  checkLimit(coordinates / 3, LIMITS.controlPoints, 'control points');
}

/** The part's name comes first, but the body's own where the part has several. */
function createNaming(occurrences: Occurrence[]): (occurrence: Occurrence) => string | undefined {
  const items = new Map<string, Set<number>>();
  for (const { product, item } of occurrences)
    items.set(product, (items.get(product) ?? new Set<number>()).add(item.id));
  return ({ item, product }) => {
    const own = textOf(attributesOf(item, 'REPRESENTATION_ITEM')[0]);
    // A name given to both was meant, whatever it is.
    if (own && own === product) return own;
    return (items.get(product)?.size === 1 ? [product, own] : [own, product]).find((name) => !NO_NAME.test(name));
  };
}
