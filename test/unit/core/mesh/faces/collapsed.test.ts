import { WORLD_XY } from '@batten/core/math/plane';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import { coneSurface, cylinderSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import { expect, test } from 'vitest';

const frame = { ...WORLD_XY, origin: [-5, 20, 0] };
const mesh = (surface) => tessellateShell({ faces: [{ surface, loops: [] }] }, { tolerance: 0.1, angle: 30 });

test.each([
  ['cone', coneSurface(frame, 5e-14, 20)],
  ['torus', torusSurface(frame, 100, 2e-14)],
])('a %s that has collapsed to a curve is named, not refined for ever', (_, surface) => {
  expect(mesh(surface).warnings).toEqual([expect.stringMatching(/^Face 1 .* collapsed to a curve/)]);
});

test('a wire a thousandth as thick as it is long is still meshed', () => {
  const { mesh: wire, warnings } = mesh(cylinderSurface(frame, 0.5, 1000));
  expect(warnings).toEqual([]);
  expect(wire.triangles.length / 3).toBeGreaterThanOrEqual(24);
});
