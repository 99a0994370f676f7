import { checkGeometry } from '@batten/core/check/check-geometry';
import type { Vec3 } from '@batten/core/math/vec3';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import type { Shell } from '@batten/core/shell/types';
import { hollowBody } from '@batten/core/solid/operations/hollow';
import { expect } from 'vitest';
import { volumeOf } from './solids';
import { Model } from './steps';

export const TOLERANCE = 0.01;

export const faceNear = ({ faces }: Shell, point: Vec3) => closestPointOnFaces(faces, point).face;

/** Open at the faces nearest to the points. */
export function hollowed(body: Shell, thickness: number, ...points: Vec3[]) {
  const openings = points.map((point) => faceNear(body, point));
  const { shells, deviation } = hollowBody({ ...body, name: 'Body' }, { thickness, openings, tolerance: TOLERANCE });
  return { ...shells[0], deviation };
}

export function expectValid(shell: Shell, volume?: number, digits = 6) {
  const { faults } = checkGeometry({ kind: 'nurbs', ...shell }, { tolerance: TOLERANCE });
  expect(faults.map(({ message }) => message)).toEqual([]);
  if (volume) expect(volumeOf(shell) / volume).toBeCloseTo(1, digits);
}

/** The result of one step on a body. */
export async function after(step: string, body, options, ...points: Vec3[]) {
  const model = new Model();
  const [id] = await model.applyAt(step, [model.add({ kind: 'nurbs', ...body })], options, ...points);
  const { faces, topology } = model.get(id);
  return { kind: 'nurbs' as const, name: 'Body', faces, topology };
}
