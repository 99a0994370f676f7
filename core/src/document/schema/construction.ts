import { z } from 'zod';
import type { Affine } from '../../math/affine';
import type { Construction, Rank, Reference, StepFailure } from '../construction/types';
import { fieldsOf, flag, id, index, numbers, vec3 } from './primitives';

const rank = fieldsOf<Rank>()({ index, count: index, direction: vec3, clearance: z.number() }).optional();

const reference = fieldsOf<Reference>()({
  input: index,
  kind: z.enum(['face', 'edge', 'part']),
  faces: z.array(z.array(z.string())),
  regions: z.array(z.array(z.string())).optional(),
  point: vec3,
  rank,
  looseRank: rank,
});

export const construction = fieldsOf<Construction>()({
  tool: z.string(),
  inputs: z.array(id),
  options: z.record(z.string(), z.union([z.number(), z.string(), z.boolean(), numbers])),
  references: z.array(reference).optional(),
  labels: z.array(z.string()).optional(),
  off: flag,
  key: id.optional(),
  part: z.string().optional(),
  parts: z.array(z.string()).optional(),
  placement: fieldsOf<Affine>()({ x: vec3, y: vec3, z: vec3, offset: vec3 }).optional(),
  flipped: flag,
  painted: z.array(z.string()).optional(),
  built: z.string().optional(),
  deviation: z.number().min(0).optional(),
  empty: flag,
  error: fieldsOf<StepFailure>()({ hash: z.string(), message: z.string(), places: z.array(vec3) }).optional(),
});
