import { rotation, scaling, translation, type Affine } from '@batten/core/math/affine';
import type { Vec3 } from '@batten/core/math/vec3';
import { resurface } from '@batten/core/shell/resurface/resurface';
import type { FaceChange } from '@batten/core/shell/resurface/types';
import type { Shell } from '@batten/core/shell/types';
import { moveBody } from '@batten/core/solid/body';
import { booleanOf } from '@batten/core/solid/operations/boolean';
import { beforeAll, describe, expect, it } from 'vitest';
import { box, frameAt, rod } from '../../../support/solids';
import { after, expectValid, faceNear, TOLERANCE } from '../../../support/walls';

const { PI } = Math;
const [END, TOP, BORE, FILLET]: Vec3[] = [
  [30, 10, 5],
  [25, 10, 10],
  [13, 10, 5],
  [15, 0, 10],
];
/** What a fillet of radius 2 takes from each unit of an edge. */
const CORNER = 4 - PI;
const VOLUME = 6000 - 90 * PI - 30 * CORNER;
let plate: Shell;

beforeAll(async () => {
  const [drilled] = await booleanOf('difference', [box([0, 0, 0], [30, 20, 10])], [rod([10, 10, -5], 3, 30)]);
  plate = await after('fillet', drilled, { radius: 2 }, FILLET);
}, 60_000);

const changed = (place: Vec3, change: FaceChange) =>
  resurface(plate, new Map([[faceNear(plate, place), change]]), TOLERANCE).shell;
const moved = (place: Vec3, map: Affine) =>
  changed(place, { surface: moveBody(plate, map).faces[faceNear(plate, place)].surface });

describe('resurface', () => {
  it.each([25, -8])('pushes a face by %d, and keeps every name', (offset) => {
    const pushed = changed(END, { offset });
    expectValid(pushed, VOLUME + offset * (200 - CORNER));
    expect(pushed.faces.map(({ id }) => id).sort()).toEqual(plate.faces.map(({ id }) => id).sort());
    expect(pushed.faces[faceNear(pushed, BORE)].surface).toBe(plate.faces[faceNear(plate, BORE)].surface);
  });

  it('drafts a face', () => {
    expectValid(moved([15, 20, 5], rotation([0, 20, 0], [1, 0, 0], 0.1)), VOLUME - 30 * 50 * Math.tan(0.1));
  });

  it('moves and widens a hole', () => {
    expectValid(changed(BORE, { offset: -2 }), VOLUME - 160 * PI);
    expectValid(moved(BORE, scaling([2, 2, 2], frameAt([10, 10, 5]))), VOLUME - 270 * PI);
    const slid = moved(BORE, translation([12, 2, 0]));
    expectValid(slid, VOLUME);
    expect(slid.faces[faceNear(slid, [22, 12, 5])].id).toBe(plate.faces[faceNear(plate, BORE)].id);
  });

  it('removes a hole or a fillet, and heals the gap', () => {
    expectValid(changed(BORE, { removed: true }), VOLUME + 90 * PI);
    expectValid(changed(FILLET, { removed: true }), VOLUME + 30 * CORNER);
  });

  it('refuses to part a face from its fillet', () => {
    expect(() => changed(TOP, { offset: 1 })).toThrow('no longer meet');
  });
});
