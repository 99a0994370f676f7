import { z } from 'zod';
import { faceIdsOf } from '../../subdivision/face-ids';
import type { Cage, CornerValues, Polygons } from '../../subdivision/types';
import type { MeshGeometry } from '../types';
import { countFault, fieldsOf, flag, id, index, indices, numbers, packingFault, rangeFault, rule } from './primitives';

function cornerValues(width: number): z.ZodType<CornerValues | undefined> {
  return fieldsOf<CornerValues>()({ values: numbers, indices })
    .check(
      rule(
        (list) =>
          packingFault('values', list.values, width) || rangeFault('value', list.indices, list.values.length / width),
      ),
    )
    .optional();
}

const polygonFields = { points: numbers, faceSizes: indices, corners: indices, uvs: cornerValues(2) };

function polygonsFault({ points, faceSizes, corners, uvs }: Polygons): string | false {
  const cornerCount = faceSizes.reduce((sum, size) => sum + size, 0);
  return (
    packingFault('points', points) ||
    (faceSizes.some((size) => size < 3) && 'has a face with fewer than three corners') ||
    countFault('corners', corners, cornerCount) ||
    rangeFault('point', corners, points.length / 3) ||
    countFault('UV indices', uvs?.indices, cornerCount)
  );
}

const sharpness = z.number().min(0);

export const cageFields = {
  ...polygonFields,
  scheme: z.enum(['catmull-clark', 'loop', 'doo-sabin', 'butterfly']),
  boundary: z.enum(['none', 'edges', 'edgesAndCorners']),
  creaseMethod: z.enum(['uniform', 'chaikin', 'rhino']),
  creases: z.array(z.tuple([index, index, sharpness, z.number().optional()])),
  sharpVertices: z.array(z.tuple([index, sharpness])),
  holes: indices,
  faceIds: indices.optional(),
  nextFaceId: index.optional(),
  faceDivisions: z.array(z.array(index).min(2)).optional(),
  uvRule: z.enum(['none', 'cornersOnly', 'cornersPlus1', 'cornersPlus2', 'boundaries', 'all']).optional(),
  smoothTriangles: flag,
  midpointWeights: flag,
};

export function cageFault(cage: Cage): string | false {
  const sharp = [...cage.creases.flatMap(([from, to]) => [from, to]), ...cage.sharpVertices.map(([vertex]) => vertex)];
  return (
    polygonsFault(cage) ||
    rangeFault('point', sharp, cage.points.length / 3) ||
    rangeFault('face', cage.holes, cage.faceSizes.length) ||
    faceIdsFault(cage)
  );
}

function faceIdsFault(cage: Cage): string | false {
  if (!cage.faceIds && !cage.faceDivisions && cage.nextFaceId === undefined) return false;
  const { faceIds, nextFaceId, faceDivisions } = faceIdsOf(cage);
  return (
    countFault('face ids', faceIds, cage.faceSizes.length) ||
    (new Set(faceIds).size < faceIds.length && 'gives two faces the same id') ||
    ([faceIds, ...faceDivisions].some((ids) => ids.some((each) => each >= nextFaceId)) &&
      `has a face id that is not below its nextFaceId of ${nextFaceId}`)
  );
}

export const meshFields = {
  ...polygonFields,
  normals: cornerValues(3),
  colors: numbers.optional(),
  smoothingGroups: indices.optional(),
  faceMaterials: z.array(id).optional(),
  lines: z.array(indices).optional(),
};

export function meshFault(mesh: MeshGeometry): string | false {
  return (
    polygonsFault(mesh) ||
    countFault('normal indices', mesh.normals?.indices, mesh.corners.length) ||
    countFault('colour values', mesh.colors, mesh.points.length) ||
    countFault('smoothing groups', mesh.smoothingGroups, mesh.faceSizes.length) ||
    countFault('face materials', mesh.faceMaterials, mesh.faceSizes.length) ||
    rangeFault('point', mesh.lines?.flat() ?? [], mesh.points.length / 3)
  );
}
