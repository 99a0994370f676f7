import { checkLevels } from '../face-limit';
import { analyseCage } from '../topology/analyse';
import { connect } from '../topology/connect';
import { sequence, vertexCount, wholeRegion, type Topology } from '../topology/topology';
import { PERMANENT_SHARPNESS, type Cage, type Polygons } from '../types';
import { dualFaces } from './dual';
import { refineCage, type RefinedPolygons } from './refine-cage';
import { Refiner } from './refiner';
import { levelOf, rulesFor } from './schemes/rules-for';
import { childVertexCount, firstChildFace } from './split';

/** The cage after one step, with its creases, holes and UVs. Catmull-Clark, Loop and Butterfly keep their limit. */
export function applyLevel(cage: Cage): Cage {
  const { uvs, ...withoutUvs } = cage;
  const analysis = analyseCage(cage);
  checkLevels(analysis.topology, cage.scheme, 1);
  if (cage.scheme === 'doo-sabin') return { ...withoutUvs, ...dooSabinLevel(cage, analysis.topology, analysis.holes) };

  const rules = rulesFor(cage);
  const parent = analysis.topology;
  const level = levelOf(parent, rules);
  const child = rules.split(level);
  const points = new Float64Array(3 * childVertexCount(parent, rules.sides));
  rules.refinePoints(level, new Float64Array(cage.points), points, wholeRegion(parent));
  const holes: number[] = [];
  analysis.holes.forEach((hole, face) => {
    const end = firstChildFace(parent, rules.sides, face + 1);
    for (let part = firstChildFace(parent, rules.sides, face); hole && part < end; part++) holes.push(part);
  });
  // Under the rule `none` a border shows only where it was sharpened, so those tags must live on.
  const keepsBorder = cage.boundary === 'none';
  const tagged = new Set(cage.sharpVertices.map(([vertex]) => vertex));
  const refinedUvs = uvs && plainPolygons(refineCage({ ...cage, holes: [], boundary: shown(cage) }, 1)).uvs;
  return {
    ...withoutUvs,
    points: [...points],
    faceSizes: new Array<number>(child.faceStarts.length - 1).fill(rules.sides),
    corners: [...child.cornerVertices],
    ...(refinedUvs && { uvs: refinedUvs }),
    creases: creasesOf(child, (edge) => keepsBorder || child.cornerTwins[child.edgeCorners[edge]] >= 0),
    sharpVertices: [...tagged]
      .filter((vertex) => child.vertexSharpness[vertex] > 0)
      .map((vertex) => [vertex, tidy(child.vertexSharpness[vertex])]),
    holes,
  };
}

const shown = ({ boundary }: Cage): Cage['boundary'] => (boundary === 'none' ? 'edges' : boundary);

/** Undoes the rounding to 32 bits. */
const tidy = (sharpness: number): number => Math.round(sharpness * 1e6) / 1e6;

function creasesOf({ edgeSharpness, edgeVertices }: Topology, isKept: (edge: number) => boolean): Cage['creases'] {
  const creases: Cage['creases'] = [];
  edgeSharpness.forEach((sharpness, edge) => {
    const [a, b] = [edgeVertices[2 * edge], edgeVertices[2 * edge + 1]];
    if (sharpness > 0 && isKept(edge)) creases.push([Math.min(a, b), Math.max(a, b), tidy(sharpness)]);
  });
  return creases;
}

/** Doo-Sabin's faces straddle the old ones, so holes are cut out and UVs do not carry over. */
function dooSabinLevel(
  cage: Cage,
  base: Topology,
  holes: Uint8Array,
): Omit<Cage, 'scheme' | 'boundary' | 'creaseMethod'> {
  const refiner = new Refiner(base, rulesFor(cage), 2);
  refiner.setPoints(cage.points);
  const quads = refiner.levels[1];
  const dual = dualFaces(quads, (quad) => holes[base.cornerFaces[quad]] === 1);
  const used = [...new Set(dual.corners)].sort((a, b) => a - b);
  const numbers = new Map(used.map((point, index) => [point, index]));
  const corners = [...dual.corners].map((point) => numbers.get(point) ?? 0);
  const faceStarts = sequence(dual.faceSizes.length + 1, 0);
  dual.faceSizes.forEach((size, face) => (faceStarts[face + 1] = faceStarts[face] + size));
  const { topology } = connect(faceStarts, Int32Array.from(corners), used.length);
  // Only the points on sharp edges and corners come from anything but a quad's middle.
  const firstMiddle = vertexCount(quads.topology) + quads.topology.edgeCorners.length;
  const isSharp = (end: number): boolean => used[topology.edgeVertices[end]] < firstMiddle;
  topology.edgeSharpness.fill(PERMANENT_SHARPNESS);
  const isCrease = (edge: number): boolean =>
    isSharp(2 * edge) && isSharp(2 * edge + 1) && topology.cornerTwins[topology.edgeCorners[edge]] >= 0;
  return {
    points: used.flatMap((point) => [...refiner.points.subarray(3 * point, 3 * point + 3)]),
    faceSizes: [...dual.faceSizes],
    corners,
    creases: creasesOf(topology, isCrease),
    sharpVertices: used.flatMap((point, index) => (point < vertexCount(base) ? [[index, PERMANENT_SHARPNESS]] : [])),
    holes: [],
  };
}

/** In the plain arrays that a document holds. */
export function plainPolygons({ points, faceSizes, corners, uvs }: RefinedPolygons): Polygons {
  return {
    points: Array.from(points),
    faceSizes: Array.from(faceSizes),
    corners: Array.from(corners),
    ...(uvs && { uvs: { values: Array.from(uvs.values), indices: Array.from(uvs.indices) } }),
  };
}
