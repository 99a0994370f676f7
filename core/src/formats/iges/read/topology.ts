import { TYPE } from '../entity-types';
import type { Entity } from './entity';

/** One edge of a loop. */
export interface EdgeUse {
  /** The edge's list and its place in that, from 1. Absent for a lone vertex. */
  edge?: { list: Entity; index: number };
  reversed: boolean;
  /** Curves in the surface's parameters. */
  trims: Entity[];
}

/** Entity 508. */
export function usesOf(loop: Entity): EdgeUse[] {
  let at = 2;
  return Array.from({ length: loop.count(1) }, () => {
    const isVertex = loop.real(at) === 1;
    const edge = isVertex ? undefined : { list: loop.pointer(at + 1, TYPE.edgeList), index: loop.real(at + 2) };
    if (edge && !(Number.isInteger(edge.index) && edge.index >= 1 && edge.index <= edge.list.count(1))) {
      loop.fail('refers to an edge that is not in its list');
    }
    const trims = Array.from({ length: loop.count(at + 4) }, (_, i) => loop.pointer(at + 6 + 2 * i));
    const reversed = loop.real(at + 3) === 0;
    at += 5 + 2 * trims.length;
    return { edge, reversed, trims };
  });
}

/** Where an edge's parameters begin in entity 504: its curve, and a list and an index for each end. */
export const edgeOffset = (index: number): number => 5 * index - 3;

/** Entity 510. */
export const loopsOfFace = (face: Entity): Entity[] => face.pointers(4, face.count(2), TYPE.loop);

export interface Oriented {
  entity: Entity;
  reversed: boolean;
}

const orientedAt = (owner: Entity, index: number, type: number): Oriented => ({
  entity: owner.pointer(index, type),
  reversed: owner.real(index + 1, 1) === 0,
});

/** Entity 514. */
export const facesOfShell = (shell: Entity): Oriented[] =>
  Array.from({ length: shell.count(1) }, (_, i) => orientedAt(shell, 2 + 2 * i, TYPE.face));

/** Entity 186: the outer shell, and then the voids. */
export const shellsOfSolid = (solid: Entity): Oriented[] =>
  Array.from({ length: solid.count(3) + 1 }, (_, i) => orientedAt(solid, i === 0 ? 1 : 2 + 2 * i, TYPE.shell));

/** Entity 141: each curve in space, and its curves in the surface's parameters. */
export function membersOfBoundary(boundary: Entity): { curve?: Entity; reversed: boolean; trims: Entity[] }[] {
  let at = 5;
  return Array.from({ length: boundary.count(4) }, () => {
    const trims = boundary.pointers(at + 3, boundary.count(at + 2));
    const member = { curve: boundary.optional(at), reversed: boundary.real(at + 1) === 2, trims };
    at += 3 + trims.length;
    return member;
  });
}
