import { boxCenter, boxOfPoints } from '../math/box';
import { dot, type Vec3 } from '../math/vec3';
import { curveDomain, curvePoint } from '../spline/curve/evaluate';
import { evenBreaks } from '../spline/knots/knot-vector';
import { surfacePoint } from '../spline/surface/evaluate';
import { boundaryCurves } from './face';
import { originOf, withFaceIds } from './face-ids';
import { faceIndices, renameFaces } from './topology';
import type { Face, FaceName, Shell } from './types';

/** Parts of a model often stand in a row along an axis or a diagonal, but seldom square to this. */
const ORDER_DIRECTION: Vec3 = [1, 0.4142, 0.1716];

export interface RankedName {
  name: FaceName;
  /** Among faces that ask for one id, a lower rank comes first. */
  rank: number;
}

/** How far along a fixed direction it lies. */
export const positionOfPoint = (point: Vec3): number => dot(point, ORDER_DIRECTION);

export const positionKey = (faces: readonly Face[]): number => positionOfPoint(middleOfFaces(faces));

/** The middle of the faces' boundaries. It moves little when they do. */
export function middleOfFaces(faces: readonly Face[]): Vec3 {
  const points = faces.flatMap((face) =>
    boundaryCurves(face).flatMap((curve) =>
      evenBreaks(8, curveDomain(curve)).flatMap((t) => {
        const [u, v] = curvePoint(curve, t);
        return surfacePoint(face.surface, u, v);
      }),
    ),
  );
  return boxCenter(boxOfPoints(points));
}

/** For each face, the indices of the other faces with which it shares an edge. */
export function neighboursOf({ faces, topology }: Shell): Set<number>[] {
  const indices = faceIndices(faces);
  const neighbours = faces.map(() => new Set<number>());
  for (const { uses } of topology?.edges ?? []) {
    const [a, b] = uses.map(({ face }) => indices.get(face));
    if (a === undefined || b === undefined || a === b) continue;
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  return neighbours;
}

export const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/**
 * Gives each face of a shell with distinct ids a new name. Faces that ask for the same id are numbered by rank, then
 * by the names of their neighbours, then by position, and so never by the order in which they come.
 */
export function nameFaces(shell: Shell, wanted: readonly RankedName[]): Shell {
  const neighbours = neighboursOf(shell);
  const idOf = (face: number): string => wanted[face].name.id ?? '';
  const around = neighbours.map((others) =>
    [...new Set([...others].map((face) => originOf(idOf(face))))].sort().join('\n'),
  );
  const positions: number[] = [];
  const positionOf = (face: number): number => (positions[face] ??= positionKey([shell.faces[face]]));
  const order = [...shell.faces.keys()].sort(
    (a, b) =>
      wanted[a].rank - wanted[b].rank ||
      compareText(idOf(a), idOf(b)) ||
      compareText(around[a], around[b]) ||
      positionOf(a) - positionOf(b),
  );
  const numbered = withFaceIds(order.map((face) => ({ id: idOf(face), loops: [] })));
  const ids = new Map(order.map((face, place) => [shell.faces[face].id, numbered[place].id]));
  const renamed = renameFaces(shell, (id) => ids.get(id) ?? id);
  const faces = renamed.faces.map(({ material: oldMaterial, sources: oldSources, ...face }, index) => {
    const { material, sources } = wanted[index].name;
    return { ...face, ...(material && { material }), ...(sources && { sources }) };
  });
  return { ...renamed, faces };
}
