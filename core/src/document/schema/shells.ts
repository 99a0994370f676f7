import { z } from 'zod';
import type {
  BezierPatch,
  BezierSet,
  Coedge,
  Edge,
  Face,
  FaceSources,
  Seam,
  ShellTopology,
  TrimLoop,
  Trims,
  Vertex,
} from '../../shell/types';
import {
  countFault,
  fieldsOf,
  flag,
  id,
  index,
  indices,
  numbers,
  packingFault,
  rangeFault,
  rule,
  weights,
} from './primitives';
import { continuity, degree, nurbsCurve, nurbsSurface } from './splines';

const trimLoop = fieldsOf<TrimLoop>()({ hole: z.boolean(), curves: z.array(nurbsCurve).min(1) });

const faceId = z.string().min(1);

const trimFields = {
  id: faceId.optional(),
  material: id.optional(),
  loops: z.array(trimLoop),
  reversed: flag,
  embedded: fieldsOf<Required<Trims>['embedded']>()({ curves: z.array(nurbsCurve), points: numbers })
    .check(rule(({ points }) => packingFault('points', points)))
    .optional(),
};

const sources = fieldsOf<FaceSources>()({
  columns: z.int().min(1),
  cells: z.array(z.array(faceId).min(1)).min(1),
}).check(
  rule(
    ({ columns, cells }) =>
      cells.length % columns !== 0 && `has ${cells.length} cells, which do not fill rows of ${columns}`,
  ),
);

export const face = fieldsOf<Face>()({ surface: nurbsSurface, ...trimFields, sources: sources.optional() });

const tolerance = z.number().min(0);

const edge = fieldsOf<Edge>()({
  uses: z
    .array(fieldsOf<Coedge>()({ face: faceId, curve: index, from: z.number(), to: z.number() }))
    .min(1)
    .max(2),
  start: index,
  end: index,
  tolerance,
  kind: z.enum(['collapsed', 'slit']).optional(),
});

// A use that names no face or curve is no fault of the file: what it leaves unaccounted for is joined by distance.
const topology = fieldsOf<ShellTopology>()({
  edges: z.array(edge),
  vertices: z.array(fieldsOf<Vertex>()({ tolerance })),
}).check(
  rule(({ edges, vertices }) =>
    rangeFault(
      'vertex',
      edges.flatMap(({ start, end }) => [start, end]),
      vertices.length,
    ),
  ),
);

export const joinFields = { topology: topology.optional(), joinTolerance: tolerance.optional() };

const patch = fieldsOf<BezierPatch>()({
  degreeU: degree,
  degreeV: degree,
  indices,
  weights: weights.optional(),
  ...trimFields,
}).check(
  rule((value) => {
    const count = (value.degreeU + 1) * (value.degreeV + 1);
    return countFault('indices', value.indices, count) || countFault('weights', value.weights, count);
  }),
);

const patchSide = z.tuple([index, z.literal([0, 1, 2, 3])]);
const seam = fieldsOf<Seam>()({ first: patchSide, second: patchSide, continuity });

export const bezierSetFields = { points: numbers, patches: z.array(patch), seams: z.array(seam) };

export function bezierSetFault({ points, patches, seams }: BezierSet): string | false {
  const pointsUsed = patches.flatMap((each) => each.indices);
  const patchesUsed = seams.flatMap(({ first, second }) => [first[0], second[0]]);
  return (
    packingFault('points', points) ||
    rangeFault('point', pointsUsed, points.length / 3) ||
    rangeFault('patch', patchesUsed, patches.length)
  );
}
