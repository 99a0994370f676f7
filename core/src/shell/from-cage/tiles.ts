import { add, pointAt, type Vec3 } from '../../math/vec3';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { CageLimit } from '../../subdivision/limit/cage-limit';
import { createSample } from '../../subdivision/limit/nets';
import type { Patch } from '../../subdivision/limit/patch';
import { groupByKey, membersOf } from '../../subdivision/topology/groups';
import { isPermanent, previousCorner, turnLeft, vertexCount } from '../../subdivision/topology/topology';
import { PERMANENT_SHARPNESS } from '../../subdivision/types';
import { FADE_EXTENT, type Cap } from './cap';
import { capVertex, type VertexStar } from './cap-vertex';
import { exactKnots, knotsFromCorner, mergeKnots, toCorner, type Knots } from './knots';

/** The surface over a quad, or over one corner of another face, as a C2 bicubic spline: the limit but for its caps. */
export class Tile {
  private readonly caps: { corner: number; cap: Cap; size: number }[] = [];
  private readonly sample = createSample();

  constructor(readonly patch: Patch) {}

  addCap(corner: number, cap: Cap, size: number): void {
    this.caps.push({ corner, cap, size });
  }

  hasCap(corner: number): boolean {
    return this.caps.some((entry) => entry.corner === corner);
  }

  /** In parameters that start at one of its corners. */
  knots(start: number): Knots {
    const towardsCaps = this.caps.map(({ corner, size }) => {
      const graded = Array.from({ length: Math.round(-Math.log2(size)) }, (_, i) => size * 2 ** i);
      return knotsFromCorner(corner, { u: graded, v: graded });
    });
    return knotsFromCorner((4 - start) & 3, mergeKnots([exactKnots(this.patch.shape), ...towardsCaps]));
  }

  point(u: number, v: number): Vec3 {
    let shift: Vec3 = [0, 0, 0];
    for (const { corner, cap, size } of this.caps) {
      const [s, t] = toCorner(corner, u, v).map((value) => value / size);
      if (s < 1 && t < 1) return cap.point(s, t);
      if (cap.fade && s < FADE_EXTENT && t < FADE_EXTENT) shift = surfacePoint(cap.fade, s, t);
    }
    this.patch.evaluate(u, v, this.sample);
    return add(pointAt(this.sample, 0), shift);
  }
}

export interface Tiling {
  /** For each face: one tile for a quad, one per corner for another face, none for a hole. */
  tiles: Tile[][];
  deviation: number;
  seamAngle: number;
}

interface Seat {
  tile: Tile;
  corner: number;
  /** The tile is itself the quarter of its face at that corner. */
  whole: boolean;
}

export function tileCage(
  { surface, analysis: { topology, holes } }: Pick<CageLimit, 'surface' | 'analysis'>,
  tolerance: number,
): Tiling {
  const tiles = Array.from(holes, (hole, face) => (hole ? [] : surface.domains(face).map((patch) => new Tile(patch))));
  const tiling = { tiles, deviation: 0, seamAngle: 0 };

  function capSeats(seats: Seat[], seams: VertexStar['seams'], pointed: boolean): void {
    const quarters = seats.map(({ tile: { patch }, corner, whole }) => (whole ? patch : patch.child(corner)));
    const capped = capVertex({ quarters, seams, pointed }, tolerance);
    if (!capped) return;
    seats.forEach(({ tile, corner, whole }, index) => {
      const cap = capped.caps[index];
      if (cap) tile.addCap(corner, cap, (whole ? 1 : 0.5) / 2 ** capped.halvings);
    });
    tiling.deviation = Math.max(tiling.deviation, capped.deviation);
    tiling.seamAngle = Math.max(tiling.seamAngle, capped.seamAngle);
  }

  const cornersAt = groupByKey(topology.cornerVertices, vertexCount(topology));
  const sharpEdges = new Int32Array(vertexCount(topology));
  topology.edgeVertices.forEach((vertex, end) => {
    sharpEdges[vertex] += Number(topology.edgeSharpness[end >> 1] >= PERMANENT_SHARPNESS);
  });
  for (let vertex = 0; vertex < vertexCount(topology); vertex++) {
    const corners = [...membersOf(cornersAt, vertex)].filter((corner) => !holes[topology.cornerFaces[corner]]);
    const seats = corners.map((corner): Seat => {
      const face = topology.cornerFaces[corner];
      const place = corner - topology.faceStarts[face];
      return tiles[face].length === 1
        ? { tile: tiles[face][0], corner: place, whole: false }
        : { tile: tiles[face][place], corner: 0, whole: true };
    });
    if (seats.every(({ tile }) => tile.patch.shape.net)) continue;
    const seatOf = new Map(corners.map((corner, seat) => [corner, seat]));
    const seams = corners.flatMap((corner, seat): VertexStar['seams'] => {
      const next = seatOf.get(turnLeft(topology, corner));
      return next === undefined || isPermanent(topology, previousCorner(topology, corner)) ? [] : [[seat, next]];
    });
    const isCorner = topology.vertexSharpness[vertex] >= PERMANENT_SHARPNESS || sharpEdges[vertex] > 2;
    // Between just two faces Catmull-Clark does not converge to a tangent plane either.
    capSeats(seats, seams, isCorner || (membersOf(cornersAt, vertex).length === 2 && sharpEdges[vertex] < 2));
  }
  for (const parts of tiles) {
    if (parts.length < 2) continue;
    const seats = parts.map((tile): Seat => ({ tile, corner: 2, whole: false }));
    capSeats(
      seats,
      parts.map((_, i) => [i, (i + 1) % parts.length]),
      false,
    );
  }
  return tiling;
}
