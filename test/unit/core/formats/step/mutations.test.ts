import { readFileSync } from 'node:fs';
import { validateDocument } from '@batten/core/document/schema/validate';
import { readModel } from '@batten/core/formats/read-model';
import { ModelError } from '@batten/core/errors/model-error';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyMutations, mutate } from '../../../../support/mutations';

/** `npm run fuzz` is the long run. */
const numRuns = import.meta.env.MODE === 'long' ? 1500 : 15;
const bytes = readFileSync('test/fixtures/step/assembly-in-inches.step');

it('any damage to a STEP file gives a model that can be saved, or one clear line', { timeout: 3_600_000 }, async () => {
  const property = fc.asyncProperty(anyMutations, async (mutations) => {
    const outcome = await readModel({ name: 'a.step', bytes: mutate(bytes, mutations) }).catch(
      (error: unknown) => error,
    );
    if (outcome instanceof ModelError) expect(outcome.message).toMatch(/^a\.step(, line \d+)?: .+\.$/);
    else if (outcome instanceof Error) throw outcome;
    else validateDocument(outcome.document);
  });
  await fc.assert(property, { numRuns });
});
