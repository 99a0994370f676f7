import {
  isPermanent,
  nextCorner,
  nextVertex,
  previousCorner,
  previousVertex,
  type Topology,
} from '../../subdivision/topology/topology';
import type { Tile } from './tiles';

/** Rows of quads, each by its half-edge that runs in the rectangle's u along its low side. */
export type Rectangle = number[][];

/** Covers the quads with rectangles inside which the surface is C2. None touches itself. */
export function findRectangles(topology: Topology, tiles: Tile[][]): Rectangle[] {
  const { cornerFaces, cornerTwins, cornerVertices, faceStarts } = topology;
  const free = tiles.map((parts) => parts.length === 1);
  const opposite = (corner: number): number => nextCorner(topology, nextCorner(topology, corner));
  const isCapped = (corner: number): boolean =>
    tiles[cornerFaces[corner]][0].hasCap(corner - faceStarts[cornerFaces[corner]]);
  const canCross = (corner: number): boolean =>
    !isPermanent(topology, corner) &&
    free[cornerFaces[cornerTwins[corner]]] &&
    !isCapped(corner) &&
    !isCapped(nextCorner(topology, corner));

  function grow(seed: number): Rectangle {
    // The half-edges along each side, anticlockwise.
    const sides = [0, 1, 2, 3].map((side) => [faceStarts[seed] + side]);
    const vertices = new Set(sides.map(([corner]) => cornerVertices[corner]));
    const wraps = [false, false];
    const extend = (side: number): boolean => {
      if (!sides[side].every(canCross)) return false;
      const row = sides[side].map((corner) => cornerTwins[corner]);
      const [first, last] = [row[0], row[row.length - 1]];
      if (!row.slice(1).every((corner) => canCross(nextCorner(topology, corner)))) return false;
      const added = new Set([nextVertex(topology, nextCorner(topology, first))]);
      for (const corner of row) added.add(previousVertex(topology, corner));
      if (added.size <= row.length || [...added].some((vertex) => vertices.has(vertex))) {
        wraps[side & 1] = true;
        return false;
      }
      for (const vertex of added) vertices.add(vertex);
      sides[side] = row.map(opposite);
      sides[(side + 3) & 3].push(nextCorner(topology, first));
      sides[(side + 1) & 3].unshift(previousCorner(topology, last));
      return true;
    };
    for (let growing = [0, 1, 2, 3]; growing.length > 0;) growing = growing.filter(extend);
    // What would close on itself is cut in half, which leaves no thin strip.
    const [height, width] = [0, 1].map((way) => {
      const { length } = sides[1 - way];
      return wraps[way] ? Math.ceil((length + 1) / 2) : length;
    });
    const rows = [sides[0].slice(0, width)];
    while (rows.length < height) rows.push(rows[rows.length - 1].map((corner) => cornerTwins[opposite(corner)]));
    return rows;
  }

  // Starting from extraordinary vertices puts the rectangles' corners on them.
  const hasCap = (face: number): boolean => free[face] && [0, 1, 2, 3].some((corner) => tiles[face][0].hasCap(corner));
  const rectangles: Rectangle[] = [];
  for (const seed of [...[...free.keys()].filter(hasCap), ...free.keys()]) {
    while (free[seed]) {
      const rectangle = grow(seed);
      for (const corner of rectangle.flat()) free[cornerFaces[corner]] = false;
      rectangles.push(rectangle);
    }
  }
  return rectangles;
}
