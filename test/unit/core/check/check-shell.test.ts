import { checkGeometry } from '@batten/core/check/check-geometry';
import { checkShell } from '@batten/core/check/check-shell';
import { repairShell } from '@batten/core/check/repair/repair-shell';
import { WORLD_XY } from '@batten/core/math/plane';
import { length } from '@batten/core/math/vec3';
import { flipFace } from '@batten/core/shell/face';
import { joinShell } from '@batten/core/shell/join/join-faces';
import { orientedShell } from '@batten/core/shell/join/split-into-shells';
import { storeTopology } from '@batten/core/shell/join/store-topology';
import { measureFaces } from '@batten/core/shell/measure';
import { combineShells } from '@batten/core/shell/topology';
import { lineCurve } from '@batten/core/spline/curve/primitives';
import { bezierSurface, cornerPatch, planeSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import { describe, expect, test } from 'vitest';
import { curveObject } from '../../../support/scenes';
import { box, level, prism, ring, sides } from '../../../support/shells/builders';
import { CLOSED_MODELS } from '../../../support/shells/closed-models';
import { ball, rod, tube } from '../../../support/solids';
import { polygonLoop, roundLoop, whole } from '../../../support/trimming';

const options = { tolerance: 0.01 };
const faultsOf = (shell, more = {}) =>
  checkShell(Array.isArray(shell) ? { faces: shell } : shell, { ...options, ...more }).faults;
const kindsOf = (shell, more = {}) => faultsOf(shell, more).map(({ kind }) => kind);
const crossings = (shell) => faultsOf(shell, { kinds: ['selfIntersection'] });
/** Each part is joined by itself, as the solids of one object are. */
const parts = (...lists) => combineShells(lists.map((faces) => storeTopology({ faces })));
const sphere = (radius, centre = [0, 0, 0]) => ball(centre, radius).faces;
const cube = () => box([10, 10, 10]);
const quad = (...corners) => whole(cornerPatch(corners));
const plate = (...loops) => [{ surface: planeSurface(WORLD_XY, [0, 100], [0, 100]), loops }];
const strip = (profile) => [whole(bezierSurface([0, 10].map((y) => profile.map(([x, z]) => [x, y, z]))))];

function expectRepaired(shell, volume, fault?) {
  const repaired = repairShell(Array.isArray(shell) ? { faces: shell } : shell, { ...options, fault });
  expect(faultsOf(repaired)).toEqual([]);
  expect(measureFaces(repaired.faces).volume / volume).toBeCloseTo(1, 3);
}

describe('sound shells', () => {
  test.each(Object.keys(CLOSED_MODELS))('%s does not cross itself', (name) => {
    const kinds = ['selfIntersection', 'crossingTrims', 'nonManifoldEdge', 'noVolume', 'openEdges'];
    expect(faultsOf(CLOSED_MODELS[name].faces, { kinds })).toEqual([]);
  });

  test('a wall far thinner than the mesh is coarse, around a void', () => {
    const turned = ball([0, 0, 0], 49.98).faces.map(({ surface }) => ({
      ...surface,
      points: surface.points.map((_, i, all) => all[i - (i % 3) + ((i + 1) % 3)]),
    }));
    expect(faultsOf(parts(sphere(50), turned.map(whole).map(flipFace)))).toEqual([]);
  });

  test('parts that touch, or cross by less than the tolerance', () => {
    for (const apart of [20, 19.995])
      expect(faultsOf(parts(sphere(10), sphere(10, [0.6 * apart, 0, 0.8 * apart])))).toEqual([]);
    expect(crossings(parts(rod([0, 0, 0], 5, 10).faces, rod([6, 8, 2], 5, 10).faces))).toEqual([]);
  });

  test('a sliver, and a thin plate', () => {
    const outline = sides([
      [0, 0],
      [10, 0],
      [10, 9.9995],
      [9.9995, 10],
      [0, 10],
    ]);
    expect(faultsOf(orientedShell(joinShell({ faces: prism([outline], 5), joinTolerance: 1e-6 })))).toEqual([]);
    expect(faultsOf({ faces: box([10, 10, 0.005]), joinTolerance: 1e-6 })).toEqual([]);
  });
});

describe('edges and fronts', () => {
  test('each opening is one fault, and a flat one is capped', () => {
    const { faces } = tube([0, 0, 0], 5, 20);
    const faults = faultsOf(faces);
    expect(faults.map(({ kind, repair, place }) => [kind, repair, place[2]]).sort()).toEqual([
      ['openEdges', 'cap', 0],
      ['openEdges', 'cap', 20],
    ]);
    expect(kindsOf(repairShell({ faces }, { ...options, fault: faults[0] }))).toEqual(['openEdges']);
    expectRepaired(faces, Math.PI * 25 * 20);
    expectRepaired(faces.map(flipFace), Math.PI * 25 * 20);
  });

  test('openings within each other get a ring', () => {
    const pipe = prism([[ring(0, 0, 10)], [ring(0, 0, 6)]], 5).filter(({ loops }) => loops.length === 0);
    expectRepaired(pipe, Math.PI * 64 * 5);
  });

  test('a flat sheet is open, and has no repair', () => {
    expect(faultsOf(plate())).toMatchObject([{ kind: 'openEdges', lines: { length: 4 } }]);
    expect(faultsOf(plate())[0].repair).toBeUndefined();
    expect(repairShell({ faces: plate() }, options)).toBeUndefined();
  });

  test('open edges that nearly meet are joined', () => {
    const [first, ...rest] = cube();
    const shell = parts([first], rest);
    expect(faultsOf(shell).map(({ repair }) => repair)).toEqual(['join', 'join']);
    expectRepaired(shell, 1000, faultsOf(shell)[0]);
  });

  test('a fin on an edge, and two cubes on one edge, are non-manifold', () => {
    const fin = quad([10, 10, 0], [15, 15, 0], [15, 15, 10], [10, 10, 10]);
    for (const other of [[fin], box([10, 10, 10], [10, 10, 0])]) {
      const faults = faultsOf(parts(cube(), other)).filter(({ kind }) => kind !== 'openEdges');
      expect(faults).toMatchObject([{ kind: 'nonManifoldEdge', place: [10, 10, 5] }]);
    }
  });

  test('a face that disagrees is named and turned', () => {
    const faces = cube().map((face, i) => ({ ...(i === 2 ? flipFace(face) : face), id: `side ${i}` }));
    expect(faultsOf(faces)).toMatchObject([{ kind: 'flippedFaces', faces: ['side 2'] }]);
    expectRepaired(faces, 1000);
  });
});

describe('volumes', () => {
  test('a part is inside out by where it lies', () => {
    const inner = box([2, 2, 2], [4, 4, 4]);
    expect(kindsOf(parts(cube(), inner.map(flipFace)))).toEqual([]);
    expect(kindsOf(parts(cube(), inner))).toEqual(['insideOut']);
    expect(kindsOf(parts(cube(), box([2, 2, 2], [14, 4, 4]).map(flipFace)))).toEqual(['insideOut']);
    expectRepaired(parts(cube().map(flipFace), inner), 992);
  });

  test('two faces back to back have no volume', () => {
    expect(kindsOf([...plate(), ...plate().map(flipFace)])).toContain('noVolume');
  });

  test('a face without area is removed', () => {
    const faces = [
      ...cube(),
      whole(
        bezierSurface(
          [0, 1].map(() => [
            [0, 0, 0],
            [10, 0, 0],
          ]),
        ),
      ),
    ];
    expect(faultsOf(faces).filter(({ kind }) => kind === 'noArea')).toMatchObject([{ faces: ['7'] }]);
    expectRepaired(faces, 1000);
  });

  test('a curve is faulty only without length', () => {
    expect(checkGeometry(curveObject(lineCurve([0, 0, 0], [1, 0, 0])), options).valid).toBe(true);
    expect(checkGeometry(curveObject(lineCurve([1, 2, 3], [1, 2, 3])), options).faults).toMatchObject([
      { kind: 'noLength', place: [1, 2, 3] },
    ]);
  });
});

describe('trims and gaps', () => {
  const trimFaults = (faces) => faultsOf(faces, { kinds: ['crossingTrims'] });
  const twoHoles = (overlap) => plate(roundLoop(0.3, 0.5, 0.1), roundLoop(0.5 - overlap / 100, 0.5, 0.1));

  test('loops may touch, but not cross by more than the tolerance', () => {
    expect([0, 0.005, 0.02].map((overlap) => trimFaults(twoHoles(overlap)).length)).toEqual([0, 0, 1]);
    const bowTie = polygonLoop([
      [0.1, 0.1],
      [0.9, 0.9],
      [0.9, 0.1],
      [0.1, 0.9],
    ]);
    expect(trimFaults(plate(bowTie))[0].place).toEqual([50, 50, 0].map((value) => expect.closeTo(value, 6)));
    expect(trimFaults(plate(roundLoop(0.5, 0.5, 0.2), roundLoop(0.5, 0.5, 0.05)))).toHaveLength(1);
  });

  test('crossing holes are mended into one', () => {
    const { faces } = repairShell({ faces: twoHoles(10) }, options);
    const lens = 100 * ((2 * Math.PI) / 3 - Math.sqrt(3) / 2);
    expect(measureFaces(faces).area).toBeCloseTo(1e4 - 200 * Math.PI + lens, 4);
  });

  test('a gap is measured, and closed by moving a trim to the intersection', () => {
    const lid = {
      surface: planeSurface(level(20), [-10, 10], [-10, 10]),
      loops: [roundLoop(0.5 + 0.02 / 20, 0.5, 4.97 / 20, false)],
    };
    const base = flipFace({
      surface: planeSurface(level(0), [-10, 10], [-10, 10]),
      loops: [roundLoop(0.5, 0.5, 0.25, false)],
    });
    const shell = storeTopology({ faces: [...tube([0, 0, 0], 5, 20).faces, lid, base], joinTolerance: 0.1 });
    expect(faultsOf(shell)).toMatchObject([{ kind: 'gap', size: expect.closeTo(0.05, 4), repair: 'closeGap' }]);
    expect(faultsOf(shell, { tolerance: 0.051 })).toEqual([]);
    expectRepaired(shell, Math.PI * 25 * 20);
  });
});

describe('self-intersection', () => {
  test.each([5, 0.03])('balls that overlap by %f cross on both their surfaces', (depth) => {
    const centre = [0.36, 0.48, 0.8].map((value) => value * (100 - depth));
    const faults = crossings(parts(sphere(50), sphere(50, centre)));
    expect(faults).toHaveLength(1);
    expect(length(faults[0].place)).toBeCloseTo(50, 3);
    expect(length(faults[0].place.map((value, k) => value - centre[k]))).toBeCloseTo(50, 3);
  });

  test('boxes that overlap with their sides in the same planes', () => {
    expect(crossings(parts(cube(), box([10, 10, 10], [5, 0, 0])))).not.toEqual([]);
  });

  test('a crossing that runs exactly along an edge', () => {
    const bent = [
      quad([20, 20, -5], [60, 20, -5], [60, 30, 0], [20, 30, 0]),
      quad([20, 30, 0], [60, 30, 0], [60, 32, 5], [20, 32, 5]),
    ];
    expect(crossings(parts(plate(), bent))).toHaveLength(1);
    expect(crossings(parts(plate(), bent.slice(1)))).toEqual([]);
  });

  test('a face that loops through itself', () => {
    const [fault] = crossings(
      strip([
        [0, 0],
        [30, 20],
        [-10, 20],
        [20, 0],
      ]),
    );
    expect(fault.message).toBe('A face passes through itself.');
    expect(fault.place[0]).toBeCloseTo(10, 3);
  });

  test('a fold, but not a tight bend', () => {
    const [fault] = crossings(
      strip([
        [0, 0],
        [20, 0],
        [5, 0],
      ]),
    );
    expect(fault.message).toBe('A face folds back on itself.');
    expect(fault.place[0]).toBeCloseTo(80 / 7, 3);
    expect(
      crossings(
        strip([
          [0, 0],
          [20, 0],
          [20, 0.05],
          [0, 0.05],
        ]),
      ),
    ).toEqual([]);
  });

  test('a torus whose tube is wider than its ring', () => {
    const { points, ...torus } = torusSurface(WORLD_XY, 10, 4);
    const pulledIn = points.map((value, i) => {
      const [x, y] = points.slice(i - (i % 3));
      return i % 3 === 2 ? value : value * (1 - 8 / Math.max(Math.abs(x), Math.abs(y)));
    });
    expect(crossings([whole({ ...torus, points: pulledIn })])).not.toEqual([]);
  });
});

test('callers choose the kinds and the most of each, and hear of progress', () => {
  const sheets = parts(...[0, 1, 2, 3, 4].map((z) => [whole(planeSurface(level(z), [0, 9], [0, 9]))]));
  const fractions: number[] = [];
  const result = checkShell(sheets, { ...options, maxPerKind: 2, progress: (fraction) => fractions.push(fraction) });
  expect(result).toMatchObject({ valid: false, faults: { length: 2 }, omitted: 3 });
  expect(fractions.length).toBeGreaterThan(1);
  expect(checkShell(sheets, { ...options, kinds: ['selfIntersection', 'gap'] }).valid).toBe(true);
});
