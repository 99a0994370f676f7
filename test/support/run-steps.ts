// Runs one step on bare geometry, for tests of what it builds.

import { addObject, createDocument } from '@batten/core/document/create';
import { asShell } from '@batten/core/document/shell-geometry';
import { curveGeometry } from '@batten/core/document/splines/set-shape';
import type { Vec3 } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import { joinShell, openEdges } from '@batten/core/shell/join/join-faces';
import { measureFaces } from '@batten/core/shell/measure';
import { polylineCurve } from '@batten/core/spline/curve/primitives';
import { applyStep } from '@batten/core/steps/evaluate';
import { expect } from 'vitest';

/** The results as plain geometry, each with the deviation that was reported. They have passed the validity check. */
export async function build(step: string, shapes, options = {}, ...at: Vec3[]) {
  const before = createDocument();
  const inputs = shapes.map((shape) =>
    addObject(before, 'kind' in shape ? shape : curveGeometry(shape), { name: 'Input' }),
  );
  const { document, ids } = await applyStep(before, step, inputs, options, { at });
  return ids.map((id) => {
    const { construction, id: _, name, ...geometry } = document.objects[id];
    return Object.defineProperty(geometry, 'deviation', { value: construction.deviation ?? 0 });
  });
}

export const areaOf = (object): number => measureFaces(asShell(object).faces).area;
export const idsOf = (object): string[] => object.faces.map(({ id }) => id).sort();
export const countOpenEdges = (object): number => openEdges(joinShell(asShell(object))).length;

/** One object without open edges, whose mesh is closed too. */
export function expectClosed(objects, volume?: number, faces?: number, digits = 6): void {
  expect(objects).toHaveLength(1);
  const shell = asShell(objects[0]);
  expect(countOpenEdges(objects[0])).toBe(0);
  if (volume !== undefined) expect(measureFaces(shell.faces).volume / volume).toBeCloseTo(1, digits);
  if (faces !== undefined) expect(shell.faces).toHaveLength(faces);
  const { mesh, warnings } = tessellateShell(shell, { tolerance: 0.1, angle: 30 });
  expect(warnings).toEqual([]);
  expect(checkMesh(mesh).closed).toBe(true);
}

/** Matches a `ModelError` that marks a place, and the given one if there is any. */
export const refusal = (message: RegExp, place?: Vec3): unknown =>
  expect.objectContaining({
    message: expect.stringMatching(message),
    places: expect.arrayContaining([place ? place.map((x) => expect.closeTo(x, 2)) : expect.anything()]),
  });

const pairs = (values: number[]): number[][] => values.flatMap((x, i) => (i % 2 === 0 ? [[x, values[i + 1]]] : []));

/** Points from x, y, x, y…, on the ground or standing in the XZ plane. */
export const ground = (...values: number[]): Vec3[] => pairs(values).map(([x, y]) => [x, y, 0]);
export const upright = (...values: number[]): Vec3[] => pairs(values).map(([x, z]) => [x, 0, z]);
export const polygon = (points: Vec3[]) => polylineCurve([...points, points[0]]);
