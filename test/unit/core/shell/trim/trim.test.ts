import { transformPoints, translation } from '@batten/core/math/affine';
import { WORLD_XY } from '@batten/core/math/plane';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import { bezierSetFaces, facesToBezierSet } from '@batten/core/shell/bezier-set';
import { edgeCurve } from '@batten/core/shell/edges';
import { boundaryCurves } from '@batten/core/shell/face';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { measureFaces } from '@batten/core/shell/measure';
import { cutByCurves } from '@batten/core/shell/trim/cut-by-curves';
import { untrimAtEdges } from '@batten/core/shell/trim/untrim';
import { lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import {
  boxSurfaces,
  cylinderSurface,
  planeSurface,
  sphereSurface,
  torusSurface,
} from '@batten/core/spline/surface/primitives';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newellTeapot } from '../../../../../scripts/samples/teapot.sample';
import { anyFraction, anyPoint, curveSamples } from '../../../../support/splines';
import { circleAt, simpson, whole } from '../../../../support/trimming';

const { PI, sqrt } = Math;
const cut = (faces, curves, direction, eye?) =>
  cutByCurves({ faces }, curves, { projection: { direction, eye }, tolerance: 1e-3 });
const areaOf = (faces) => measureFaces(faces.filter(Boolean)).area;
const partArea = (part) => areaOf(part.map(({ face }) => face));

function expectAreas(shell, expected, accuracy = 2e-5) {
  const areas = shell.parts.map(partArea).sort((a, b) => a - b);
  expect(areas).toHaveLength(expected.length);
  const total = expected.reduce((a, b) => a + b);
  expected
    .toSorted((a, b) => a - b)
    .forEach((area, i) => expect(Math.abs(areas[i] - area) / total).toBeLessThan(accuracy));
}

/** The pieces fit so well that together they mesh as the closed surface that they came from. */
function expectWatertight(shell, euler) {
  const { mesh, warnings } = tessellateShell(
    { faces: shell.subfaces.map(({ face }) => face) },
    { tolerance: 0.05, angle: 45 },
  );
  expect(warnings).toEqual([]);
  expect(checkMesh(mesh)).toMatchObject({ closed: true, euler });
}

const sphere = [whole(sphereSurface(WORLD_XY, 1))];
const sphereOfPatches = bezierSetFaces(facesToBezierSet(sphere));
const plate = [whole(planeSurface(WORLD_XY, [-2, 2], [-1, 1]))];

describe.each([
  ['a NURBS sphere', sphere],
  ['a sphere of Bézier patches', sphereOfPatches],
])('projecting onto %s', (_, faces) => {
  it.each([
    ['around both poles', [0, 0, 1]],
    ['centred on the seam', [1, 0, 0]],
    ['through both poles', [0.6, 0, 0.8]],
    ['askew', [0.36, 0.48, 0.8]],
  ])('cuts two caps with a circle %s', (_, direction) => {
    const shell = cut(faces, [circleAt([0, 0, 0], 0.6, direction)], direction);
    expectAreas(shell, [0.4 * PI, 0.4 * PI, 3.2 * PI]);
    expectWatertight(shell, 2);
  });

  it.each([
    ['along the seam', [-2, 0, 0], [2, 0, 0], 0],
    ['through the poles', [-2, -1, 0], [2, 1, 0], 0],
    ['beside the poles', [-2, 1e-4, 0], [2, 1e-4, 0], 1e-4],
    ['that takes a sliver off the silhouette', [-1.4006, 2.2992, 0], [2.5994, -0.7008, 0], 0.999],
  ])('cuts it in two with a line %s', (_, from, to, offset) => {
    const shell = cut(faces, [lineCurve(from, to)], [0, 0, 1]);
    expectAreas(shell, [2 * PI * (1 - offset), 2 * PI * (1 + offset)]);
    expectWatertight(shell, 2);
  });

  it('cuts Viviani’s windows, whose edge crosses itself', () => {
    expectAreas(cut(faces, [circleAt([0.3, 0.4, 0], 0.5)], [0, 0, 1]), [PI - 2, PI - 2, 2 * PI + 4]);
  });

  it('cuts off the right cap from any side', () => {
    fc.assert(
      fc.property(anyPoint, anyFraction, (direction, share) => {
        fc.pre(Math.hypot(...direction) > 1);
        const radius = 0.05 + 0.9 * share;
        const cap = 2 * PI * (1 - sqrt(1 - radius ** 2));
        expectAreas(cut(faces, [circleAt([0, 0, 0], radius, direction)], direction), [cap, cap, 4 * PI - 2 * cap]);
      }),
      { numRuns: 4 },
    );
  });
});

describe('trimming', () => {
  it('keeps a circle exact on a flat face, also when seen from an eye', () => {
    const circle = circleAt([0, 0, 2], 0.25);
    expectAreas(cut(plate, [circle], [0, 0, -1]), [PI / 16, 8 - PI / 16], 1e-12);
    expectAreas(cut(plate, [circle], [0, 0, -1], [0, 0, 3]), [(9 * PI) / 16, 8 - (9 * PI) / 16], 1e-12);
  });

  it('makes a part of every region between crossing curves', () => {
    const curves = [circleAt([0, 0, 0], 1), lineCurve([0, -1, 0], [0, 0.9995, 0])];
    expectAreas(cut(plate, curves, [0, 0, 1]), [PI / 2, PI / 2, 4 - PI / 2, 4 - PI / 2], 1e-6);
  });

  it.each([0, 1e6])('removes the right area from a tube %d from the origin, and spares its far wall', (offset) => {
    const move = (shape) => ({
      ...shape,
      points: transformPoints(translation([offset, offset, offset]), shape.points),
    });
    const shell = cut(
      [whole(move(cylinderSurface(WORLD_XY, 2, 6)))],
      [move(circleAt([5, 0, 3], 1, [1, 0, 0]))],
      [-1, 0, 0],
    );
    const hole = simpson((t) => (4 * Math.cos(t) ** 2) / sqrt(4 - Math.sin(t) ** 2), -PI / 2, PI / 2);
    expectAreas(shell, [hole, hole, 24 * PI - 2 * hole], 1e-6);
    const onSeam = shell.parts.findIndex((part) => part.length === 2);
    expect(areaOf(shell.remove([onSeam]))).toBeCloseTo(24 * PI - hole, 4);
  });

  it('cuts across the faces of a box, some of them seen edge on', () => {
    const box = boxSurfaces(WORLD_XY, [2, 2, 2]).map(whole);
    const shell = cut(
      box,
      [
        polylineCurve([
          [1, 3, 5],
          [1, 1, 5],
          [3, 1, 5],
        ]),
      ],
      [0, 0, -1],
    );
    expectAreas(shell, [6, 18], 1e-9);
    expectWatertight(shell, 2);
    expectAreas(cut(box, [lineCurve([-1, -1, 5], [3, 3, 5])], [0, 0, -1]), [12, 12], 1e-9);
  });

  it('halves a torus along its own knot lines', () => {
    const shell = cut([whole(torusSurface(WORLD_XY, 3, 1))], [lineCurve([-5, 0, 0], [5, 0, 0])], [0, 1, 0]);
    expectAreas(shell, [6 * PI ** 2, 6 * PI ** 2]);
  });

  it('trims again through an earlier trim', () => {
    const first = cut(sphere, [lineCurve([-2, 0, 0.5], [2, 0, 0.5])], [0, 1, 0]);
    const bowl = first.remove([first.parts.findIndex((part) => partArea(part) < 4)]);
    const again = [lineCurve([-2, 0, 0.5], [2, 0, 0.5]), lineCurve([0, 0, -2], [0, 0, 2])];
    expectAreas(cut(bowl, again, [0, 1, 0]), [1.5 * PI, 1.5 * PI]);
  });

  it('puts a round hole through the teapot across a patch border, and untrims it', () => {
    const teapot = bezierSetFaces(newellTeapot());
    const shell = cut(teapot, [circleAt([6, -150, 60], 15, [0, 1, 0])], [0, 1, 0]);
    const plug = shell.parts.findIndex(
      (part) =>
        closestPointOnFaces(
          part.map(({ face }) => face),
          [6, -76, 60],
        ).distance < 5,
    );
    const holed = shell.remove([plug]);
    const changed = [...holed.keys()].filter((i) => holed[i] !== teapot[i]);
    expect(changed).toHaveLength(2);
    const rims = changed.map((face) => [face, boundaryCurves(holed[face]).findIndex(({ degree }) => degree > 1)]);
    for (const [x, , z] of rims.flatMap(([face, edge]) => curveSamples(edgeCurve(holed[face], edge)))) {
      expect(Math.hypot(x - 6, z - 60)).toBeCloseTo(15, 3);
    }
    expect(untrimAtEdges({ faces: holed }, [rims[0]])).toEqual(teapot);
  });

  it('says what to change when nothing is cut', () => {
    expect(() => cut(plate, [lineCurve([0, 0, 0], [0, 5, 0])], [0, 0, 1])).toThrow(/extend their marked ends/);
    expect(() => cut(plate, [circleAt([9, 0, 0], 1)], [0, 0, 1])).toThrow(/do not divide/);
    expect(() => cut(plate, [lineCurve([0, 0, 0], [0, 0, 5])], [0, 0, 1])).toThrow(/do not divide/);
    expect(() => cut(plate, [circleAt([0, 0, 0], 1)], [0, 0, 0])).toThrow(/direction has no length/);
    expect(() => cut(plate, [circleAt([0, 0, 0], 0.5)], [0, 0, 1]).remove([0, 1])).toThrow(/whole object/);
  });
});
