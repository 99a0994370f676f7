import type { Cage } from './types';

export type CageFaceIds = Required<Pick<Cage, 'faceIds' | 'nextFaceId' | 'faceDivisions'>>;

/** The ids of a cage's faces, whether it stores them or not. */
export function faceIdsOf(cage: Cage): CageFaceIds {
  const { faceIds = [...cage.faceSizes.keys()], faceDivisions = [] } = cage;
  const nextFaceId =
    cage.nextFaceId ?? [faceIds, ...faceDivisions].flat().reduce((next, id) => Math.max(next, id + 1), 0);
  return { faceIds, nextFaceId, faceDivisions };
}

/**
 * The fields to spread over a cage made from `source`. `origins` has for each of its faces the index of the source's
 * face that it is, or is a part of, or else -1. The first part of a face keeps the id.
 */
export function inheritFaceIds(source: Cage, origins: readonly number[]): Partial<CageFaceIds> {
  if (origins.length === source.faceSizes.length && origins.every((origin, face) => origin === face)) return {};
  const before = faceIdsOf(source);
  let { nextFaceId } = before;
  const parts = new Map<number, number[]>();
  const faceIds = origins.map((origin) => {
    if (origin < 0) return nextFaceId++;
    const earlier = parts.get(origin);
    const id = earlier ? nextFaceId++ : before.faceIds[origin];
    if (earlier) earlier.push(id);
    else parts.set(origin, [id]);
    return id;
  });
  const divisions = [...parts.values()].filter(({ length }) => length > 1);
  return {
    faceIds,
    nextFaceId,
    ...(divisions.length > 0 && { faceDivisions: before.faceDivisions.concat(divisions) }),
  };
}

/** For the faces of `cage` followed by those of `other`, whose ids move past all that `cage` has used. */
export function appendFaceIds(cage: Cage, other: Cage): Partial<CageFaceIds> {
  const [first, second] = [faceIdsOf(cage), faceIdsOf(other)];
  const shifted = (ids: number[]): number[] => ids.map((id) => id + first.nextFaceId);
  const faceDivisions = first.faceDivisions.concat(second.faceDivisions.map(shifted));
  return {
    faceIds: first.faceIds.concat(shifted(second.faceIds)),
    nextFaceId: first.nextFaceId + second.nextFaceId,
    ...(faceDivisions.length > 0 && { faceDivisions }),
  };
}

/** A cage that replaces one with the same polygons takes over its ids, which a file such as OBJ cannot hold. */
export function adoptFaceIds<C extends Cage>(cage: C, replaced: Cage): C {
  const same = (a: number[], b: number[]): boolean => a.length === b.length && a.every((value, i) => value === b[i]);
  return same(cage.faceSizes, replaced.faceSizes) && same(cage.corners, replaced.corners)
    ? { ...cage, ...faceIdsOf(replaced) }
    : cage;
}

/**
 * For each face its own name, then the names of the faces that it was cut from. Face 5 is `f5` until it is divided;
 * the part that keeps the id is then `f5:1`. So `f5` goes on meaning the whole, and `f5:1` only that part.
 */
export function faceLineages(cage: Cage): string[][] {
  const { faceIds, faceDivisions } = faceIdsOf(cage);
  const lineages = new Map<number, string[]>();
  const timesDivided = new Map<number, number>();
  const lineageOf = (id: number): string[] => lineages.get(id) ?? [`f${id}`];
  for (const [kept, ...others] of faceDivisions) {
    const whole = lineageOf(kept);
    const times = (timesDivided.get(kept) ?? 0) + 1;
    timesDivided.set(kept, times);
    lineages.set(kept, [`f${kept}:${times}`, ...whole]);
    for (const id of others) lineages.set(id, [`f${id}`, ...whole]);
  }
  return faceIds.map(lineageOf);
}
