import type { Adjacency } from './adjacency';

/** Corners of one vertex, anticlockwise. An open fan starts with the side that leaves the vertex along its border. */
export interface Fan {
  corners: number[];
  closed: boolean;
}

/** The runs of faces round a vertex. They end at borders, at faulty edges and wherever `cuts` a side, which it must do for both of an edge. */
export function fansAt(adjacency: Adjacency, vertex: number, cuts: (side: number) => boolean = () => false): Fan[] {
  const across = (side: number): number => (adjacency.twin(side) < 0 || cuts(side) ? -1 : adjacency.twin(side));
  const unseen = new Set(adjacency.cornersAt(vertex));
  const walk = (first: number): Fan => {
    const corners: number[] = [];
    let corner = first;
    for (; unseen.delete(corner); corner = across(adjacency.previous(corner))) corners.push(corner);
    return { corners, closed: corner === first };
  };
  const fans = [...unseen].filter((corner) => across(corner) < 0).map(walk);
  for (const corner of unseen) fans.push(walk(corner));
  return fans;
}

/** The side that arrives at an open fan's vertex along its border. */
export function arrivingSide(adjacency: Adjacency, { corners }: Fan): number {
  return adjacency.previous(corners[corners.length - 1]);
}

/** Groups the faces that can be reached from the seeds across sides that `crosses` allows. */
export function floodFaces(
  adjacency: Adjacency,
  seeds: Iterable<number>,
  crosses: (side: number) => boolean,
): number[][] {
  const seen = new Set<number>();
  const groups: number[][] = [];
  for (const seed of seeds) {
    if (seen.has(seed)) continue;
    seen.add(seed);
    const group = [seed];
    for (const face of group) {
      for (const side of adjacency.cornersOf(face)) {
        const neighbour = faceAcross(adjacency, side);
        if (neighbour < 0 || seen.has(neighbour) || !crosses(side)) continue;
        seen.add(neighbour);
        group.push(neighbour);
      }
    }
    groups.push(group);
  }
  return groups;
}

/** -1 at a border or a faulty edge. */
export function faceAcross(adjacency: Adjacency, side: number): number {
  const twin = adjacency.twin(side);
  return twin < 0 ? -1 : adjacency.cornerFace[twin];
}
