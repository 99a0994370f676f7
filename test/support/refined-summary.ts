import type { Cage } from '@batten/core/subdivision/types';
import { faceLists, randomCage, range, seededRandom } from './cages';

/** Each face as x, y, z, u and v at each of its corners. */
export type FaceRows = number[][];

export const OPENSUBDIV_FIXTURE = 'test/fixtures/subdivision/opensubdiv.json';

/** Two charts that meet along one seam, and no fading creases: there Batten's UVs and OpenSubdiv's are the same. */
function withOneSeam(cage: Cage): Cage {
  const random = seededRandom(7);
  const faces = faceLists(cage);
  return {
    ...cage,
    creases: cage.creases.filter(([, , sharpness]) => sharpness === 10),
    sharpVertices: [],
    uvs: {
      values: range((4 * cage.points.length) / 3).map(random),
      indices: faces.flatMap((face, f) => face.map((vertex) => 2 * vertex + Number(f < 2))),
    },
  };
}

/** What the fixture holds OpenSubdiv's answers to. */
export const OPENSUBDIV_CASES = (['catmull-clark', 'loop'] as const).flatMap((scheme) => [
  ...range(16).flatMap((seed) =>
    [1, 2, 3].map((level) => ({
      name: `${scheme} ${seed} level ${level}`,
      cage: { ...randomCage(seed, scheme), uvs: undefined },
      level,
      limit: false,
    })),
  ),
  ...range(4).map((seed) => ({
    name: `${scheme} ${seed} limit`,
    cage: { ...randomCage(seed, scheme), uvs: undefined, creases: [], sharpVertices: [] },
    level: 2,
    limit: true,
  })),
  ...range(12).map((seed) => ({
    name: `${scheme} ${2 * seed + 1} UVs`,
    cage: withOneSeam(randomCage(2 * seed + 1, scheme)),
    level: 2,
    limit: false,
  })),
]);

/**
 * The face count, then sums over all faces that do not depend on their order. Each is a wave through the
 * face's corners and centre, so any one point that is out of place shifts them by about as much.
 */
export function summarise(faces: FaceRows) {
  const waves = range(5).map((k) => {
    let sum = 0;
    for (const face of faces) {
      const phases = range(face.length / 5).map((corner) =>
        range(5).reduce((phase, i) => phase + face[5 * corner + i] * Math.cos(1 + 2 * k + i * (k + 1)), k),
      );
      for (const phase of [...phases, phases.reduce((a, b) => a + b) / phases.length]) sum += Math.sin(phase);
    }
    return sum;
  });
  return [faces.length, ...waves];
}
