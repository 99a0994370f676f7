import { addObject, createDocument } from '@batten/core/document/create';
import type { Geometry } from '@batten/core/document/types';
import { boxDiagonal } from '@batten/core/math/box';
import { planeFromNormal } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import { capOpenings } from '@batten/core/shell/fill/cap';
import { measureFaces } from '@batten/core/shell/measure';
import type { Shell } from '@batten/core/shell/types';
import { looseBox } from '@batten/core/solid/body';
import { boxSurfaces, cylinderSurface, sphereSurface } from '@batten/core/spline/surface/primitives';
import type { NurbsSurface } from '@batten/core/spline/types';
import { expect } from 'vitest';

export const frameAt = (origin: Vec3, normal: Vec3 = [0, 0, 1]) =>
  planeFromNormal(origin, normal, normal[0] ? [0, 1, 0] : [1, 0, 0]);

/** Both a body and a document's geometry. */
export const bodyFrom = (name: string, ...surfaces: NurbsSurface[]) => ({
  kind: 'nurbs' as const,
  name,
  faces: surfaces.map((surface) => ({ surface, loops: [] })),
});

export const capped = (body) => ({ ...body, faces: [...body.faces, ...capOpenings(body).faces] });
export const box = (corner: Vec3, size: Vec3) => bodyFrom('Box', ...boxSurfaces(frameAt(corner), size));
export const ball = (center: Vec3, radius: number) => bodyFrom('Ball', sphereSurface(frameAt(center), radius));

export const tube = (base: Vec3, radius: number, height: number, axis?: Vec3) =>
  bodyFrom('Tube', cylinderSurface(frameAt(base, axis), radius, height));
export const rod = (...sizes: Parameters<typeof tube>) => ({ ...capped(tube(...sizes)), name: 'Rod' });

export const volumeOf = (bodies: Shell | Shell[]) =>
  [bodies].flat().reduce((sum, { faces }) => sum + measureFaces(faces).volume, 0);

/** The bodies mesh closed, and together have this exact volume and this Euler number. */
export function expectSolid(bodies: Shell | Shell[], volume: number, { euler = 2, digits = 6 } = {}) {
  const checks = [bodies].flat().map((body) => {
    const options = { tolerance: boxDiagonal(looseBox([body])) / 300, angle: 30 };
    const { mesh, warnings } = tessellateShell(body, options);
    expect(warnings).toEqual([]);
    return checkMesh(mesh);
  });
  expect(checks.map(({ closed }) => closed)).not.toContain(false);
  expect(checks.reduce((sum, check) => sum + check.euler, 0)).toBe(euler);
  expect(volumeOf(bodies) / volume).toBeCloseTo(1, digits);
}

export function documentOf(...geometries: (Geometry & { name?: string })[]) {
  const document = createDocument();
  for (const geometry of geometries) addObject(document, geometry, { name: geometry.name ?? 'Object' });
  return document;
}
