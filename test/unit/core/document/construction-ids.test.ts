import { optionsWithDefaults } from '@batten/core/document/construction/description';
import { curveGeometry } from '@batten/core/document/splines/set-shape';
import { boxCenter, boxOfPoints } from '@batten/core/math/box';
import { planeFromNormal } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import { boxFaces, cappedFaces } from '@batten/core/shell/construct/primitives';
import { withFaceIds } from '@batten/core/shell/face-ids';
import type { Face } from '@batten/core/shell/types';
import { circleCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import { cylinderSurface } from '@batten/core/spline/surface/primitives';
import type { NurbsCurve } from '@batten/core/spline/types';
import { findStep } from '@batten/core/steps/registry';
import { describe, expect, it } from 'vitest';

const at = (origin: Vec3) => planeFromNormal(origin, [0, 0, 1], [1, 0, 0]);
const polyline = (...points: Vec3[]): NurbsCurve => ({
  degree: 1,
  knots: [0, ...points.keys(), points.length - 1],
  points: points.flat(),
});
const rectangle = (x: number, y: number, z = 0) => polyline([0, 0, z], [x, 0, z], [x, y, z], [0, y, z], [0, 0, z]);

function middles(faces: Face[]) {
  const rounded = ({ surface }: Face) => boxCenter(boxOfPoints(surface.points)).map((x) => +x.toFixed(6) + 0);
  return Object.fromEntries(faces.map((face) => [face.id ?? '', rounded(face)]));
}

function build(name: string, curves: NurbsCurve[], options = {}) {
  const step = findStep(name);
  const inputs = curves.map((curve) => ({ geometry: curveGeometry(curve), name: 'Curve', label: '' }));
  const values = optionsWithDefaults(step, { distance: 1, cap: false, ...options });
  return middles(withFaceIds(step.build({ inputs, options: values, references: [], tolerance: 1e-4 }).parts[0].faces));
}

describe('the ids of constructed faces', () => {
  it.each([
    [4, 2, 6],
    [2, 8, -6],
  ])('follow the segments and holes of an extrusion of %d by %d by %d', (x, y, distance) => {
    const z = distance / 2;
    expect(build('extrude', [rectangle(x, y), circleCurve(at([1, 1, 0]), 0.5)], { distance, cap: true })).toEqual({
      'side 1.1': [x / 2, 0, z],
      'side 1.2': [x, y / 2, z],
      'side 1.3': [x / 2, y, z],
      'side 1.4': [0, y / 2, z],
      'side 2.1': [1, 1, z],
      'start cap': [x / 2, y / 2, 0],
      'end cap': [x / 2, y / 2, distance],
    });
  });

  it('stay when an earlier corner is straightened', () => {
    const sides = (y: number) => build('extrude', [polyline([0, 0, 0], [1, y, 0], [2, 0, 0], [2, 2, 0])]);
    expect(Object.keys(sides(1))).toEqual(['side 1.1', 'side 1.2', 'side 1.3']);
    expect(sides(0)).toEqual({ 'side 1.1': [1, 0, 0.5], 'side 1.3': [2, 1, 0.5] });
  });

  it('follow the curves of a revolved profile, whichever way each runs', () => {
    const curves = [lineCurve([2, 0, 0], [2, 0, 4]), lineCurve([1, 0, 6], [2, 0, 4])];
    expect(build('revolve', curves, { cap: true })).toEqual({
      'side 1.1': [0, 0, 2],
      'side 2.1': [0, 0, 5],
      'start cap': [0, 0, 0],
      'end cap': [0, 0, 6],
    });
  });

  it('follow the first section of a loft, and count its rows', () => {
    const sections = [rectangle(4, 2), rectangle(6, 4, 2), rectangle(4, 2, 4)];
    const faces = build('loft', sections, { style: 'straight', cap: true });
    expect(Object.keys(faces)).toHaveLength(10);
    expect(faces).toMatchObject({ 'side 1.2': [5, 2, 1], 'side 1.2 row 2': [5, 2, 3], 'end cap': [2, 1, 4] });
  });

  it('tell flat regions apart by their curves', () => {
    const discs = [0, 5].map((x) => circleCurve(at([x, 0, 0]), 1));
    expect(build('planar', discs)).toEqual({ face: [0, 0, 0], 'face 2': [5, 0, 0] });
  });

  it('name the sides of primitives', () => {
    expect(middles(boxFaces(at([0, 0, 0]), [2, 4, 6]))).toEqual({
      bottom: [1, 2, 0],
      top: [1, 2, 6],
      front: [1, 0, 3],
      back: [1, 4, 3],
      left: [0, 2, 3],
      right: [2, 2, 3],
    });
    expect(middles(cappedFaces(cylinderSurface(at([0, 0, 0]), 1, 2)))).toEqual({
      side: [0, 0, 1],
      'start cap': [0, 0, 0],
      'end cap': [0, 0, 2],
    });
  });
});
