// An edge where two inputs cross slides from one face to the next as they move. What lasts is the smooth region.

import { DisjointSets } from '../../math/disjoint-sets';
import { memoize } from '../../math/memoize';
import type { Elements } from './types';

/** A reference records this many sources of a region, since a cut may take some of them away. */
const MAX_ANCHORS = 12;
const OPEN = 'open';

/**
 * What the names of faces from one input or one operation begin with: `7/` for `7/top`, `offset(` for `offset(f3)`,
 * and `fillet` for a name that was shortened to `fillet#1x2y`.
 */
export const scopeOf = (name: string): string => /^(?:[^/(,]*[/(])*(?:[\w ]+(?=#))?/.exec(name)?.[0] ?? '';

/** For each face, the sources of all faces that it reaches across smooth edges without leaving its scope. */
const regionsOf = memoize(({ faces, edges }: Elements): ReadonlySet<string>[] => {
  const names = faces.map((face) => face.sources().all);
  const sets = new DisjointSets(faces.length);
  for (const { kind, faces: sides } of edges) {
    if (kind === 'smooth' && scopeOf(names[sides[0]][0]) === scopeOf(names[sides[1]][0]))
      sets.unite(sides[0], sides[1]);
  }
  const regions = names.map(() => new Set<string>());
  names.forEach((own, face) => own.forEach((name) => regions[sets.find(face)].add(name)));
  return names.map((_, face) => regions[sets.find(face)]);
});

/** Names from all over the regions of the faces. No face stands for the outside of an open edge. */
export function anchorsOf(elements: Elements, faces: readonly (number | undefined)[]): string[] {
  const regions = new Set(faces.map((face) => (face === undefined ? undefined : regionsOf(elements)[face])));
  const anchors = [...regions].flatMap((region) => {
    const names = [...(region ?? [OPEN])];
    return names.filter((_, i) => i % Math.ceil(names.length / MAX_ANCHORS) === 0);
  });
  return [...new Set(anchors)];
}

export function liesInRegion(elements: Elements, face: number | undefined, anchors: readonly string[]): boolean {
  return face === undefined ? anchors.includes(OPEN) : anchors.some((name) => regionsOf(elements)[face].has(name));
}
