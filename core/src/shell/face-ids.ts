import type { FaceId, Trims } from './types';

// An id is the face's origin, such as `top` or `#412`. Faces of one origin are told apart as `top`, `top~2`, `top~3`.

/** What the parts of a face that has been divided have in common. */
export const originOf = (id: FaceId): string => id.replace(/~\d+$/, '');

/** Gives an id to each face that has none or repeats an earlier one. The other faces stay the very same. */
export function withFaceIds<T extends Trims>(faces: T[]): T[] {
  const taken = new Set(faces.map(({ id }) => id));
  if (taken.size === faces.length && !taken.has(undefined)) return faces;
  const seen = new Set<FaceId>();
  const counts = new Map<string, number>();
  return faces.map((face, index) => {
    let id = face.id ?? String(index + 1);
    if (seen.has(id) || (face.id === undefined && taken.has(id))) {
      const origin = originOf(id);
      let count = counts.get(origin) ?? 1;
      do id = `${origin}~${++count}`;
      while (taken.has(id));
      counts.set(origin, count);
    }
    seen.add(id);
    taken.add(id);
    return id === face.id ? face : { ...face, id };
  });
}

const MAX_NAME_LENGTH = 48;

/** Names are made of names, so they would grow with every step. A long one keeps its start and ends in a hash. */
export function boundedName(name: string): string {
  if (name.length <= MAX_NAME_LENGTH) return name;
  // 64-bit FNV-1a. Stored references depend on it, so it must never change.
  let hash = 0xcbf29ce484222325n;
  for (let i = 0; i < name.length; i++) hash = BigInt.asUintN(64, (hash ^ BigInt(name.charCodeAt(i))) * 0x100000001b3n);
  return `${/^[\w ]{0,10}/.exec(name)?.[0] ?? ''}#${hash.toString(36)}`;
}

/** Names a face after the faces between which it was made, in any order: `fillet(front,top)`. */
export const jointName = (kind: string, names: readonly string[]): string =>
  boundedName(`${kind}(${names.toSorted().join(',')})`);
