import { ModelError } from '../../../errors/model-error';
import { toRadians } from '../../../math/angles';
import { angleBetween } from '../../../math/vec3';
import { PERMANENT_SHARPNESS, type Cage } from '../../types';
import { adjacencyOf, edgeBetween, edgeKey, type Edge } from '../adjacency';
import { allEdges, edgeFaces, faceNormal } from '../queries';
import type { CageElements } from '../types';

type Creased = Partial<Pick<CageElements, 'edges' | 'vertices'>>;

/** Zero makes them smooth again. */
export function setSharpness(cage: Cage, { edges = [], vertices = [] }: Creased, sharpness: number): Cage {
  if (!(sharpness >= 0 && sharpness <= PERMANENT_SHARPNESS)) {
    throw new ModelError(`The sharpness must be from 0 to ${PERMANENT_SHARPNESS}.`);
  }
  const adjacency = adjacencyOf(cage);
  const chosenEdges = new Map(edges.map((edge) => [edgeKey(...edge), edgeBetween(...edge)]));
  const chosenVertices = new Set(vertices);
  const creases = cage.creases.filter(([a, b]) => !chosenEdges.has(edgeKey(a, b)));
  const sharpVertices = cage.sharpVertices.filter(([vertex]) => !chosenVertices.has(vertex));
  if (sharpness > 0) {
    for (const edge of chosenEdges.values()) if (adjacency.sidesOn(edge).length > 0) creases.push([...edge, sharpness]);
    for (const vertex of chosenVertices) sharpVertices.push([vertex, sharpness]);
  }
  return { ...cage, ...(edges.length > 0 && { creases }), ...(vertices.length > 0 && { sharpVertices }) };
}

/** The greatest sharpness among these elements. */
export function sharpnessOf(cage: Cage, { edges = [], vertices = [] }: Creased): number {
  const chosenEdges = new Set(edges.map((edge) => edgeKey(...edge)));
  const chosenVertices = new Set(vertices);
  const values = [
    ...cage.creases.filter(([a, b]) => chosenEdges.has(edgeKey(a, b))).map(([, , sharpness]) => sharpness),
    ...cage.sharpVertices.filter(([vertex]) => chosenVertices.has(vertex)).map(([, sharpness]) => sharpness),
  ];
  return Math.min(
    values.reduce((a, b) => Math.max(a, b), 0),
    PERMANENT_SHARPNESS,
  );
}

/** The edges whose two faces turn by at least this angle. */
export function bentEdges(cage: Cage, degrees: number): Edge[] {
  return allEdges(cage).filter((edge) => {
    const normals = edgeFaces(cage, edge).map((face) => faceNormal(cage, face));
    return normals.length === 2 && angleBetween(normals[0], normals[1]) >= toRadians(degrees) - 1e-9;
  });
}

export function setHoles(cage: Cage, faces: readonly number[], hole: boolean): Cage {
  const chosen = new Set(faces);
  const holes = [...cage.holes.filter((face) => !chosen.has(face)), ...(hole ? chosen : [])].sort((a, b) => a - b);
  if (holes.length === cage.faceSizes.length) throw new ModelError('At least one face must give a surface.');
  return { ...cage, holes };
}
