import { readFileSync } from 'node:fs';
import { createContext, runInContext } from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { validateDocument } from '@batten/core/document/schema/validate';
import { readModel } from '@batten/core/formats/read-model';
import { writeMeshes } from '@batten/core/formats/write-model';
import { ModelError } from '@batten/core/errors/model-error';
import { meshDocument } from '@batten/core/service/mesh-document';
import { mixedIges } from '../../../support/iges-text';
import { fixturePath, readFixture } from '../../../support/model-files';
import { anyMutations, mutate } from '../../../support/mutations';
import { mixedRhinoFile } from '../../../support/rhino-files';

/** `npm run fuzz` is the long run; BATTEN_SEED varies it. */
const numRuns = import.meta.env.MODE === 'long' ? 5000 : 60;
const HANG_MS = 20_000;
const context = createContext();

const file = (name: string) => ({ name, bytes: readFileSync(fixturePath(name)) });
const wedge = meshDocument((await readFixture('wedge.stl')).document, { tolerance: 1, angle: 30 });
const SAMPLES = [
  ...[
    'polygons.obj',
    'polygons.mtl',
    'cage.obj',
    'free-form.obj',
    'joined.obj',
    'strip.bpt',
    'strip.bez',
    'strip.txt',
    'wedge.stl',
    'badge.svg',
    'plate.dxf',
  ].map(file),
  { name: 'binary.stl', bytes: (await writeMeshes(wedge, 'binary.stl')).bytes },
  { name: 'mixed.igs', bytes: Buffer.from(mixedIges().file()) },
  { name: 'mixed.3dm', bytes: mixedRhinoFile() },
  { name: 'version-1.batten', bytes: readFileSync('test/fixtures/projects/version-1.batten') },
];

it.each(SAMPLES)(
  'any damage to $name gives a model that can be saved, or one clear line',
  { timeout: 3_600_000 },
  async ({ name, bytes }) => {
    await fc.assert(
      fc.asyncProperty(anyMutations, async (mutations) => {
        const damaged = { name, bytes: mutate(bytes, mutations) };
        const model = name.endsWith('.mtl') ? { ...file('polygons.obj'), companions: [damaged] } : damaged;
        // The readers do their work before the promise is returned, so this can stop one that hangs.
        const reading = runInContext('read()', Object.assign(context, { read: () => readModel(model) }), {
          timeout: HANG_MS,
        });
        const outcome = await reading.catch((error: unknown) => error);
        if (outcome instanceof ModelError)
          expect(outcome.message).toMatch(new RegExp(`^${model.name}(, line \\d+)?: .+\\.$`));
        else if (outcome instanceof Error) throw outcome;
        else validateDocument(outcome.document);
      }),
      { numRuns },
    );
  },
);
