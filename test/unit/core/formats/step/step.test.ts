import { readFileSync } from 'node:fs';
import { PLAIN_MATERIAL } from '@batten/core/document/create';
import { validateDocument } from '@batten/core/document/schema/validate';
import { decodeString, encodeString } from '@batten/core/formats/step/strings';
import { writeModel } from '@batten/core/formats/write-model';
import { WORLD_XY } from '@batten/core/math/plane';
import { faceBounds } from '@batten/core/shell/bounds';
import { facesOfShape, openEdgesOf, simpleShapes } from '@batten/core/solid/brep/walk';
import { withOpenCascade } from '@batten/core/solid/open-cascade/with-open-cascade';
import { booleanOf } from '@batten/core/solid/operations/boolean';
import { isValid } from '@batten/core/solid/operations/checks';
import { curveLength } from '@batten/core/spline/curve/length';
import { circleCurve } from '@batten/core/spline/curve/primitives';
import { coneSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { measureLimit } from '@batten/core/subdivision/limit/measure';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, textOf, writeAndRead } from '../../../../support/model-files';
import { cubeMesh, curveObject } from '../../../../support/scenes';
import { ball, bodyFrom, box, capped, documentOf, expectSolid, rod, tube } from '../../../../support/solids';

const { PI } = Math;
const cube = box([0, 0, 0], [1, 2, 3]);
const stepOf = async (...geometries) => textOf(await writeModel(documentOf(...geometries), 'model.step'));
const boundsOf = ({ faces }) =>
  Object.values(faceBounds(faces))
    .flat()
    .map((x) => Math.round(1e6 * x) / 1e6 + 0);

/** As most CAD programs write it. */
const withoutTrimCurves = (text: string) =>
  text.replace(/(?:SURFACE|SEAM)_CURVE\('',(#\d+).*/g, "SURFACE_CURVE('',$1,(),.CURVE_3D.);");

/** Open CASCADE's own reading of the whole file, with nothing of Batten's reader. */
function readByKernel(text: string) {
  return withOpenCascade(
    (session) => {
      const { oc } = session;
      oc.FS.writeFile('/test.step', text);
      const reader = session.own(new oc.STEPControl_Reader());
      reader.ReadFile('/test.step');
      reader.TransferRoots();
      const [shape, properties] = [session.own(reader.OneShape()), session.own(new oc.GProp_GProps())];
      oc.BRepGProp.VolumeProperties(shape, properties, 1e-7, false, false);
      const received = session.receive(shape);
      return {
        valid: isValid(session, shape),
        parts: simpleShapes(received).map(({ type }) => type),
        surfaces: facesOfShape(received).map(({ surface }) => surface.type),
        openEdges: openEdgesOf(facesOfShape(received)).length,
        volume: properties.Mass(),
      };
    },
    () => undefined,
  );
}

describe('writing', () => {
  const solid = (volume: number) => ({
    valid: true,
    parts: ['solid'],
    openEdges: 0,
    volume: expect.closeTo(volume, 2),
  });

  it('gives another kernel a cylinder as one solid whose faces share edges', async () => {
    const text = await stepOf(rod([0, 0, 0], 2, 5));
    expect(await readByKernel(text)).toEqual({ ...solid(20 * PI), surfaces: ['cylinder', 'plane', 'plane'] });
    expect(text.match(/EDGE_CURVE/g)).toHaveLength(3);
  });

  it('writes a creased cage as a solid with the volume of its limit surface', async () => {
    const cage = { kind: 'cage', ...boxCage([4, 5, 6]) };
    const [a, b] = cage.corners;
    const creased = { ...cage, creases: [[Math.min(a, b), Math.max(a, b), 2.5]] };
    expect(await readByKernel(await stepOf(creased))).toMatchObject(solid(measureLimit(creased).volume));
  });

  it('leaves no doubt which side of a hole on its seam a sphere lies', async () => {
    const [ring] = await booleanOf('difference', [ball([0, 0, 0], 5)], [rod([-9, 0, 0], 3, 18, [1, 0, 0])]);
    const text = await stepOf({ kind: 'nurbs', ...ring });
    expect(await readByKernel(text)).toMatchObject({
      ...solid((256 / 3) * PI),
      surfaces: ['sphere', 'sphere', 'cylinder'],
    });
  });

  it('warns of a mesh that it leaves out, and refuses when there is nothing else', async () => {
    const warnings = [];
    await writeModel(documentOf(cube, cubeMesh()), 'model.step', { warn: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining('was left out')]);
    await expect(stepOf(cubeMesh())).rejects.toThrow('only meshes');
  });
});

describe('out and in again', () => {
  it('keeps solids, voids, open shells, curves, names and colours', async () => {
    const [hollow] = await booleanOf('difference', [box([0, 0, 0], [4, 4, 4])], [ball([2, 2, 2], 1)]);
    const names = [`It's "M8"; #1=('x',$);`, 'Line\nbreak \\ /* <b>', 'Träger 軸 🫖', 'Tube', 'Circle'];
    const geometries = [
      { kind: 'nurbs', ...hollow },
      capped(bodyFrom('', coneSurface(WORLD_XY, 3, 4))),
      bodyFrom('', torusSurface(WORLD_XY, 5, 2)),
      tube([20, 0, 0], 1, 2),
      curveObject(circleCurve(WORLD_XY, 7)),
    ];
    const document = documentOf(...geometries.map((geometry, i) => ({ ...geometry, name: names[i] })));
    document.materials[99] = { ...PLAIN_MATERIAL, color: '#336699' };
    Object.values(document.objects)[1].material = '99';

    const back = await writeAndRead(document, 'model.step');
    const { objects } = back;
    expect(back.notes).toEqual([]);
    validateDocument(back.document);
    expect(objects.map(({ name }) => name)).toEqual(names);
    expectSolid(objects[0], 64 - (4 / 3) * PI, { euler: 4 });
    expectSolid(objects[1], 12 * PI);
    expectSolid(objects[2], 40 * PI ** 2, { euler: 0 });
    expect(boundsOf(objects[3])).toEqual([19, -1, 0, 21, 1, 2]);
    expect(curveLength(objects[4].curve)).toBeCloseTo(14 * PI, 9);
    expect(back.document.materials[objects[1].material].color).toBe('#336699');
  });

  it.each([
    ['cm', 10],
    ['m', 1000],
    ['in', 25.4],
    ['ft', 304.8],
  ])('states the unit %s', async (units, millimetres) => {
    const cone = capped(bodyFrom('Cone', coneSurface(WORLD_XY, 3, 4, 1)));
    const { objects, document } = await writeAndRead({ ...documentOf(cone), units }, 'model.step');
    expect(document.units).toBe('mm');
    expectSolid(objects[0], (52 / 3) * PI * millimetres ** 3);
  });

  it('joins faces that come as parts of their own', async () => {
    const loose = cube.faces.map((face, index) => ({ ...cube, name: `Face ${index}`, faces: [face] }));
    const { objects } = await read(await stepOf(...loose), 'model.step');
    expect(objects).toHaveLength(1);
    expectSolid(objects[0], 6);
  });

  it('keeps any string', () => {
    const property = fc.property(fc.string({ unit: 'binary' }), (text) => {
      expect(encodeString(text)).toMatch(/^'[ -~]*'$/);
      expect(decodeString(encodeString(text).slice(1, -1))).toBe(text);
    });
    fc.assert(property);
    expect(decodeString('Gr\\X\\F6\\S\\_e \\PE\\\\S\\P')).toBe('Größe а');
  });
});

describe('reading', () => {
  // Written by Open CASCADE 7.6: a 10 x 20 x 30 mm block and a cone 40 mm up its z axis, as a subassembly that
  // is placed twice, once turned a quarter about x and moved 100 mm along it.
  it('places the parts of a nested assembly in inches, with their names', async () => {
    const { objects, document, notes } = await read(
      readFileSync('test/fixtures/step/assembly-in-inches.step'),
      'a.step',
    );
    expect(objects.map((object) => [object.name, document.groups[object.group].name, boundsOf(object)])).toEqual([
      ['Pin', 'Sub', [95, -52, -5, 105, -40, 5]],
      ["Träger 'A' 軸", 'Sub', [100, -30, 0, 110, 0, 20]],
      ['Pin', 'Sub', [-5, -5, 40, 5, 5, 52]],
      ["Träger 'A' 軸", 'Sub', [0, 0, 0, 10, 20, 30]],
    ]);
    expect(Object.keys(document.groups)).toHaveLength(2);
    expect(document.materials[objects[1].material].color).toBe('#ff0000');
    expect(notes[0].message).toContain('in inches');
  });

  it('places a mapped item, unless that is only a view of the part', async () => {
    const text = await stepOf(cube);
    const [, shape, origin, context] = /(#\d+)=ADVANCED_BREP_SHAPE_REPRESENTATION\('Box',\((#\d+).*,(#\d+)\);/.exec(
      text,
    );
    const placed = `#9001=CARTESIAN_POINT('',(10.,0.,0.));#9002=DIRECTION('',(0.,1.,0.));
      #9003=AXIS2_PLACEMENT_3D('',#9001,$,#9002);#9004=REPRESENTATION_MAP(${origin},${shape});
      #9005=MAPPED_ITEM('',#9004,#9003);#9006=SHAPE_REPRESENTATION('',(#9005),${context});`;
    const edited = text.replace(/(SHAPE_DEFINITION_REPRESENTATION\(#\d+),#\d+\);/, `$1,#9006);${placed}`);
    expect((await read(edited, 'a.step')).objects.map(boundsOf)).toEqual([[8, 0, 0, 10, 1, 3]]);
    const viewed = text.replace(
      /ENDSEC;\nEND/,
      (end) => placed.replace('SHAPE_REPRESENTATION', 'DRAUGHTING_MODEL') + end,
    );
    const { objects } = await read(viewed, 'a.step');
    expect(objects.map((object) => [object.name, boundsOf(object)])).toEqual([['Box', [0, 0, 0, 1, 2, 3]]]);
  });

  it('finds a slanted hole through a sphere in a file without trim curves', async () => {
    const [ring] = await booleanOf('difference', [ball([0, 0, 0], 5)], [rod([0, -9, -12], 2.8, 30, [0, 3, 4])]);
    const { objects } = await read(withoutTrimCurves(await stepOf({ kind: 'nurbs', ...ring })), 'a.step');
    expectSolid(objects, (4 / 3) * PI * (25 - 2.8 ** 2) ** 1.5, { euler: 0, digits: 5 });
    expect(objects[0].joinTolerance).toBeUndefined();
  });

  it('reads angles in degrees', async () => {
    const degrees = `(CONVERSION_BASED_UNIT('DEGREE',#9001) NAMED_UNIT(#9003) PLANE_ANGLE_UNIT());
      #9001=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(${PI / 180}),#9002);
      #9003=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);#9002=$&`;
    const text = (await stepOf(capped(bodyFrom('Cone', coneSurface(WORLD_XY, 4, 3, 1)))))
      .replace(/\(NAMED_UNIT\(\*\) PLANE_ANGLE_UNIT.*/, degrees)
      .replace(/(CONICAL_SURFACE.*,).*\)/, '$145.)');
    expectSolid((await read(withoutTrimCurves(text), 'a.step')).objects, 21 * PI);
  });

  it.each([
    ['a byte-order mark and Windows line ends', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}\0`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['comments', (text) => `/* it's; here */ ${text.replaceAll(';\n', '; /* #1=X(); */\n')}`],
    ['lines wrapped anywhere', (text) => text.replaceAll('\n', '').replace(/.{72}/g, '$&\n')],
  ])('reads a file with %s', async (_, vary) => {
    expectSolid((await read(vary(await stepOf(cube)), 'a.STP')).objects, 6);
  });

  it('says what is wrong with a damaged file', async () => {
    const text = await stepOf(cube);
    await expect(read('solid cube', 'a.step')).rejects.toThrow('does not begin with ISO-10303-21');
    await expect(read(text.split('\n').slice(0, 40).join('\n'), 'a.step')).rejects.toThrow(
      /line 40: The file is cut short/,
    );
    await expect(read(text.replace(/#1=.*\n/, ''), 'a.step')).rejects.toThrow(
      /line \d+: #\d+ refers to #1, which is not/,
    );
    await expect(read('ISO-10303-21;DATA;ENDSEC;END-ISO-10303-21;', 'a.step')).rejects.toThrow('holds no solids');
  });

  it('keeps the good parts beside a damaged one', async () => {
    const { objects, notes } = await read((await stepOf(cube, ball([9, 0, 0], 1))).replace(/#1=.*\n/, ''), 'a.step');
    expect(objects.map(({ name }) => name)).toEqual(['Ball']);
    expect(notes).toMatchObject([{ message: expect.stringContaining('Skipped a shape'), count: 1 }]);
  });

  it('converts once when told the units that the file states anyway', async () => {
    const bytes = readFileSync('test/fixtures/step/assembly-in-inches.step');
    const { objects } = await read(bytes, 'a.step', { units: 'in', targetUnits: 'mm' });
    expect(boundsOf(objects[3])).toEqual([0, 0, 0, 10, 20, 30]);
  });

  it('refuses an assembly that contains itself', async () => {
    const text = readFileSync('test/fixtures/step/assembly-in-inches.step', 'utf8');
    const [, sub] = /NEXT_ASSEMBLY_USAGE_OCCURRENCE\([^#]*(#\d+)/.exec(text);
    const looped = text.replace(/ENDSEC;\s*END/, `#9001=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${sub},${sub},$);$&`);
    await expect(read(looped, 'a.step')).rejects.toThrow('contains itself');
  });
});
