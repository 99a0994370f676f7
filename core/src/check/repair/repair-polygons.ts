import { boxDiagonal, boxOfPoints } from '../../math/box';
import { groupNearby } from '../../math/point-tree';
import { distance, pointAt } from '../../math/vec3';
import { faceIdsOf } from '../../subdivision/face-ids';
import { checkGeometry } from '../check-geometry';
import { joinDistance, toleranceForSize } from '../findings';
import { meshPolygons } from '../polygons/mesh-polygons';
import { flatRing, nearVertices } from '../polygons/polygon-openings';
import { PolygonTopology } from '../polygons/polygon-topology';
import type { Fault, RepairKind } from '../types';
import { repairWith, type RepairOptions } from './repair-loop';
import { rewritePolygons, type NewFace, type PolygonGeometry } from './rewrite-polygons';

/** A cage or a mesh with fewer faults and no new ones, or nothing if no repair gives that. */
export function repairPolygons<G extends PolygonGeometry>(geometry: G, options: RepairOptions): G | undefined {
  const apply = (current: G, repair: RepairKind, faults: Fault[]): G =>
    applyRepair(current, repair, faults, options.tolerance) as G;
  return repairWith({ check: checkGeometry, apply }, geometry, options);
}

function applyRepair(
  geometry: PolygonGeometry,
  repair: RepairKind,
  faults: Fault[],
  tolerance: number,
): PolygonGeometry {
  const { points } = geometry;
  const diagonal = boxDiagonal(boxOfPoints(points));
  const topology =
    geometry.kind === 'cage'
      ? new PolygonTopology(geometry, geometry.holes)
      : new PolygonTopology(meshPolygons(geometry, diagonal, tolerance).polygons);
  const { adjacency } = topology;
  const faces = geometry.faceSizes.map((_, source): NewFace => ({ source, corners: adjacency.cornersOf(source) }));
  const ids = geometry.kind === 'cage' ? faceIdsOf(geometry).faceIds : [...faces.keys()];
  const named = new Set(faults.flatMap((fault) => fault.faces.map(Number)));
  const isNamed = ({ source }: NewFace): boolean => named.has(ids[source]);
  const openings = faults.map(({ edges = [] }) => edges);
  /** Every copy of a vertex goes where the vertex goes. */
  const merging = (groups: number[][]): Map<number, number> => {
    const targets = new Map(groups.flatMap((group) => group.map((vertex) => [vertex, group[0]])));
    const merges = new Map<number, number>();
    adjacency.corners.forEach((vertex, corner) => {
      const target = targets.get(vertex);
      if (target !== undefined) merges.set(geometry.corners[corner], target).set(vertex, target);
    });
    return merges;
  };

  if (repair === 'flip') {
    const flip = (face: NewFace): NewFace => ({ ...face, corners: face.corners.toReversed(), change: 'flipped' });
    return rewritePolygons(
      geometry,
      faces.map((face) => (isNamed(face) ? flip(face) : face)),
    );
  }
  if (repair === 'join') {
    const own = new Set(openings.flat().flatMap((side) => adjacency.edge(side)));
    const groups = nearVertices(topology, points, joinDistance(tolerance, diagonal));
    return rewritePolygons(geometry, faces, merging(groups.filter((group) => group.some((vertex) => own.has(vertex)))));
  }
  const fine = toleranceForSize(tolerance, diagonal);
  if (repair === 'cap') {
    const caps = openings.flatMap((sides): NewFace | [] => {
      const ring = flatRing(topology, points, sides, [...faces.keys()], fine);
      return ring ? { source: adjacency.cornerFace[ring[0]], corners: ring.toReversed(), change: 'cap' } : [];
    });
    return rewritePolygons(geometry, [...faces, ...caps]);
  }
  const removed = faces.filter(isNamed);
  const merges = merging(
    removed
      .flatMap(({ corners }) =>
        groupNearby(points, [...new Set(corners.map((corner) => adjacency.corners[corner]))], 0.01 * fine),
      )
      .filter((group) => group.length > 1)
      .map((group) => group.toSorted((a, b) => a - b)),
  );
  for (const face of removed) handOverCorners(topology, points, face, faces);
  return rewritePolygons(
    geometry,
    faces.filter((face) => !isNamed(face)),
    merges,
  );
}

/** A face without area lies along its longest side. The face across that takes its other corners, and so its neighbours. */
function handOverCorners(
  { adjacency, across }: PolygonTopology,
  points: number[],
  { corners }: NewFace,
  faces: NewFace[],
): void {
  const lengthOf = (side: number): number =>
    distance(pointAt(points, adjacency.corners[side]), pointAt(points, adjacency.head(side)));
  const longest = corners.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  if (across[longest] < 0) return;
  const at = corners.indexOf(longest);
  const others = [...corners.slice(at + 1), ...corners.slice(0, at)].slice(1);
  const neighbour = faces[adjacency.cornerFace[across[longest]]].corners;
  neighbour.splice(neighbour.indexOf(across[longest]) + 1, 0, ...others);
}
