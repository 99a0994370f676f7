import { addConstruction, buildConstruction, construction } from '@batten/core/document/construction/build';
import { followConstructions } from '@batten/core/document/construction/follow';
import { bezierGrid, cappedFaces } from '@batten/core/document/construction/primitives';
import { transformConstruction } from '@batten/core/document/construction/transform';
import { addObject, createDocument } from '@batten/core/document/create';
import { validateDocument } from '@batten/core/document/schema/validate';
import { transformGeometry } from '@batten/core/document/transform';
import { reflection, scaling, translation } from '@batten/core/math/affine';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { unpackPoints } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import { flipFace } from '@batten/core/shell/face';
import { measureFaces } from '@batten/core/shell/measure';
import { rectangleCurve } from '@batten/core/spline/construct/shapes';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { curveLength } from '@batten/core/spline/curve/length';
import { circleCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { reverseCurve } from '@batten/core/spline/curve/split';
import { nurbsDefinition } from '@batten/core/spline/forms/to-nurbs';
import { coneSurface } from '@batten/core/spline/surface/primitives';
import { describe, expect, it } from 'vitest';
import { DocumentStore } from '../../../../renderer/editor/document-store';
import { expectSameSurface } from '../../../support/splines';

const level = (z) => ({ ...WORLD_XY, origin: [0, 0, z] });
const polyline = (...xyz) => polylineCurve(unpackPoints(xyz));
const square = rectangleCurve(WORLD_XY, [-2, 2], [-2, 2]);

function model(tool, curves, options = {}) {
  const document = createDocument();
  const inputs = curves.map((curve) =>
    addObject(document, { kind: 'curve', curve: nurbsDefinition(curve) }, { name: 'Curve' }),
  );
  const { id } = addConstruction(document, document, construction(tool, inputs, options));
  return { document, inputs, id };
}

function expectSolid(faces, volume, digits = 8) {
  expect(measureFaces(faces).volume / volume).toBeCloseTo(1, digits);
  expect(checkMesh(tessellateShell({ faces }, { tolerance: 0.05, angle: 30 }).mesh).closed).toBe(true);
}

describe('capped constructions are closed and face outwards', () => {
  const rail = interpolateCurve(unpackPoints([0, 0, 0, 3, 0, 10, 0, 6, 20]), { startTangent: [0, 0, 1] });
  it.each([
    ['extrude', [square], { distance: -3, bothSides: true }, 96],
    ['extrude', [circleCurve(WORLD_XY, 1), square], { distance: 2 }, 32 - 2 * Math.PI],
    ['revolve', [polyline(2, 0, 3, 2, 0, 1), polyline(2, 0, 1, 0, 0, 0)], {}, (8 + 4 / 3) * Math.PI],
    ['revolve', [polyline(1, 0, 0, 2, 0, 0, 2, 0, 1, 1, 0, 1, 1, 0, 0)], { angle: -120 }, Math.PI],
    ['ruled', [reverseCurve(circleCurve(level(0), 2)), circleCurve(level(3), 1)], {}, 7 * Math.PI],
    ['loft', [0, 1, 3].map((z) => rectangleCurve(level(z), [z, z + 2], [0, 2])), {}, 12],
    ['sweep', [rail, circleCurve(WORLD_XY, 1)], {}, Math.PI * curveLength(rail), 2],
    ['sweep', [polyline(0, 0, 0, 0, 0, 10, 10, 0, 10), square], {}, 320],
    [
      'sweepTwoRails',
      [polyline(1, 0, 0, 2, 0, 3), polyline(-1, 0, 0, -2, 0, 3), circleCurve(WORLD_XY, 1)],
      {},
      7 * Math.PI,
    ],
  ])('%s %#', (tool, curves, options, volume, digits?) => {
    const { document, id } = model(tool, curves, { ...options, cap: true });
    validateDocument(document);
    expectSolid(document.objects[id].faces, volume, digits);
  });

  it('cone', () => expectSolid(cappedFaces(coneSurface(planeFromNormal([1, 2, 3], [1, 1, 0]), 3, -4)), 12 * Math.PI));
});

it('makes a grid of patches that share their borders', () => {
  const { points, patches, seams } = bezierGrid(WORLD_XY, [0, 3], [0, 2], {
    columns: 3,
    rows: 2,
    degreeU: 3,
    degreeV: 2,
    seams: 'C1',
  });
  expect([points.length / 3, patches.length, seams.length]).toEqual([10 * 5, 6, 7]);
});

describe('a surface made from curves', () => {
  function open() {
    const { document, inputs, id } = model('revolve', [lineCurve([2, 0, 0], [2, 0, 3])], { cap: true });
    const store = new DocumentStore();
    const notices = [];
    store.addRule((draft, edit) => notices.push(...followConstructions(draft, edit).map(({ message }) => message)));
    store.load(document);
    const surface = () => store.document().objects[id];
    const edit = (recipe) =>
      store.commit('Edit', (draft) => recipe(draft.objects[id], draft.objects[inputs[0]], draft));
    const volume = () => +(measureFaces(surface().faces).volume / Math.PI).toFixed(9);
    return { store, notices, surface, edit, volume };
  }

  it('follows them and its options in the same step', () => {
    const { store, notices, edit, volume } = open();
    edit((_, profile) => (profile.curve.points[5] = -5));
    expect(volume()).toBe(20);
    edit((surface) => (surface.construction.options.origin = [-1, 0, 0]));
    expect(volume()).toBe(45);
    store.jumpTo(0);
    expect([volume(), notices]).toEqual([12, []]);
  });

  it('stays flipped', () => {
    const { surface, edit, volume } = open();
    edit((draft) => (draft.faces = surface().faces.map(flipFace)));
    edit((_, profile) => (profile.curve.points[5] = 4));
    expect(volume()).toBe(-16);
  });

  it('lets go with a notice when its own points move, until undo', () => {
    const { store, notices, surface, edit, volume } = open();
    edit((draft) => (draft.faces[0].surface.points[0] = 9));
    expect(surface().construction).toBeUndefined();
    expect(notices).toEqual([expect.stringMatching(/“Revolution” no longer follows its curves/)]);
    store.undo();
    edit((_, profile) => (profile.curve.points[5] = 4));
    expect(volume()).toBe(16);
  });

  it('lets go when a curve is deleted, or when it moves without them', () => {
    const { store, notices, surface, edit, volume } = open();
    edit((_, profile, draft) => delete draft.objects[profile.id]);
    expect([surface().construction, volume()]).toEqual([undefined, 12]);
    store.undo();
    edit((own, _, draft) => (draft.objects[own.id] = transformGeometry(surface(), translation([1, 0, 0]))));
    expect([surface().construction, notices.length]).toEqual([undefined, 2]);
  });

  it('waits while the curves give no surface, and refuses options that give none', () => {
    const { notices, edit, volume } = open();
    edit((_, profile) => (profile.curve.points[3] = -2));
    expect([volume(), notices]).toEqual([12, [expect.stringMatching(/keeps its last shape.*crosses the axis/)]]);
    edit((_, profile) => (profile.curve.points[3] = 0));
    expect(volume()).toBe(4);
    expect(() => edit((surface) => (surface.construction.options.angle = 0))).toThrow(/angle/);
  });

  it('can be mirrored along with them', () => {
    const { document, inputs, id } = model('revolve', [lineCurve([2, 0, 0], [3, 0, 3])], { angle: 100 });
    const map = reflection([1, 2, 3], [1, 1, 1]);
    const mirrored = { ...document, objects: { [inputs[0]]: transformGeometry(document.objects[inputs[0]], map) } };
    const { faces } = buildConstruction(mirrored, transformConstruction(document.objects[id].construction, map));
    expectSameSurface(faces[0].surface, transformGeometry(document.objects[id], map).faces[0].surface);
    expect(transformConstruction(document.objects[id].construction, scaling([1, 2, 1]))).toBeUndefined();
  });

  it('survives a construction from a file that makes no sense', () => {
    const { document, inputs } = model('extrude', [square]);
    expect(() => buildConstruction(document, { tool: 'toString', inputs, options: {} })).toThrow(
      /no construction named/,
    );
    expect(
      buildConstruction(document, { tool: 'extrude', inputs, options: { direction: [1], distance: 'far' } }).faces,
    ).toHaveLength(4);
  });
});
