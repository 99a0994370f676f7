import { LimitSurface } from '../limit/limit-surface';
import { limitInQuads, moveToLimit } from '../limit/move-to-limit';
import { analyseCage, type CageTopology } from '../topology/analyse';
import { faceSize, type Topology } from '../topology/topology';
import { analyseUvs } from '../topology/uv-topology';
import type { Cage } from '../types';
import { dualPolygons, refinedDualPolygons, type DualPolygons } from './dual';
import { checkLevels } from '../face-limit';
import { Refiner } from './refiner';
import type { Rules } from './schemes/rules';
import { rulesFor, uvRulesFor } from './schemes/rules-for';

/** `Polygons` in typed arrays. Every point belongs to a face. */
export interface RefinedPolygons {
  points: Float64Array;
  faceSizes: Uint32Array;
  corners: Uint32Array;
  uvs?: { values: Float64Array; indices: Uint32Array };
  warnings: string[];
}

export interface RefineOptions {
  /** Move the refined points onto the limit surface. */
  limit?: boolean;
}

/** Subdivides a cage `levels` times. Holes are left out. */
export function refineCage(cage: Cage, levels: number, { limit = false }: RefineOptions = {}): RefinedPolygons {
  const analysis = analyseCage(cage);
  const { topology, holes, warnings } = analysis;
  checkLevels(topology, cage.scheme, levels);
  if (cage.scheme === 'doo-sabin' && levels > 0) {
    if (cage.uvs) warnings.push('Left out the UVs, because Doo-Sabin faces lie across their seams.');
    return { ...refineDual(cage, analysis, levels, limit), warnings };
  }

  function refine(base: Topology, rules: Rules, basePoints: ArrayLike<number>): Omit<RefinedPolygons, 'warnings'> {
    const refiner = new Refiner(base, rules, levels);
    refiner.setPoints(basePoints);
    const { points } = refiner;
    if (limit) moveToLimit(new LimitSurface(base, rules, basePoints), levels, refiner.corners(), points);
    const { faceSizes, corners } = visibleFaces(refiner, base, holes, levels === 0 ? undefined : rules.sides);
    const allUsed = !holes.includes(1) && !base.vertexCorners.includes(-1);
    return { points: allUsed ? points : dropUnusedPoints(points, corners), faceSizes, corners };
  }

  const polygons: RefinedPolygons = { ...refine(topology, rulesFor(cage), cage.points), warnings };
  if (cage.uvs) {
    const layout = analyseUvs(cage, cage.uvs, analysis);
    const { points, corners } = refine(layout.topology, uvRulesFor(cage), layout.points);
    polygons.uvs = { values: dropThirdCoordinate(points), indices: corners };
  }
  return polygons;
}

function refineDual(cage: Cage, { topology, holes }: CageTopology, levels: number, limit: boolean): DualPolygons {
  const rules = rulesFor(cage);
  const refiner = new Refiner(topology, rules, levels);
  const last = refiner.levels[levels - 1];
  const hasHoles = holes.includes(1);
  const isHole = (face: number): boolean =>
    hasHoles && holes[levels === 1 ? face : topology.cornerFaces[face >> (2 * levels - 4)]] === 1;
  if (!limit) refiner.setPoints(cage.points);
  const polygons = limit
    ? dualPolygons(last, limitInQuads(new LimitSurface(topology, rules, cage.points), levels), isHole)
    : refinedDualPolygons(last, refiner.points, !cage.midpointWeights, isHole);
  return hasHoles ? { ...polygons, points: dropUnusedPoints(polygons.points, polygons.corners) } : polygons;
}

function visibleFaces(
  refiner: Refiner,
  base: Topology,
  holes: Uint8Array,
  sides: number | undefined,
): Pick<RefinedPolygons, 'faceSizes' | 'corners'> {
  const all = refiner.corners();
  const corners = sides ? new Uint32Array(all.buffer, all.byteOffset, all.length) : Uint32Array.from(all);
  const startOf = (face: number): number => (sides ? sides * refiner.firstDescendant(face) : base.faceStarts[face]);
  const sizes: number[] = [];
  let end = 0;
  holes.forEach((hole, face) => {
    if (hole) return;
    if (end < startOf(face)) corners.copyWithin(end, startOf(face), startOf(face + 1));
    end += startOf(face + 1) - startOf(face);
    if (!sides) sizes.push(faceSize(base, face));
  });
  const faceSizes = sides ? new Uint32Array(end / sides).fill(sides) : Uint32Array.from(sizes);
  return { faceSizes, corners: corners.subarray(0, end) };
}

/** Works in place on both arrays, and keeps the points in order. */
function dropUnusedPoints(points: Float64Array, corners: Uint32Array): Float64Array {
  const renumbered = new Uint32Array(points.length / 3);
  for (let i = 0; i < corners.length; i++) renumbered[corners[i]] = 1;
  let count = 0;
  for (let point = 0; point < renumbered.length; point++) {
    if (renumbered[point] === 0) continue;
    for (let axis = 0; axis < 3; axis++) points[3 * count + axis] = points[3 * point + axis];
    renumbered[point] = count++;
  }
  for (let i = 0; i < corners.length; i++) corners[i] = renumbered[corners[i]];
  return points.subarray(0, 3 * count);
}

/** Works in place. */
function dropThirdCoordinate(points: Float64Array): Float64Array {
  const values = points.subarray(0, (2 * points.length) / 3);
  for (let i = 0, at = 0; i < values.length; i += 2, at += 3) {
    values[i] = points[at];
    values[i + 1] = points[at + 1];
  }
  return values;
}
