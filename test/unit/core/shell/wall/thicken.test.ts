import type { Vec3 } from '@batten/core/math/vec3';
import { thickenBody } from '@batten/core/solid/operations/thicken';
import { bodyOf } from '@batten/core/steps/body-of';
import { describe, expect, it } from 'vitest';
import { mouseCage } from '../../../../support/mouse-cage';
import { ball, box, tube } from '../../../../support/solids';
import { after, expectValid, faceNear, TOLERANCE } from '../../../../support/walls';

const { PI } = Math;
const block = box([0, 0, 0], [30, 20, 10]);
const sheet = (...faces: number[]) => ({ name: 'Sheet', faces: faces.map((face) => block.faces[face]) });
const thickened = (body, thickness: number, side, tolerance = TOLERANCE) =>
  thickenBody(body, { thickness, side, tolerance });

describe('Thicken', () => {
  it.each([
    ['a plate', sheet(1), 'both', 1200],
    ['a folded sheet', sheet(1, 2), 'front', 30 * (60 + 4)],
    ['a folded sheet', sheet(1, 2), 'back', 30 * (60 - 4)],
    ['a folded sheet', sheet(1, 2), 'both', 30 * 60],
    ['a tray', sheet(1, 2, 3, 4, 5), 'front', 34 * 24 * 12 - 6000],
    ['a tube', tube([0, 0, 0], 4, 30), 'both', 2 * PI * 4 * 30 * 2],
    ['a closed box', block, 'front', 34 * 24 * 14 - 6000],
    ['a ball', ball([0, 0, 0], 10), 'back', (4 / 3) * PI * (1000 - 512)],
  ])('makes a solid of %s', (_, body, side, volume) => {
    expectValid(thickened(body, 2, side).shells[0], volume);
  });

  it('makes a sharp corner inside a bend that is tighter than the wall', async () => {
    const body = await after('fillet', block, { radius: 1 }, [15, 0, 10]);
    const places: Vec3[] = [
      [15, 10, 10],
      [15, 0, 10],
      [15, 0, 5],
    ];
    const bent = { name: 'Bent', faces: places.map((place) => body.faces[faceNear(body, place)]) };
    expectValid(thickened(bent, 2, 'back').shells[0], 30 * (56 - (1 - PI / 4)));
  });

  it('closes an open cage with a crease', () => {
    const cage = mouseCage();
    const holes = cage.corners.flatMap((vertex, i) => (cage.points[3 * vertex] > 45 ? Math.floor(i / 4) : []));
    const { shells, deviation } = thickened(bodyOf({ ...cage, holes: [...new Set(holes)] }), 2, 'back');
    expectValid(shells[0]);
    expect(deviation).toBeLessThan(TOLERANCE);
  });

  it('fits a free-form wall to the tolerance', () => {
    const points = [-10, 10].flatMap((y) => [-10, y, 10, 0, y, -10, 10, y, 10]);
    const surface = { degreeU: 2, degreeV: 1, knotsU: [0, 0, 0, 1, 1, 1], knotsV: [0, 0, 1, 1], points };
    const { shells, deviation } = thickened({ name: 'Trough', faces: [{ surface, loops: [] }] }, 2, 'back', 1e-6);
    expect(deviation).toBeGreaterThan(1e-8);
    expect(deviation).toBeLessThan(1e-6);
    // Steiner's formula for z = x² / 10: the length times the thickness, and a sector for the total turn.
    const section = 2 * (10 * Math.sqrt(5) + 5 * Math.asinh(2)) + 4 * Math.atan(2);
    expectValid(shells[0], 20 * section);
    expect(() => thickened({ name: 'Trough', faces: [{ surface, loops: [] }] }, 6, 'front')).toThrow(
      /would fold where the surface bends with radius 5\.\d/,
    );
  });
});
