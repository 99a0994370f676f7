import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { cross, distance, dot, subtract } from '@batten/core/math/vec3';
import { flipFace } from '@batten/core/shell/face';
import { faceArea } from '@batten/core/shell/measure';
import { analyticPoint } from '@batten/core/solid/brep/analytic-point';
import { edgesOfFace, facesOfShape, openEdgesOf } from '@batten/core/solid/brep/walk';
import { curveToSpline } from '@batten/core/solid/from-brep/curve-to-spline';
import { faceFromBrep } from '@batten/core/solid/from-brep/face-from-brep';
import { trimOnSphere } from '@batten/core/solid/from-brep/sphere-trim';
import { bodyToBrep } from '@batten/core/solid/to-brep/body-to-brep';
import { recogniseSurface } from '@batten/core/solid/to-brep/recognise-surface';
import { curvePoint } from '@batten/core/spline/curve/evaluate';
import { polylineCurve } from '@batten/core/spline/curve/primitives';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import { surfaceNormal } from '@batten/core/spline/surface/normal';
import { coneSurface, cylinderSurface, sphereSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import { surfaceOfRevolution } from '@batten/core/spline/surface/revolve';
import { reverseSurface, subSurface, transposeSurface } from '@batten/core/spline/surface/split';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bodyFrom, box } from '../../../support/solids';
import { anyPoint, expectNear, surfaceParameters } from '../../../support/splines';

const { PI, sin, cos } = Math;

/** A face within a polygon of the surface's own parameters. */
function polygonOn(surface, ...corners) {
  const vertices = corners.map(() => ({ point: [0, 0, 0], tolerance: 1e-7 }));
  const wire = corners.map((corner, i) => {
    const next = (i + 1) % corners.length;
    const curve = { type: 'line', origin: [...corner, 0], direction: subtract([...corners[next], 0], [...corner, 0]) };
    const edge = { start: vertices[i], end: vertices[next], range: [0, 1], tolerance: 1e-7 };
    return { edge, reversed: false, trim: { curve, range: [0, 1] } };
  });
  // Open CASCADE lists a wire's edges in any order.
  return faceFromBrep({ surface, wires: [wire.toReversed()], reversed: false }).face;
}

describe('from Open CASCADE', () => {
  const frame = planeFromNormal([1, 2, 3], [1, 1, 2]);
  const circle = { type: 'ellipse', frame: WORLD_XY, major: 2, minor: 2 };
  const square = { degree: 1, knots: [-1, 0, 1, 2, 3, 4], points: [0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0] };
  const prism = { degreeU: 1, degreeV: 1, knotsU: square.knots, knotsV: [0, 0, 1, 1] };
  const prismPoints = [...square.points, ...square.points.map((x, i) => (i % 3 === 2 ? 1 : x))];

  // The slanted side is no line in the spline's parameters, and the triangle crosses the surface's own seam.
  // Each area is the integral of 4 (1 - v) times the surface's area element, for v from 0 to 1.
  it.each([
    ['cylinder', { type: 'cylinder', frame, radius: 3 }, 6],
    ['left-handed cylinder', { type: 'cylinder', frame: { ...WORLD_XY, normal: [0, 0, -1] }, radius: 3 }, 6],
    ['cone', { type: 'cone', frame, radius: 3, halfAngle: -0.5 }, 6 - (2 / 3) * sin(0.5)],
    ['sphere', { type: 'sphere', frame, radius: 3 }, 36 * (1 - cos(1))],
    ['torus', { type: 'torus', frame, radius: 5, tubeRadius: 2 }, 20 + 16 * (1 - cos(1))],
    ['extrusion', { type: 'extrusion', profile: circle, direction: [0, 0, 1] }, 4],
    ['revolution', { type: 'revolution', profile: circle, origin: [0, 0, 0], direction: [0, 1, 0] }, 16 * (1 - cos(1))],
    ['offset', { type: 'offset', basis: { type: 'sphere', frame, radius: 2 }, distance: 1 }, 36 * (1 - cos(1))],
    ['periodic spline', { type: 'spline', spline: { ...prism, points: prismPoints }, periodU: 4 }, 4],
  ])('keeps the area of a triangle on a %s', (_, surface, area) => {
    expect(faceArea(polygonOn(surface, [3.5, 0], [7.5, 0], [3.5, 1])) / area).toBeCloseTo(1, 7);
  });

  it('makes a trim curve again where it cuts the bend beside a pole', () => {
    // Half a great circle that passes a hundredth of a radian from the pole.
    const tilted = planeFromNormal([0, 0, 0], [0, -cos(0.01), sin(0.01)], [1, 0, 0]);
    const edge = { curve: { type: 'ellipse', frame: tilted, major: 1, minor: 1 }, range: [0, PI], tolerance: 1e-7 };
    const rough = {
      degree: 1,
      knots: [0, 0, 1.4, PI - 1.4, PI, PI],
      points: [0, 0, 0, 0, 1.4, 0, PI, 1.4, 0, PI, 0, 0],
    };
    const trim = trimOnSphere(rough, edge, WORLD_XY, 1);
    for (const t of [0.3, 1.5, 1.57, 1.6, 3]) {
      const point = analyticPoint({ type: 'sphere', frame: WORLD_XY, radius: 1 }, ...curvePoint(trim, t));
      expectNear(point, [cos(t), sin(t) * sin(0.01), sin(t) * cos(0.01)], 1e-6);
    }
  });

  it('leaves a rectangle of parameters untrimmed', () => {
    const face = polygonOn({ type: 'cylinder', frame, radius: 1 }, [0, 0], [2 * PI, 0], [2 * PI, 1], [0, 1]);
    expect(face.loops).toEqual([]);
  });

  it.each([
    [{ type: 'ellipse', frame: WORLD_XY, major: 3, minor: 2 }, (t) => [3 * cos(t), 2 * sin(t), 0]],
    [{ type: 'hyperbola', frame: WORLD_XY, major: 3, minor: 2 }, (t) => [3 * Math.cosh(t), 2 * Math.sinh(t), 0]],
    [{ type: 'parabola', frame: WORLD_XY, focal: 2 }, (t) => [(t * t) / 8, t, 0]],
    [{ type: 'offset', basis: circle, distance: 1, direction: [0, 0, 1] }, (t) => [3 * cos(t), 3 * sin(t), 0]],
  ])('follows a curve of type $type in its own parameter', (curve, pointAt) => {
    const { spline, map = (t) => t } = curveToSpline(curve, [-1, 2.5]);
    for (const t of [-1, -0.3, 0.9, 2.5]) expectNear(curvePoint(spline, map(t)), pointAt(t), 1e-6);
  });
});

describe('to Open CASCADE', () => {
  it('recognises round surfaces however they are placed, cut and parameterised', () => {
    const makers = {
      cylinder: (frame) => cylinderSurface(frame, 2, 5),
      cone: (frame) => coneSurface(frame, 3, 4),
      sphere: (frame) => sphereSurface(frame, 3),
      torus: (frame) => torusSurface(frame, 5, 2),
    };
    const edits = [
      transposeSurface,
      (surface) => reverseSurface(surface, 'u'),
      (surface) => reverseSurface(surface, 'v'),
      (surface) => subSurface(surface, [0.1, 0.8], [0.3, 0.9]),
    ];
    const anyCase = fc.tuple(fc.constantFrom(...Object.keys(makers)), anyPoint, anyPoint, fc.subarray(edits));
    const property = fc.property(anyCase, ([type, origin, axis, chosen]) => {
      fc.pre(distance(axis, [0, 0, 0]) > 1);
      const spline = chosen.reduce((surface, edit) => edit(surface), makers[type](planeFromNormal(origin, axis)));
      const { surface, map, flips } = recogniseSurface(spline);
      expect(surface.type).toBe(type);
      for (const [u, v] of surfaceParameters(spline, 3)) {
        expectNear(analyticPoint(surface, ...map([u, v, 0])), surfacePoint(spline, u, v), 1e-9);
      }
      const [u, v] = map([0.4, 0.6, 0]);
      const step = (du, dv) => subtract(analyticPoint(surface, u + du, v + dv), analyticPoint(surface, u, v));
      expect(dot(cross(step(1e-4, 0), step(0, 1e-4)), surfaceNormal(spline, 0.4, 0.6)) < 0).toBe(flips);
    });
    fc.assert(property, { numRuns: 40 });
  });

  it('takes a cylinder that is out of round by a millionth for a spline', () => {
    const round = cylinderSurface(WORLD_XY, 2, 5);
    const points = round.points.map((x, i) => (i % 3 === 0 ? x * (1 + 5e-6) : x));
    expect(recogniseSurface({ ...round, points }).surface.type).toBe('spline');
  });

  it('takes a shell for a void only if it lies wholly inside another and faces inwards', () => {
    const outer = box([0, 0, 0], [10, 10, 10]).faces;
    const shellCounts = (inner) =>
      bodyToBrep({ faces: [...outer, ...inner] }).children.map(({ shells }) => shells.length);
    expect(shellCounts(box([2, 2, 2], [3, 3, 3]).faces.map(flipFace))).toEqual([2]);
    expect(shellCounts(box([2, 2, 2], [3, 3, 3]).faces)).toEqual([1, 1]);
    expect(shellCounts(box([2, 2, 2], [3, 3, 30]).faces.map(flipFace))).toEqual([1, 1]);
  });

  it('makes a face of each smooth part of a revolved polygon, and discs without a seam', () => {
    const profile = polylineCurve([
      [0, 0, 0],
      [5, 0, 0],
      [5, 0, 10],
      [0, 0, 15],
    ]);
    const shape = bodyToBrep(
      bodyFrom('Pencil', surfaceOfRevolution(profile, { origin: [0, 0, 0], direction: [0, 0, 1] })),
    );
    const faces = facesOfShape(shape);
    expect(faces.map(({ surface }) => surface.type)).toEqual(['plane', 'cylinder', 'cone']);
    expect(edgesOfFace(faces[0]).map(({ curve }) => curve.type)).toEqual(['ellipse']);
    expect(openEdgesOf(faces)).toEqual([]);
  });
});
