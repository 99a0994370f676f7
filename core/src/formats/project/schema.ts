import { z } from 'zod';
import { documentSchema } from '../../document/schema/document';
import { FORMAT_VERSION } from '../../document/migrations';

/** What every version of the format has in common. */
export const envelopeSchema = z.object({
  format: z.literal('batten'),
  version: z.int().min(1),
  document: z.unknown().optional(),
});

export function projectJsonSchema(): object {
  const project = envelopeSchema.extend({ version: z.literal(FORMAT_VERSION), document: documentSchema });
  return z.toJSONSchema(project.meta({ title: 'Batten project' }), { io: 'input' });
}
