import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addObject, createDocument } from '@batten/core/document/create';
import type { Geometry, SceneObject } from '@batten/core/document/types';
import { writeModel } from '@batten/core/formats/write-model';
import { flipFace } from '@batten/core/shell/face';
import { measureFace } from '@batten/core/shell/measure';
import { facesOfModel, measureModel, objectsOf, readFixture, textOf, writeAndRead } from '../../../support/model-files';
import { anyCurve, anySurface } from '../../../support/splines';

function documentOf(geometries: Geometry[], name = 'thing') {
  const document = createDocument();
  for (const geometry of geometries) addObject(document, geometry, { name });
  return document;
}

const shapeOf = ({ id, material, ...shape }: SceneObject) => shape;

describe('OBJ to project to OBJ', () => {
  it.each(['polygons.obj', 'cage.obj', 'free-form.obj'])('keeps %s', async (name) => {
    const first = await readFixture(name);
    const last = await writeAndRead((await writeAndRead(first.document, 'a.batten')).document, 'a.obj');
    expect(last.notes).toEqual([]);
    expect(last.document.materials).toEqual(first.document.materials);
    for (const kind of ['mesh', 'cage', 'curve', 'bezierSet'] as const)
      expect(objectsOf(last, kind)).toEqual(objectsOf(first, kind));
    expect(measureModel(last).area).toBeCloseTo(measureModel(first).area, 11);
    expect(facesOfModel(last).map(({ embedded }) => embedded)).toEqual(
      facesOfModel(first).map(({ embedded }) => embedded),
    );
  });

  it('keeps every number of any curve and surface', async () => {
    await fc.assert(
      fc.asyncProperty(anyCurve, anySurface, async (curve, surface) => {
        const document = documentOf([
          { kind: 'curve', curve: { form: 'nurbs', ...curve } },
          { kind: 'nurbs', faces: [{ surface, loops: [] }] },
        ]);
        const back = await writeAndRead(document, 'a.obj');
        const numbers = ({ weights, ...rest }) =>
          JSON.parse(
            JSON.stringify({ ...rest, weights: weights?.some((weight) => weight !== 1) ? weights : undefined }),
          );
        expect(objectsOf(back, 'curve')[0].curve).toEqual({ form: 'nurbs', ...numbers(curve) });
        expect(facesOfModel(back)[0].surface).toEqual(numbers(surface));
      }),
    );
  });

  it('keeps the front of a reversed, trimmed face', async () => {
    const face = flipFace(facesOfModel(await readFixture('free-form.obj'))[0]);
    const [back] = facesOfModel(await writeAndRead(documentOf([{ kind: 'nurbs', faces: [face] }]), 'a.obj'));
    expect(measureFace(back, [0, 0, 3]).volume).toBeCloseTo(8 - Math.PI / 2, 10);
  });

  it('keeps cages with different rules and a mesh apart in one file', async () => {
    const [cube] = objectsOf(await readFixture('cage.obj'), 'cage');
    const { points, faceSizes, corners } = cube;
    const document = documentOf([
      { ...cube, scheme: 'doo-sabin', midpointWeights: true, uvRule: 'all', smoothTriangles: true },
      { kind: 'mesh', points, faceSizes, corners, smoothingGroups: [0, 0, 1, 1, 1, 1] },
      { kind: 'mesh', points, faceSizes, corners },
      { ...cube, scheme: 'loop', boundary: 'none', creaseMethod: 'uniform', holes: [2], creases: [[0, 1, 0.1]] },
    ]);
    expect((await writeAndRead(document, 'a.obj')).objects.map(shapeOf)).toEqual(
      Object.values(document.objects).map(shapeOf),
    );
  });
});

describe('names in OBJ', () => {
  it.each([
    ['"Bow" <b>&amp;</b> 船', '"Bow" <b>&amp;</b> 船'],
    ['a\nv 9 9 9\r\ncsh x', 'a v 9 9 9 csh x'],
    ['path\\', 'path_'],
    ['# one #2', '_ one #2'],
    ['', 'unnamed'],
  ])('%j stays a name', async (name, expected) => {
    const triangle = { points: [0, 0, 0, 1, 0, 0, 0, 1, 0], faceSizes: [3], corners: [0, 1, 2] };
    const document = documentOf([{ kind: 'mesh', ...triangle }], name);
    document.materials[2] = { name, color: '#102030', roughness: 0.3, metalness: 0.7 };
    const back = await writeAndRead(document, 'my model #1.obj');
    expect(back.objects).toMatchObject([{ name: expected, ...triangle }]);
    expect(back.document.materials[back.objects[0].material]).toEqual({ ...document.materials[2], name: expected });
  });

  it('tells materials of one name apart', async () => {
    const { document } = await readFixture('polygons.obj');
    for (const material of Object.values(document.materials)) material.name = 'Same';
    const { companions } = await writeModel(document, 'a.obj');
    expect(textOf(companions[0]).match(/newmtl .*/g)).toEqual(['newmtl Same', 'newmtl Same_2']);
  });
});
