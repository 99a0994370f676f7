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
