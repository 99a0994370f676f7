import { replaceGeometry } from '../../document/create';
import type { ModelDocument, ObjectOf } from '../../document/types';
import { splitIntoShells } from '../../shell/join/split-into-shells';

/**
 * Surface modelers write every face as a part of its own. Open objects that meet become one where
 * together they are closed, or where that loses no name.
 */
export function joinLoose(document: ModelDocument, open: readonly ObjectOf<'nurbs'>[]): void {
  if (open.length < 2) return;
  const owners = open.flatMap((object) => object.faces.map(() => object));
  const asked = open.reduce((most, { joinTolerance = 0 }) => Math.max(most, joinTolerance), 0);
  const shells = splitIntoShells(
    open.flatMap(({ faces }) => faces),
    asked || undefined,
  );
  for (const { faces, indices, closed, joinTolerance } of shells) {
    const [first, ...others] = new Set(indices.map((index) => owners[index]));
    const whole = others.reduce((sum, object) => sum + object.faces.length, first.faces.length) === faces.length;
    if (others.length === 0 || !whole || !(closed || others.every(({ name }) => name === first.name))) continue;
    replaceGeometry(document, first.id, { kind: 'nurbs', faces, ...(joinTolerance && { joinTolerance }) });
    for (const { id } of others) delete document.objects[id];
  }
}
