import { replaceGeometry } from '../document/create';
import { shellGeometry } from '../document/shell-geometry';
import type { ModelDocument, ObjectOf } from '../document/types';
import { splitIntoShells } from '../shell/join/split-into-shells';
import { combineShells, isOpenEdge } from '../shell/topology';

/**
 * Surface modelers write every face as a part of its own. Open objects that meet become one where
 * together they are closed, or where that loses no name.
 */
export function joinLoose(document: ModelDocument, objects: readonly ObjectOf<'nurbs'>[]): void {
  const open = objects.filter(({ topology }) => topology?.edges.some(isOpenEdge) ?? true);
  if (open.length < 2) return;
  const owners = open.flatMap((object) => object.faces.map(() => object));
  for (const shell of splitIntoShells(combineShells(open), { joinOpenEdges: true })) {
    const { faces, indices, closed } = shell;
    const [first, ...others] = new Set(indices.map((index) => owners[index]));
    const whole = others.reduce((sum, object) => sum + object.faces.length, first.faces.length) === faces.length;
    if (others.length === 0 || !whole || !(closed || others.every(({ name }) => name === first.name))) continue;
    const painted = faces.map(({ material: own, ...face }, i) => {
      const material = own ?? owners[indices[i]].material;
      return material === first.material ? face : { ...face, material };
    });
    replaceGeometry(document, first.id, shellGeometry({ ...shell, faces: painted }));
    for (const { id } of others) delete document.objects[id];
  }
}
