import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { boxFaces, cappedFaces } from '@batten/core/shell/construct/primitives';
import { boxCenter, boxOfPoints } from '@batten/core/math/box';
import { distance, type Vec3 } from '@batten/core/math/vec3';
import { boundedName } from '@batten/core/shell/face-ids';
import { facesHolding, sourceAt, sourcesAt } from '@batten/core/shell/face-sources';
import { cageToShell } from '@batten/core/shell/from-cage/cage-to-shell';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { hasWholeTopology } from '@batten/core/shell/topology';
import type { Shell } from '@batten/core/shell/types';
import { blendEdges } from '@batten/core/solid/operations/blend';
import { booleanOf } from '@batten/core/solid/operations/boolean';
import { hollowBody } from '@batten/core/solid/operations/hollow';
import { planeAcross } from '@batten/core/solid/operations/section';
import { splitBody } from '@batten/core/solid/operations/split';
import { thickenBody } from '@batten/core/solid/operations/thicken';
import { cylinderSurface } from '@batten/core/spline/surface/primitives';
import { insertLoop } from '@batten/core/subdivision/edit/operations/insert-loop';
import { boxCage, planeCage } from '@batten/core/subdivision/edit/primitives';
import { faceEdges } from '@batten/core/subdivision/edit/queries';
import type { Cage } from '@batten/core/subdivision/types';
import { pointsOnFaces } from '@batten/core/solid/containment';
import { bodyOf as bodyOfObject } from '@batten/core/steps/body-of';
import { read } from '../../../support/model-files';
import { frameAt } from '../../../support/solids';

const block = (corner: Vec3, size: Vec3, label?: string) => ({
  name: 'Block',
  label,
  faces: boxFaces(frameAt(corner), size),
});
const named = (shell: Shell) => ({ name: 'Part', ...shell });
const idsOf = ({ faces }: Shell) => faces.map(({ id }) => id).sort();
const faceAt = ({ faces }: Shell, point: Vec3) => {
  const found = closestPointOnFaces(faces, point);
  expect(found.distance).toBeLessThan(1e-5);
  return faces[found.face];
};
const idsAt = (shell: Shell, ...points: Vec3[]) => points.map((point) => faceAt(shell, point).id);
const sourceNear = ({ faces }: Shell, point: Vec3) => {
  const { face, u, v } = closestPointOnFaces(faces, point);
  return sourceAt(faces[face], u, v);
};
const painted = (body, materials: Record<string, string>) => ({
  ...body,
  faces: body.faces.map((face) => ({ ...face, material: materials[face.id] })),
});

describe.each([
  [10, 8, 6],
  [13, 7, 6.5],
])('the faces of a block of %d by %d by %d', (x, y, z) => {
  const body = block([0, 0, 0], [x, y, z]);

  it('keep their ids and materials through a chain of booleans', async () => {
    const slot = painted(block([4, -1, 3], [2, 10, 5], 'slot'), { bottom: '8' });
    const drill = { name: 'Drill', label: 'drill', faces: cappedFaces(cylinderSurface(frameAt([2, 4, 2]), 1, 9)) };
    const [slotted] = await booleanOf('difference', [painted(body, { top: '7' })], [slot]);
    const [part] = await booleanOf('difference', [named(slotted)], [drill]);
    expect(hasWholeTopology(part)).toBe(true);
    const places: Vec3[] = [
      [0.5, 1, z],
      [x - 1, 1, z],
      [5, 1, 3],
      [4, 1, 4],
      [3, 4, 4],
      [2, 4, 2],
      [1, 0, 1],
    ];
    expect(idsAt(part, ...places)).toEqual([
      'top',
      'top~2',
      'slot/bottom',
      'slot/left',
      'drill/side',
      'drill/start cap',
      'front',
    ]);
    expect(places.slice(0, 4).map((place) => faceAt(part, place).material)).toEqual(['7', '7', '8', undefined]);
    expect(facesHolding(part.faces, 'top')).toHaveLength(2);
  });

  it('answer for all that was merged into them', async () => {
    const [part] = await booleanOf('union', [body], [block([5, 0, 0], [x, 4, z], 'arm')]);
    expect(idsOf(part)).toEqual(['arm/back', 'arm/right', 'back', 'bottom', 'front', 'left', 'right', 'top']);
    expect(sourcesAt(faceAt(part, [x + 1, 1, z]), 0, 0)).toEqual(['top', 'arm/top']);
  });

  it('fall into pieces in order, with cuts named after the cutter', async () => {
    const pieces = await splitBody(body, [planeAcross([body], frameAt([0, 0, 2], [0, 0, x > 10 ? -1 : 1]))], {
      solid: true,
    });
    expect(pieces.map(idsOf)).toEqual([
      ['back', 'bottom', 'front', 'left', 'plane/cut', 'right'],
      ['back', 'front', 'left', 'plane/cut', 'right', 'top'],
    ]);
    expect(pieces.map((piece) => idsAt(piece, [1, 1, 2]))).toEqual([['plane/cut'], ['plane/cut']]);
  });

  it.each([
    ['fillet', 1 - Math.SQRT1_2],
    ['chamfer', 0.5],
  ] as const)('name a %s and its corners', async (kind, inset) => {
    const part = await blendEdges(painted(body, { top: '7', front: '7' }), { kind, size: 1 });
    const places: Vec3[] = [
      [3, inset, z - inset],
      [x - inset, y - inset, 3],
      [3, 3, z],
    ];
    expect(idsAt(part, ...places)).toEqual([`${kind}(front,top)`, `${kind}(back,right)`, 'top']);
    expect(places.map((place) => faceAt(part, place).material)).toEqual(['7', undefined, '7']);
    expect(part.faces[closestPointOnFaces(part.faces, [0, 0, z]).face].id).toBe('corner(front,left,top)');
  });

  it('name the inside and the border of a hollow', () => {
    const [open] = hollowBody(body, { thickness: 1, openings: [1], tolerance: 0.01 }).shells;
    expect(idsAt(open, [0.5, 3, z], [3, 3, 1], [3, 3, 0], [x - 1, 3, 3])).toEqual([
      'border(top)',
      'offset(bottom)',
      'bottom',
      'offset(right)',
    ]);
    const [sealed] = hollowBody(body, { thickness: 1, openings: [], tolerance: 0.01 }).shells;
    expect(idsAt(sealed, [3, 3, z], [3, 3, z - 1])).toEqual(['top', 'offset(top)']);
  });

  it.each([
    ['front', 1],
    ['back', -1],
  ] as const)('name a wall on their %s', (side, sign) => {
    const [wall] = thickenBody(
      { ...body, faces: body.faces.slice(1, 3) },
      { thickness: 1, side, tolerance: 0.01 },
    ).shells;
    const middle = z + sign / 2;
    expect(idsAt(wall, [3, 3, z], [3, 3, z + sign], [3, -sign, 3])).toEqual(['top', 'offset(top)', 'offset(front)']);
    expect(idsAt(wall, [0, 3, middle], [x, 3, middle], [3, y, middle])).toEqual([
      'border(top)',
      'border(top)~2',
      'border(top)~3',
    ]);
  });
});

describe('the faces of a cage', () => {
  const bodyOf = (cage: Cage) => named(cageToShell(cage));

  it('are found under a boolean and a fillet, also after reshaping and a new loop', async () => {
    const cage = boxCage([20, 20, 20], [2, 1, 1]);
    const [x, y, z] = boxCenter(boxOfPoints(cage.points));
    const reshaped = insertLoop(
      { ...cage, points: cage.points.map((value) => 1.05 * value) },
      faceEdges(cage, 0)[1],
    ).cage;
    const drill = {
      name: 'Drill',
      label: 'drill',
      faces: cappedFaces(cylinderSurface(frameAt([x + 4, y + 3, z]), 1.5, 30)),
    };
    const above: Vec3 = [x + 4, y + 3, z + 10];
    const top = sourceNear(bodyOf(cage), above);
    for (const before of [cage, reshaped].map(bodyOf)) {
      const [drilled] = await booleanOf('difference', [before], [drill]);
      for (const { point } of pointsOnFaces(before.faces, 30)) {
        if (closestPointOnFaces(drilled.faces, point).distance < 1e-6)
          expect(sourceNear(drilled, point)).toBe(sourceNear(before, point));
      }
      const rounded = await blendEdges(named(drilled), { kind: 'fillet', size: 0.3 });
      const blends = facesHolding(rounded.faces, `fillet(drill/side,${top})`);
      expect(blends.length).toBeGreaterThan(0);
      for (const { point } of pointsOnFaces(
        blends.map((face) => rounded.faces[face]),
        8,
      ))
        expect(distance(point, above)).toBeLessThan(6);
    }
  });

  it('have the same ids when a drilled and filleted pebble is swapped for a reshaped one', async () => {
    const load = async (name: string) => {
      const { document } = await read(readFileSync(`test/fixtures/solids/pebble-${name}.obj`), 'a.obj');
      return { ...bodyOfObject(Object.values(document.objects)[0]), label: name };
    };
    const parts: Shell[] = [];
    for (const name of ['body', 'reshaped']) {
      const [drilled] = await booleanOf('difference', [await load(name)], [await load('drill')]);
      parts.push(await blendEdges(named(drilled), { kind: 'fillet', size: 1.5 }));
    }
    const fillets = ({ faces }: Shell) =>
      faces
        .filter(({ id }) => id?.startsWith('fillet'))
        .map(({ id, surface }) => `${id} is ${boxCenter(boxOfPoints(surface.points))[2] > 20 ? 'above' : 'below'}`)
        .sort();
    expect(idsOf(parts[1])).toEqual(idsOf(parts[0]));
    expect(fillets(parts[0])).toHaveLength(2);
    expect(fillets(parts[1])).toEqual(fillets(parts[0]));
  });

  it('stay with the part of a plane that holds them, though its parameters change', async () => {
    const flat = bodyOf(planeCage([40, 10], [4, 1]));
    const pieces = await splitBody(
      flat,
      [planeAcross([flat, block([0, 0, -5], [40, 10, 10])], frameAt([12, 0, 0], [1, 0, 0]))],
      { solid: false },
    );
    const held = pieces.map(({ faces }) => [0, 1, 2, 3].filter((id) => facesHolding(faces, `f${id}`).length > 0));
    expect(held).toEqual([
      [0, 1],
      [1, 2, 3],
    ]);
  });
});

it('keeps names short and distinct however long the chain', () => {
  const names = ['top'];
  while (names.length < 200) names.push(boundedName(`fillet(${names.at(-1)},slot/left)`));
  expect(new Set(names).size).toBe(200);
  expect(Math.max(...names.map(({ length }) => length))).toBeLessThanOrEqual(48);
});
