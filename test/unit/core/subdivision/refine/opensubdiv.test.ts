import { readFileSync } from 'node:fs';
import { refineCage } from '@batten/core/subdivision/refine/refine-cage';
import { expect, test } from 'vitest';
import { faceLists } from '../../../../support/cages';
import { OPENSUBDIV_CASES, OPENSUBDIV_FIXTURE, summarise } from '../../../../support/refined-summary';

const expected = JSON.parse(readFileSync(OPENSUBDIV_FIXTURE, 'utf8'));

test.each(OPENSUBDIV_CASES)('$name equals OpenSubdiv', ({ name, cage, level, limit }) => {
  const { points, uvs, ...polygons } = refineCage(cage, level, { limit });
  let corner = 0;
  const uvAt = (index) => (uvs ? [...uvs.values.subarray(2 * uvs.indices[index]).subarray(0, 2)] : [0, 0]);
  const faces = faceLists(polygons).map((face) =>
    face.flatMap((vertex) => [...points.subarray(3 * vertex, 3 * vertex + 3), ...uvAt(corner++)]),
  );
  // OpenSubdiv holds its weights in 32 bits, and the sums add up what that rounds.
  summarise(faces).forEach((sum, i) => expect(Math.abs(sum - expected[name][i])).toBeLessThan(1e-6 + 1e-8 * corner));
});
