import { createCage } from '../create-cage';
import { inheritFaceIds } from '../face-ids';
import { checkLevels } from '../face-limit';
import { analyseCage, type CageTopology } from '../topology/analyse';
import { creaseBetween } from '../topology/tapers';
import { wholeRegion, type Topology } from '../topology/topology';
import { PERMANENT_SHARPNESS, type Cage, type Polygons } from '../types';
import { refinedDualPolygons } from './dual';
import { refineCage, type RefinedPolygons } from './refine-cage';
import { Refiner } from './refiner';
import { levelOf, rulesFor } from './schemes/rules-for';
import { childVertexCount, firstChildFace } from './split';

/** The cage after one step, with its creases, holes and UVs. Catmull-Clark, Loop and Butterfly keep their limit. */
export function applyLevel(cage: Cage): Cage {
  const { uvs, ...withoutUvs } = cage;
  const analysis = analyseCage(cage);
  checkLevels(analysis.topology, cage.scheme, 1);
  if (cage.scheme === 'doo-sabin') return dooSabinLevel(withoutUvs, analysis);

  const rules = rulesFor(cage);
  const parent = analysis.topology;
  const level = levelOf(parent, rules);
  const child = rules.split(level);
  const points = new Float64Array(3 * childVertexCount(parent, rules.sides));
  rules.refinePoints(level, new Float64Array(cage.points), points, wholeRegion(parent));
  const holes: number[] = [];
  const origins: number[] = [];
  analysis.holes.forEach((hole, face) => {
    const end = firstChildFace(parent, rules.sides, face + 1);
    for (let part = firstChildFace(parent, rules.sides, face); part < end; part++) {
      origins.push(analysis.sourceFaces[face]);
      if (hole) holes.push(part);
    }
  });
  // Under the rule `none` a border shows only where it was sharpened, so those tags must live on.
  const keepsBorder = cage.boundary === 'none';
  const tagged = new Set(cage.sharpVertices.map(([vertex]) => vertex));
  // A corner that triangulation shared between two faces would no longer count as one.
  parent.edgeVertices.forEach((vertex, end) => analysis.diagonals[end >> 1] && tagged.add(vertex));
  const refinedUvs = uvs && plainPolygons(refineCage({ ...cage, holes: [], boundary: shown(cage) }, 1)).uvs;
  return {
    ...withoutUvs,
    ...inheritFaceIds(cage, origins),
    points: [...points],
    faceSizes: new Array<number>(child.faceStarts.length - 1).fill(rules.sides),
    corners: [...child.cornerVertices],
    ...(refinedUvs && { uvs: refinedUvs }),
    creases: creasesOf(child, (edge) => keepsBorder || !isBorder(child, edge)),
    sharpVertices: [...tagged]
      .filter((vertex) => child.vertexSharpness[vertex] > 0)
      .map((vertex) => [vertex, tidy(child.vertexSharpness[vertex])]),
    holes,
  };
}

const isBorder = ({ cornerTwins, edgeCorners }: Topology, edge: number): boolean => cornerTwins[edgeCorners[edge]] < 0;

const shown = ({ boundary }: Cage): Cage['boundary'] => (boundary === 'none' ? 'edges' : boundary);

/** Undoes the rounding to 32 bits. */
const tidy = (sharpness: number): number => Math.round(sharpness * 1e6) / 1e6;

function creasesOf(
  { edgeSharpness, edgeVertices, endSharpness }: Topology,
  isKept: (edge: number) => boolean,
): Cage['creases'] {
  const creases: Cage['creases'] = [];
  edgeSharpness.forEach((sharpness, edge) => {
    const [a, b] = [edgeVertices[2 * edge], edgeVertices[2 * edge + 1]];
    const taper = endSharpness ? (endSharpness[2 * edge + 1] - endSharpness[2 * edge]) / 2 : 0;
    if (sharpness > 0 && isKept(edge)) creases.push(creaseBetween(a, b, tidy(sharpness), tidy(taper)));
  });
  return creases;
}

/** Doo-Sabin's faces straddle the old ones, so holes are cut out and UVs do not carry over. */
function dooSabinLevel(cage: Cage, { topology, holes, sourceFaces }: CageTopology): Cage {
  const refiner = new Refiner(topology, rulesFor(cage), 1);
  refiner.setPoints(cage.points);
  const dual = refinedDualPolygons(refiner.levels[0], refiner.points, !cage.midpointWeights, (face) => holes[face] > 0);
  const polygons = plainPolygons(dual);
  const child = analyseCage(createCage(polygons)).topology;
  // The points on sharp edges and vertices come last, and a sharp edge is one between two of them.
  const isSharp = (end: number): boolean => child.edgeVertices[end] >= topology.cornerVertices.length;
  child.edgeSharpness.fill(PERMANENT_SHARPNESS);
  const creases = creasesOf(child, (edge) => isSharp(2 * edge) && isSharp(2 * edge + 1) && !isBorder(child, edge));
  // The polygons inside the old faces come first. Those across edges and about vertices are new.
  const kept = sourceFaces.filter((_, face) => !holes[face]);
  const origins = polygons.faceSizes.map((_, face) => kept.at(face) ?? -1);
  return { ...cage, ...polygons, ...inheritFaceIds(cage, origins), creases, sharpVertices: [], holes: [] };
}

/** In the plain arrays that a document holds. */
export function plainPolygons({ points, faceSizes, corners, uvs }: Omit<RefinedPolygons, 'warnings'>): Polygons {
  return {
    points: Array.from(points),
    faceSizes: Array.from(faceSizes),
    corners: Array.from(corners),
    ...(uvs && { uvs: { values: Array.from(uvs.values), indices: Array.from(uvs.indices) } }),
  };
}
