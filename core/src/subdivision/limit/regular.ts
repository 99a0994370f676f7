import { isSemiSharp } from '../refine/blend';
import type { Level } from '../refine/schemes/rules';
import {
  edgeCount,
  faceSize,
  fanAt,
  isPermanent,
  nextCorner,
  nextVertex,
  previousCorner,
  previousVertex,
  sectorAt,
  vertexCount,
  type Fan,
  type Topology,
} from '../topology/topology';
import { PERMANENT_SHARPNESS, type Scheme } from '../types';
import { mix, type Stencil } from './stencils';

/**
 * The Bézier points of face 0, if the surface over it is one polynomial: bicubic for Catmull-Clark and a
 * quartic triangle for Loop, from the level's points; biquadratic for Doo-Sabin, from its child points.
 * They run u fastest.
 */
export function regularNet(level: Level, scheme: Scheme): Stencil[] | undefined {
  const { topology } = level;
  const sides = scheme === 'loop' ? 3 : 4;
  if (scheme === 'butterfly' || topology.sectorWeights || faceSize(topology, 0) !== sides) return undefined;
  if (scheme === 'doo-sabin' && topology.depth === 0) return undefined;
  const sectors: Fan[] = [];
  for (let corner = 0; corner < sides; corner++) {
    const sector = sectorAt(topology, corner);
    if (!isRegularCorner(level, sector, sides)) return undefined;
    sectors.push(sector);
  }
  if (scheme === 'doo-sabin') return biquadraticNet(topology);
  return scheme === 'loop' ? quarticNet(topology, sectors) : bicubicNet(topology, sectors);
}

function isRegularCorner({ topology, blend }: Level, { corners, closed }: Fan, sides: number): boolean {
  const vertex = topology.cornerVertices[corners[0]];
  const valence = sides === 4 ? 4 : 6;
  if (corners.length > valence) return false;
  if (corners.some((corner) => faceSize(topology, topology.cornerFaces[corner]) !== sides)) return false;
  const fan = fanAt(topology, corners[0]);
  const sharpness = fan.corners.map((corner) => topology.edgeSharpness[topology.cornerEdges[corner]]);
  const permanent = sharpness.filter((value) => value >= PERMANENT_SHARPNESS).length + Number(!fan.closed);
  if (topology.vertexSharpness[vertex] >= PERMANENT_SHARPNESS || permanent > 2) {
    return sides === 4 && corners.length === 1;
  }
  if (topology.vertexSharpness[vertex] > 0 || sharpness.some(isSemiSharp)) return false;
  return closed ? corners.length === valence : blend.crease[vertex] === 1 && corners.length === valence / 2;
}

/** For each corner of a quad: its place in the 4 × 4 net, and the steps along its two edges. */
const NET_CORNERS = [
  [0, 1, 4],
  [3, 4, -1],
  [15, -1, -4],
  [12, -4, 1],
];

function bicubicNet(topology: Topology, sectors: Fan[]): Stencil[] {
  const inner = (corner: number): Stencil =>
    mix(
      [4 / 9, topology.cornerVertices[corner]],
      [2 / 9, nextVertex(topology, corner)],
      [2 / 9, previousVertex(topology, corner)],
      [1 / 9, nextVertex(topology, nextCorner(topology, corner))],
    );
  const net = new Array<Stencil>(16);
  sectors.forEach(({ corners, closed }, corner) => {
    const [at, ahead, behind] = NET_CORNERS[corner];
    const vertex = topology.cornerVertices[corner];
    const place = corners.indexOf(corner);
    const onEdge = (halfEdge: number, far: number, turn: number): Stencil =>
      isPermanent(topology, halfEdge)
        ? mix([2 / 3, vertex], [1 / 3, far])
        : mix([1 / 2, inner(corner)], [1 / 2, inner(corners[(place + turn + corners.length) % corners.length])]);
    net[at + ahead + behind] = inner(corner);
    net[at + ahead] = onEdge(corner, nextVertex(topology, corner), -1);
    net[at + behind] = onEdge(previousCorner(topology, corner), previousVertex(topology, corner), 1);
    if (closed) net[at] = mix(...corners.map((member): [number, Stencil] => [1 / 4, inner(member)]));
    else if (corners.length === 1) net[at] = mix([1, vertex]);
    else {
      const [a, b] = [nextVertex(topology, corners[0]), previousVertex(topology, corners[1])];
      net[at] = mix([2 / 3, vertex], [1 / 6, a], [1 / 6, b]);
    }
  });
  return net;
}

function biquadraticNet(topology: Topology): Stencil[] {
  const [a, b, c, d] = topology.cornerVertices;
  const [ab, bc, cd, da] = topology.cornerEdges.subarray(0, 4).map((edge) => vertexCount(topology) + edge);
  const centre = vertexCount(topology) + edgeCount(topology);
  return [a, ab, b, da, centre, bc, d, cd, c].map((point) => mix([1, point]));
}

/** The box spline's Bézier points in 24ths: steps towards the next and the previous corner, own weight, ring. */
const QUARTIC_POINTS: [ahead: number, behind: number, own: number, ring: number[]][] = [
  [0, 0, 12, [2, 2, 2, 2, 2, 2]],
  [1, 0, 12, [4, 3, 1, 0, 1, 3]],
  [0, 1, 12, [3, 4, 3, 1, 0, 1]],
  [2, 0, 8, [8, 4, 0, 0, 0, 4]],
  [1, 1, 10, [6, 6, 1, 0, 0, 1]],
];

function quarticNet(topology: Topology, sectors: Fan[]): Stencil[] {
  const net = new Array<Stencil>(15);
  sectors.forEach(({ corners, closed }, corner) => {
    const vertex = topology.cornerVertices[corner];
    const ring: (Stencil | number)[] = corners.map((member) => nextVertex(topology, member));
    if (!closed) {
      // Mirroring the triangles along a crease turns its rules into the smooth ones.
      const last = previousVertex(topology, corners[2]);
      ring.push(last, mix([1, vertex], [1, last], [-1, ring[2]]), mix([1, vertex], [1, ring[0]], [-1, ring[1]]));
    }
    const place = corners.indexOf(corner);
    for (const [ahead, behind, own, weights] of QUARTIC_POINTS) {
      const powers = [4 - ahead - behind, ahead, behind];
      const [i, j] = [powers[(4 - corner) % 3], powers[(5 - corner) % 3]];
      const around = weights.map((weight, k): [number, Stencil | number] => [weight / 24, ring[(place + k) % 6]]);
      net[i + (j * (11 - j)) / 2] = mix([own / 24, vertex], ...around);
    }
  });
  return net;
}
