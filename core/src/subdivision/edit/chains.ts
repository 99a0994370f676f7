import type { Adjacency } from './adjacency';
import { faceAcross } from './fans';

/** Sides head to tail. */
export interface Chain {
  sides: number[];
  closed: boolean;
}

/** Links sides into chains. A chain that comes back to a vertex is cut there, so none touches itself. */
export function linkSides(adjacency: Adjacency, sides: readonly number[]): Chain[] {
  const tail = (side: number): number => adjacency.corners[side];
  const leaving = new Map<number, number[]>();
  for (const side of sides) leaving.set(tail(side), [...(leaving.get(tail(side)) ?? []), side]);
  const heads = new Set(sides.map((side) => adjacency.head(side)));
  const tails = sides.map(tail);
  const chains: Chain[] = [];
  for (const start of [...tails.filter((vertex) => !heads.has(vertex)), ...tails]) {
    const path: number[] = [];
    const reached = new Map<number, number>();
    for (let side = leaving.get(start)?.pop(); side !== undefined; side = leaving.get(adjacency.head(side))?.pop()) {
      reached.set(tail(side), path.push(side) - 1);
      const loopStart = reached.get(adjacency.head(side));
      if (loopStart === undefined) continue;
      const loop = path.splice(loopStart);
      for (const member of loop) reached.delete(tail(member));
      chains.push({ sides: loop, closed: true });
    }
    if (path.length > 0) chains.push({ sides: path, closed: false });
  }
  return chains;
}

/** The corners at a chain's vertices, in order. */
export function chainCorners(adjacency: Adjacency, { sides, closed }: Chain): number[] {
  return closed ? sides : [...sides, adjacency.next(sides[sides.length - 1])];
}

export function openSides(adjacency: Adjacency): number[] {
  return [...adjacency.corners.keys()].filter((side) => adjacency.isOpen(side));
}

/** The sides of these faces that have none of them opposite. */
export function borderSides(adjacency: Adjacency, faces: readonly number[]): number[] {
  const region = new Set(faces);
  return faces.flatMap((face) => adjacency.cornersOf(face)).filter((side) => !region.has(faceAcross(adjacency, side)));
}
