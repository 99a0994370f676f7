import { readFileSync } from 'node:fs';
import { addObject, applyStep, createDocument } from '@batten/core';
import { readProject } from '@batten/core/formats/project/read-project';
import { planeFromNormal } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { faceArea } from '@batten/core/shell/measure';
import { innerSample } from '@batten/core/solid/containment';
import { cutSlab } from '@batten/core/solid/direct/cut-slab';
import { resurfaced } from '@batten/core/solid/direct/edit';
import { FaceGraph } from '@batten/core/solid/direct/face-graph';
import { sweepFaces } from '@batten/core/solid/direct/sweep-faces';
import { recogniseSurface } from '@batten/core/solid/to-brep/recognise-surface';
import { withoutSeams } from '@batten/core/solid/to-brep/split-face';
import { curveLength } from '@batten/core/spline/curve/length';
import { arcCurve, bezierCurve, circleCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { mapCurvePoints } from '@batten/core/spline/curve/shape';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { build, expectClosed, ground, idsOf, polygon, refusal, upright } from '../../../support/run-steps';
import { box, frameAt, rod, volumeOf } from '../../../support/solids';
import { Model } from '../../../support/steps';

const { PI, tan } = Math;
const BLOCK = 40 * 20 * 10;
const TOP: Vec3 = [30, 15, 10];
const END: Vec3 = [40, 10, 5];
const one = async (...call: Parameters<typeof build>) => (await build(...call))[0];
const kindsOf = ({ faces }) => faces.map(({ surface }) => recogniseSurface(surface).surface.type).sort();
const corner = (radius: number) => (1 - PI / 4) * radius ** 2;
const circle = (centre: Vec3, radius: number) => circleCurve(planeFromNormal(centre, [0, 0, 1]), radius);

/** Turns a profile of radii and heights about the upright through (10, 10). */
const turned = (...profile: number[]) =>
  one('revolve', [polygon(upright(...profile).map(([x, , z]): Vec3 => [10 + x, 10, z]))], {
    origin: [10, 10, 0],
    direction: [0, 0, 1],
  });

const block = box([0, 0, 0], [40, 20, 10]);
let drilled, pocketed, bossed, rounded;

beforeAll(async () => {
  drilled = await one('difference', [block, rod([10, 10, -1], 3, 12)]);
  pocketed = await one('difference', [block, box([5, 5, 7], [10, 10, 5])]);
  bossed = await one('union', [block, rod([10, 10, 10], 4, 5)]);
  rounded = await one('fillet', [block], { radius: 2 });
}, 60_000);

/** A box with every edge rounded, by Steiner's formula. */
function roundedVolume(sizes: number[], r: number) {
  const [a, b, c] = sizes.map((size) => size - 2 * r);
  return a * b * c + 2 * r * (a * b + b * c + c * a) + PI * r * r * (a + b + c) + (4 / 3) * PI * r ** 3;
}

describe('push', () => {
  test.each([3, -3])('by %d extends the neighbours, and keeps the hole and all names', async (distance) => {
    const results = await build('push', [drilled], { distance }, END);
    expectClosed(results, BLOCK + 200 * distance - 90 * PI, 7);
    expect(results[0].faces.map(({ id }) => id)).toEqual(drilled.faces.map(({ id }) => id));
    expect(kindsOf(results[0])).toEqual(kindsOf(drilled));
  });

  test('makes a hole longer with its face', async () => {
    expectClosed(await build('push', [drilled], { distance: 2 }, TOP), (800 - 9 * PI) * 12, 7);
  });

  test('keeps the shape of a hole whose control points lie outside its face', async () => {
    const bow = bezierCurve(ground(10, 10, 15, -6, 20, 10));
    const outlines = [polygon(ground(0, 0, 40, 0, 40, 20, 0, 20)), bow, polylineCurve(ground(20, 10, 10, 10))];
    const plate = await one('extrude', outlines, { distance: 10 });
    const graph = new FaceGraph(plate);
    const { shells } = resurfaced(graph, new Map([[closestPointOnFaces(graph.faces, END).face, { offset: 3 }]]), 0.01);
    expect(volumeOf(shells)).toBeCloseTo(10 * (43 * 20 - (2 / 3) * 10 * 8), 6);
  });

  test('follows leaning neighbours', async () => {
    const wedge = await one('extrude', [polygon(ground(0, 0, 20, 0, 15, 5, 5, 5))], { distance: 10 });
    expectClosed(await build('push', [wedge], { distance: 2 }, [10, 5, 5]), 10 * 7 * 13, 6);
  });

  test('cuts through a hole that it passes', async () => {
    expectClosed(await build('push', [drilled], { distance: -30 }, END), 2000 - 45 * PI);
    expectClosed(await build('push', [drilled], { distance: -35 }, END), 1000, 6);
  });

  test('takes away a pocket or a boss that it passes', async () => {
    expectClosed(await build('push', [pocketed], { distance: -5 }, TOP), BLOCK / 2, 6);
    expectClosed(await build('push', [bossed], { distance: 8 }, TOP), 800 * 18, 6);
  });

  test('cuts off a slab where the face sinks past small faces', async () => {
    const profile = ground(0, 0, 20, 0, 20, 2, 13, 9, 7, 9, 0, 2);
    const roof = await one('extrude', [polygon(profile)], { distance: 10 });
    const bevelled = await one('chamfer', [roof], { distance: 1 }, [10, 9, 10], [16.5, 5.5, 10]);
    const [sunk] = await build('push', [bevelled], { distance: -4 }, [10, 9, 4]);
    const [cut] = await build('difference', [bevelled, box([-1, 5, -1], [30, 30, 30])]);
    expectClosed([sunk], volumeOf(cut), cut.faces.length);
  });

  test('makes a pocket go through', async () => {
    expectClosed(await build('push', [pocketed], { distance: -9 }, [10, 10, 7]), BLOCK - 1000, 10);
  });

  test.each([3, -3])('by %d takes fillets and their corners along', async (distance) => {
    const results = await build('push', [rounded], { distance }, TOP);
    expectClosed(results, roundedVolume([40, 20, 10 + distance], 2), 26);
    expect(idsOf(results[0])).toEqual(idsOf(rounded));
    expect(kindsOf(results[0])).toEqual(kindsOf(rounded));
  });

  test('takes a mitred lip along with the wall of a pocket', async () => {
    const lip = ground(5, 10, 15, 10, 10, 5, 10, 15).map(([x, y]): Vec3 => [x, y, 10]);
    const soft = await one('fillet', [pocketed], { radius: 1 }, ...lip);
    const results = await build('push', [soft], { distance: 2 }, [5, 10, 8]);
    expectClosed(results, volumeOf(soft) + 2 * 10 * 3 + 2 * 2 * corner(1), soft.faces.length);
  });

  test('slides a fillet along a leaning wall', async () => {
    const wedge = await one('extrude', [polygon(ground(0, 0, 20, 0, 15, 5, 5, 5))], { distance: 10 });
    const soft = await one('fillet', [wedge], { radius: 2 }, [15, 5, 5]);
    const lost = 10 * 4 * (tan(PI / 8) - PI / 8);
    expectClosed(await build('push', [soft], { distance: 2 }, [10, 5, 5]), 10 * 7 * 13 - lost, 7);
  });

  test('is refused where nothing would be left', async () => {
    await expect(build('push', [block], { distance: -12 }, TOP)).rejects.toEqual(refusal(/cannot be pushed by -12/));
    await expect(build('push', [drilled], { distance: 3 }, [13, 10, 5])).rejects.toEqual(refusal(/radius is only 3/));
    await expect(build('push', [block], { distance: 1 })).rejects.toThrow(/Pick the faces/);
  });

  test('stays live, and lasts through saving and moving', async () => {
    const model = new Model();
    const [id] = await model.applyAt('push', [model.add(drilled)], { distance: 3 }, END);
    await model.applyAt('setDiameter', [id], { diameter: 8 }, [13, 10, 5]);
    await model.set(model.step(id).inputs[0], { distance: 5 });
    expect(model.measure(id).volume).toBeCloseTo(9000 - 160 * PI, 4);
    await model.expectLasting();
  });
});

describe('push, where neighbours cannot follow', () => {
  test('builds a wall on a tangent roll, while the other neighbours and a hole follow', async () => {
    const roll = arcCurve(frameAt([0, 0, 0]), 5, PI / 2, 1.75 * PI);
    const end = 5 * Math.SQRT1_2;
    const rest = polylineCurve(ground(end, -end, 20 + 5 + end, -end, 20, 5, 0, 5));
    const scroll = await one('extrude', [roll, rest], { distance: 10 });
    const holed = await one('difference', [scroll, rod([12, -9, 5], 1, 20, [0, 1, 0])]);
    const results = await build('push', [holed], { distance: 2 }, [5, 5, 5]);
    expectClosed(results, volumeOf(holed) + 2 * (10 * 19 - PI), holed.faces.length + 1);
    expect(idsOf(results[0])).toEqual(expect.arrayContaining(idsOf(holed)));
  });

  test('builds walls all round where leaning neighbours would close over it', async () => {
    const ring = await turned(1, 0, 9, 0, 5.5, 3, 4.5, 3);
    expectClosed(await build('push', [ring], { distance: 2 }, [15, 10, 3]), volumeOf(ring) + 2 * 10 * PI, 6);
  });

  test('cuts a prism that passes into a boss', async () => {
    const flange = await one('intersection', [rod([0, 0, 0], 6, 2), box([-9, -9, -1], [14, 18, 9])]);
    const lamp = await one('union', [flange, rod([0, 0, 2], 4.9, 5)]);
    const [sunk] = await build('push', [lamp], { distance: -0.5 }, [5, 0, 1]);
    expectClosed([sunk], volumeOf(lamp) - 0.5 * 2 * 2 * Math.sqrt(11));
  });

  test('starts no boolean that would only touch a torus, or whose slab would show', async () => {
    const graph = new FaceGraph(await one('fillet', [bossed], { radius: 1 }, [14, 10, 10]));
    const { face } = closestPointOnFaces(graph.faces, TOP);
    const progress = vi.fn();
    expect(await sweepFaces(graph, new Set([face]), [0, 0, -1], 0.01, progress)).toBeUndefined();
    expect(await cutSlab(graph, face, -1, progress)).toBeUndefined();
    expect(progress).not.toHaveBeenCalled();
  });
});

describe('moving and turning', () => {
  test('a counterbored hole moves as one', async () => {
    const bored = await one('difference', [drilled, rod([10, 10, 7], 5, 5)]);
    const results = await build('moveFaces', [bored], { offset: [15, 2, 0] }, [13, 10, 3]);
    expectClosed(results, BLOCK - 63 * PI - 75 * PI, 9);
    expectClosed(await build('difference', [results[0], box([20, -1, -1], [30, 30, 30])]), BLOCK / 2, 6);
  });

  test('a face that would only slide is refused', async () => {
    await expect(build('moveFaces', [block], { offset: [1, 0, 0] }, TOP)).rejects.toEqual(refusal(/only slide/));
  });

  test('a turned face cuts its hole aslant', async () => {
    const results = await build('turnFaces', [drilled], { angle: 10, origin: [0, 0, 10], axis: [1, 0, 0] }, TOP);
    expectClosed(results, (800 - 9 * PI) * (10 + 10 * tan(PI / 18)), 7);
  });

  test('a fillet is rolled again on a turned face', async () => {
    const soft = await one('fillet', [block], { radius: 2 }, [20, 0, 10]);
    const results = await build('turnFaces', [soft], { angle: 10, origin: [0, 0, 10], axis: [1, 0, 0] }, TOP);
    const bend = PI / 2 - PI / 18;
    expectClosed(results, 800 * (10 + 10 * tan(PI / 18)) - 40 * 4 * (tan(bend / 2) - bend / 2), 7);
    expect(idsOf(results[0])).toEqual(idsOf(soft));
  });
});

describe('diameter', () => {
  test('of a hole in two halves', async () => {
    const halves = await one('extrude', [polygon(ground(0, 0, 40, 0, 40, 20, 0, 20)), circle([10, 10, 0], 3)]);
    const split = { ...halves, topology: undefined, faces: halves.faces.flatMap(withoutSeams) };
    expect(split.faces).toHaveLength(8);
    const results = await build('setDiameter', [split], { diameter: 10 }, [10, 13, 5]);
    expectClosed(results, BLOCK - 250 * PI, 8);
    expectClosed(await build('removeFaces', [split], {}, [10, 13, 5]), BLOCK, 6);
  });

  test('of a boss, whose fillet follows', async () => {
    const soft = await one('fillet', [bossed], { radius: 1 }, [14, 10, 10]);
    const results = await build('setDiameter', [soft], { diameter: 12 }, [14, 10, 13]);
    // Pappus: the centroid of the fillet's section lies (10 - 3π) / (12 - 3π) radii from the corner.
    const ring = 2 * PI * (6 + (10 - 3 * PI) / (12 - 3 * PI)) * corner(1);
    expectClosed(results, BLOCK + 180 * PI + ring, 9);
    expect(kindsOf(results[0])).toEqual(kindsOf(soft));
  });

  test('is refused on a flat face, and where the hole would break out', async () => {
    await expect(build('setDiameter', [drilled], {}, TOP)).rejects.toEqual(refusal(/no cylinder/));
    await expect(build('setDiameter', [drilled], { diameter: 22 }, [13, 10, 5])).rejects.toEqual(refusal(/22/));
  });
});

describe('removing', () => {
  test.each<[string, number[], Vec3]>([
    ['blind, with a drill point', [0, 2, 3, 4, 3, 11, 0, 11], [13, 10, 6]],
    ['countersunk', [0, -1, 2, -1, 2, 8, 5, 11, 0, 11], [12, 10, 4]],
    ['counterbored', [0, -1, 2, -1, 2, 7, 4, 7, 4, 11, 0, 11], [14, 10, 8.5]],
  ])('a hole that is %s', async (_, profile, at) => {
    const holed = await one('difference', [block, await turned(...profile)]);
    expectClosed(await build('removeFaces', [holed], {}, at), BLOCK, 6);
  });

  test('a plain hole, a pocket and a boss, each by one pick', async () => {
    expectClosed(await build('removeFaces', [drilled], {}, [13, 10, 5]), BLOCK, 6);
    for (const at of [[10, 10, 7] as Vec3, [5, 10, 8] as Vec3])
      expectClosed(await build('removeFaces', [pocketed], {}, at), BLOCK, 6);
    expectClosed(await build('removeFaces', [bossed], {}, [10, 10, 15]), BLOCK, 6);
  });

  test('a counterbore or a countersink alone leaves the hole', async () => {
    const bored = await one('difference', [drilled, rod([10, 10, 7], 5, 5)]);
    expectClosed(await build('removeFaces', [bored], {}, [15, 10, 8.5], [14, 10, 7]), BLOCK - 90 * PI, 7);
    const sunk = await one('chamfer', [drilled], { distance: 1 }, [13, 10, 10]);
    expectClosed(await build('removeFaces', [sunk], {}, [13.5, 10, 9.5]), BLOCK - 90 * PI, 7);
  });

  test('a hole across a shaft', async () => {
    const shaft = await one('difference', [rod([0, 0, 0], 5, 20), rod([-9, 0, 10], 2, 18, [1, 0, 0])]);
    expectClosed(await build('removeFaces', [shaft], {}, [0, 0, 12]), 500 * PI);
  });

  test('a chamfer, a fillet, and all the fillets of a box', async () => {
    for (const step of ['chamfer', 'fillet']) {
      const soft = await one(step, [block], {}, [20, 0, 10]);
      expectClosed(await build('removeFaces', [soft], {}, [20, 0.4, 9.6]), BLOCK, 6);
    }
    expectClosed(await build('removeFaces', [rounded], {}, [20, 0.6, 9.4]), BLOCK, 6);
  });

  test('the side of a block is refused', async () => {
    await expect(build('removeFaces', [drilled], {}, END)).rejects.toEqual(refusal(/do not meet/));
  });
});

describe('draft', () => {
  test('leans walls and turns their fillets into cones', async () => {
    const uprights = ground(0, 0, 40, 0, 40, 20, 0, 20).map(([x, y]): Vec3 => [x, y, 5]);
    const soft = await one('fillet', [block], { radius: 4 }, ...uprights);
    const results = await build('draft', [soft], { angle: 5 }, END);
    const [area, perimeter, inset] = [800 - 4 * corner(4), 88 + 8 * PI, 10 * tan(PI / 36)];
    expectClosed(results, 10 * (area - (perimeter * inset) / 2 + (PI * inset ** 2) / 3), 10);
    expect(kindsOf(results[0]).filter((kind) => kind === 'cone')).toHaveLength(4);
  });

  test('widens a hole, and refuses a face across the pull', async () => {
    const wide = 3 + 10 * tan(PI / 36);
    const cone = (10 * PI * (9 + 3 * wide + wide ** 2)) / 3;
    expectClosed(await build('draft', [drilled], { angle: 5 }, [13, 10, 5]), BLOCK - cone, 7);
    await expect(build('draft', [block], {}, TOP)).rejects.toEqual(refusal(/across the direction/));
  });

  test('leans a free-form wall', async () => {
    const oval = mapCurvePoints(circle([0, 0, 0], 10), ([x, y]) => [2 * x, y, 0]);
    const results = await build('draft', [await one('extrude', [oval])], { angle: 5 }, [0, 10, 5]);
    const inset = 10 * tan(PI / 36);
    expectClosed(results, 10 * (200 * PI - (curveLength(oval) * inset) / 2 + (PI * inset ** 2) / 3), 3, 4);
  });
});

describe('a shaft', () => {
  const SHAFT = 4000 * PI;
  const shaft = rod([0, 0, 0], 10, 40);
  /** Turns a profile of radii and heights about the Z axis. */
  const lathed = (...profile: number[]) => one('revolve', [polygon(upright(...profile))]);

  /** The volume that two cylinders at right angles share, by the midpoint rule with y = r sin t. */
  function shared(outer: number, r: number) {
    const angles = Array.from({ length: 64 }, (_, i) => ((i + 0.5) / 64 - 0.5) * PI);
    const slices = angles.map((t) => 4 * (r * Math.cos(t)) ** 2 * Math.sqrt(outer ** 2 - (r * Math.sin(t)) ** 2));
    return (slices.reduce((a, b) => a + b) * PI) / 64;
  }

  test('with a hole through its seam can be edited', async () => {
    const pin = await one('cylinder', [], {
      origin: [-20, 0, 20],
      normal: [1, 0, 0],
      xAxis: [0, 1, 0],
      radius: 2,
      height: 40,
    });
    const pinned = await one('difference', [shaft, pin]);
    expectClosed(await build('moveFaces', [pinned], { offset: [0, 0, 10] }, [0, 2, 20]), SHAFT - shared(10, 2), 4);
    expectClosed(await build('turnFaces', [pinned], { angle: 30 }, [0, 2, 20]), SHAFT - shared(10, 2), 4);
    expectClosed(await build('setDiameter', [pinned], { diameter: 24 }, [0, 10, 5]), 1.44 * SHAFT - shared(12, 2), 4);
  }, 60_000);

  test('loses a groove by a pick on its floor, and a collar by all its faces', async () => {
    const banded = (radius: number) => lathed(0, 0, 10, 0, 10, 20, radius, 20, radius, 23, 10, 23, 10, 40, 0, 40);
    expectClosed(await build('removeFaces', [await banded(8)], {}, [0, 8, 21]), SHAFT, 3);
    expectClosed(await build('removeFaces', [await banded(14)], {}, [0, 14, 21], [0, 12, 20], [0, 12, 23]), SHAFT, 3);
  });

  test('is not parted where a groove was cut into it', async () => {
    const ring = await one('difference', [rod([0, 0, 10], 12, 3), rod([0, 0, 0], 8, 40)]);
    expectClosed(await build('removeFaces', [await one('difference', [shaft, ring])], {}, [0, 8, 11]), SHAFT, 3);
  });

  test('between two plates leaves them with a warning', async () => {
    const plates = [0, 35].map((z) => box([-20, -20, z], [40, 40, 5]));
    const before = createDocument();
    const id = addObject(before, await one('union', [shaft, ...plates]), { name: 'Spool' });
    const { warnings } = await applyStep(before, 'removeFaces', [id], {}, { at: [[0, 10, 20]] });
    expect(warnings).toMatchObject([{ message: expect.stringContaining('separate pieces') }]);
  });

  test('loses a groove in its bore', async () => {
    const bush = await lathed(5, 0, 10, 0, 10, 40, 5, 40, 5, 23, 7, 23, 7, 20, 5, 20);
    expectClosed(await build('removeFaces', [bush], {}, [0, 7, 21]), 0.75 * SHAFT, 4);
  });
});

describe('extruding on a solid', () => {
  const outline = circle([10, 10, 10], 4);

  test.each([5, -5])('by %d adds or cuts', async (distance) => {
    expectClosed(await build('extrudeOnSolid', [block, outline], { distance }), BLOCK + 16 * PI * distance, 8);
  });

  test.each([5, -5])('by %d goes out of or into an underside and an end', async (distance) => {
    for (const drawn of [circle([10, 10, 0], 4), circleCurve(planeFromNormal([0, 10, 5], [1, 0, 0]), 4)])
      expectClosed(await build('extrudeOnSolid', [block, drawn], { distance }), BLOCK + 16 * PI * distance, 8);
  });

  test('refuses to change nothing', async () => {
    await expect(build('extrudeOnSolid', [block, outline], { mode: 'cut' })).rejects.toEqual(refusal(/misses/));
  });
});

describe('a variable fillet', () => {
  const edge: Vec3 = [20, 0, 10];

  test.each([0, 40])('grows from the end at x = %d', async (x) => {
    const results = await build('variableFillet', [block], { start: 1, end: 4, from: [x, 0, 10] }, edge);
    expectClosed(results, BLOCK - (40 * corner(1) * (1 + 4 + 16)) / 3, 7, 4);
    expect(closestPointOnFaces(results[0].faces, [x, 0, 10]).distance).toBeCloseTo(Math.SQRT2 - 1, 2);
  });

  test('swings round a closed edge', async () => {
    const post = rod([0, 0, 0], 10, 10);
    const [{ faces }] = await build('variableFillet', [post], { start: 1, end: 3, from: [0, 10, 10] }, [10, 0, 10]);
    const radii = ground(0, 10, 10, 0, 0, -10).map(([x, y]) => closestPointOnFaces(faces, [x, y, 10]).distance);
    expect(radii.map((gap) => gap / (Math.SQRT2 - 1))).toEqual([1, 2, 3].map((r) => expect.closeTo(r, 1)));
  });
});

test('the end of a saved bracket grows, with its holes in place', async () => {
  const { objects } = readProject(readFileSync('test/fixtures/solids/bracket-push-face.batten'));
  const { faces } = objects[4];
  const end = faces.find((face) => innerSample(face).point[0] > 59.9);
  const results = await build('push', [{ kind: 'nurbs', faces }], { distance: 3 }, innerSample(end).point);
  expectClosed(results, volumeOf({ faces }) + 3 * faceArea(end), faces.length);
});
