import { addObject, createDocument } from '@batten/core/document/create';
import { WORLD_XY } from '@batten/core/math/plane';
import { meshDocument } from '@batten/core/service/mesh-document';
import { sphereSurface } from '@batten/core/spline/surface/primitives';
import { sphereCage } from '@batten/core/subdivision/edit/primitives';
import { expect, test, vi } from 'vitest';

// A unit sphere needs over 4 / tolerance triangles: here some hundred thousand each, and tens of millions in all.
test.each([
  { kind: 'nurbs', faces: [{ surface: sphereSurface(WORLD_XY, 1), loops: [] }] },
  { kind: 'cage', ...sphereCage(1, 2), level: 1, display: 'limit' },
])('many objects of kind $kind that are too fine only together are refused before any is meshed', (sphere) => {
  const document = createDocument();
  for (let i = 0; i < 100; i++) addObject(document, sphere, { name: 'Sphere' });
  const progress = vi.fn();
  expect(() => meshDocument(document, { tolerance: 1e-5, angle: 30 }, { progress })).toThrow('triangles');
  expect(progress).not.toHaveBeenCalled();
});
