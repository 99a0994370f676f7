import {
  isPermanent,
  nextCorner,
  nextVertex,
  previousCorner,
  previousVertex,
  type Topology,
} from '../../subdivision/topology/topology';
import type { Knots } from './knots';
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
    const net = new GrowingNet(tiles[seed][0]);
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
      const placed = row.map((corner) => {
        const face = cornerFaces[corner];
        return tiles[face][0].knots((corner - faceStarts[face] + 6 - side) & 3);
      });
      if (!net.addRow(side, placed)) return false;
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

/** Counts a rectangle's control points. Each tile's knots run across all of it, so merging can cost more than it saves. */
class GrowingNet {
  /** Low v, high u, high v, low u, in tiles from the first. */
  private readonly bounds = [0, 1, 1, 0];
  private readonly knots: Record<keyof Knots, Set<number>>;
  private pointsIfApart: number;

  constructor(first: Tile) {
    const { u, v } = first.knots(0);
    this.knots = { u: new Set([0, ...u]), v: new Set([0, ...v]) };
    this.pointsIfApart = (u.length + 4) * (v.length + 4);
  }

  /** Takes the knots of the tiles along a side, anticlockwise, unless the tiles would need fewer points apart. */
  addRow(side: number, row: Knots[]): boolean {
    const [bottom, right, top, left] = this.bounds;
    const added = { u: new Set<number>(), v: new Set<number>() };
    row.forEach((own, k) => {
      const place = {
        u: [left + k, right, right - 1 - k, left - 1][side],
        v: [bottom - 1, bottom + k, top, top - 1 - k][side],
      };
      for (const way of ['u', 'v'] as const) {
        for (const knot of [0, ...own[way]])
          if (!this.knots[way].has(place[way] + knot)) added[way].add(place[way] + knot);
      }
    });
    const apart = row.reduce((sum, { u, v }) => sum + (u.length + 4) * (v.length + 4), this.pointsIfApart);
    if ((this.knots.u.size + added.u.size + 3) * (this.knots.v.size + added.v.size + 3) > apart) return false;
    for (const way of ['u', 'v'] as const) for (const knot of added[way]) this.knots[way].add(knot);
    this.pointsIfApart = apart;
    this.bounds[side] += side === 1 || side === 2 ? 1 : -1;
    return true;
  }
}
