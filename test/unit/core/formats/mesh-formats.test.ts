import { WebIO } from '@gltf-transform/core';
import { strFromU8, unzipSync } from 'fflate';
import { validateBytes } from 'gltf-validator';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { describe, expect, it } from 'vitest';
import { addObject, createDocument } from '@batten/core/document/create';
import type { Geometry, ModelDocument } from '@batten/core/document/types';
import { writeMeshes } from '@batten/core/formats/write-model';
import { meshDocument } from '@batten/core/service/mesh-document';
import { fixtureText, objectsOf, read, readFixture, textOf } from '../../../support/model-files';
import { polygonFacts, polygonsOf } from '../../../support/polygon-facts';

async function written(document: ModelDocument, name: string, tolerance = 0.01) {
  const warnings: string[] = [];
  const file = await writeMeshes(meshDocument(document, { tolerance, angle: 30 }), name, {
    warn: (text) => warnings.push(text),
  });
  return { ...file, warnings };
}

function documentOf(...geometries: Geometry[]) {
  const document = createDocument();
  for (const geometry of geometries) addObject(document, geometry, { name: '"a" <b> & c\n' });
  return document;
}

const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [0, 3, 2],
  [1, 2, 3],
];
/** Its volume is 1. */
const wedge = (x = 0): Geometry => ({
  kind: 'mesh',
  ...polygonsOf(
    [
      [x, 0, 0],
      [x + 1, 0, 0],
      [x, 2, 0],
      [x, 0, 3],
    ],
    FACES,
  ),
});

/** As a slicer sees it: read by another program, with only equal coordinates as one vertex. */
function slicerFacts(bytes: Uint8Array) {
  const xyz = new STLLoader().parse(bytes.slice().buffer).getAttribute('position').array;
  const keys = Array.from({ length: xyz.length / 3 }, (_, i) => xyz.slice(3 * i, 3 * i + 3).join());
  const distinct = [...new Set(keys)];
  const points = distinct.flatMap((key) => key.split(',').map(Number));
  return polygonFacts({
    points,
    corners: keys.map((key) => distinct.indexOf(key)),
    faceSizes: Array(keys.length / 3).fill(3),
  });
}

describe('STL', () => {
  it('keeps coordinates and signed volume, in and out', async () => {
    const { bytes } = await written((await readFixture('wedge.stl')).document, 'a.stl');
    expect(slicerFacts(bytes)).toMatchObject({
      openEdges: 0,
      euler: 2,
      volume: expect.closeTo((2.5 * 1.25 * 3.5) / 6, 12),
    });
    const [mesh] = objectsOf(await read(bytes, 'a.stl'), 'mesh');
    expect(mesh.points).toEqual([0, 0, 0, 0, 1.25, 0, 2.5, 0, 0, 0, 0, 3.5]);
  });

  it('stays closed where 32 bits would merge two vertices', async () => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 2, 0],
      [0, 0, 3],
      [1 + 1e-12, 0, 0],
    ];
    const mesh = polygonsOf(points, [...FACES.slice(0, 3), [1, 2, 4], [2, 3, 4], [3, 1, 4]]);
    const { bytes } = await written(documentOf({ kind: 'mesh', ...mesh }), 'a.stl');
    expect(slicerFacts(bytes)).toMatchObject({
      vertices: 5,
      faces: 6,
      openEdges: 0,
      repeatedSides: 0,
      volume: expect.closeTo(1, 5),
    });
  });

  it('keeps solids that touch apart', async () => {
    const { bytes } = await written(documentOf(wedge(), wedge(1)), 'a.stl');
    expect(slicerFacts(bytes)).toMatchObject({ vertices: 8, openEdges: 0, euler: 4 });
  });

  it('becomes text, with every digit, far from the origin', async () => {
    const { bytes, warnings } = await written(documentOf(wedge(1e6 + 0.01)), 'a.stl');
    expect(warnings).toEqual([expect.stringContaining('written as text')]);
    expect(objectsOf(await read(bytes, 'a.stl'), 'mesh')[0].points[0]).toBe(1e6 + 0.01);
  });

  it('says where a mesh is open', async () => {
    const { warnings } = await written(
      documentOf({
        kind: 'mesh',
        ...polygonsOf(
          [
            [1, 1, 1],
            [2, 0, 0],
            [0, 2, 0],
          ],
          [[0, 1, 2]],
        ),
      }),
      'a.stl',
    );
    expect(warnings).toEqual([expect.stringContaining('is not closed (3 edges open), for example at (1, 1, 1)')]);
  });

  it('reads a binary file that starts with "solid", is cut short or has bytes to spare', async () => {
    const { bytes } = await written(documentOf(wedge()), 'a.stl');
    bytes.set(Buffer.from('solid wedge\n'));
    const faces = async (content: Uint8Array) => objectsOf(await read(content, 'a.stl'), 'mesh')[0].faceSizes.length;
    expect([await faces(bytes), await faces(Buffer.concat([bytes, Buffer.from('\r\n')]))]).toEqual([4, 4]);
    expect((await read(bytes.subarray(0, -20), 'a.stl')).notes[0].message).toBe(
      'The file announces 4 facets and holds 3.',
    );
  });

  it('reads text in capitals, with several solids and a bad facet', async () => {
    const text = fixtureText('wedge.stl');
    const model = await read(
      text.toUpperCase() + text.replace('normal 0 0 0', 'normal nan nan nan').replace('2.5', 'x'),
      'a.stl',
    );
    expect(objectsOf(model, 'mesh').map(({ name, faceSizes }) => [name, faceSizes.length])).toEqual([
      ['WEDGE', 4],
      ['Wedge', 3],
    ]);
    expect(model.notes).toMatchObject([{ lines: [36] }]);
  });
});

describe('3MF', () => {
  const modelOf = async (document: ModelDocument) => {
    const files = unzipSync((await written(document, 'a.3mf')).bytes);
    expect(Object.keys(files)).toEqual(['[Content_Types].xml', '_rels/.rels', '3D/3dmodel.model']);
    return strFromU8(files['3D/3dmodel.model']);
  };
  const numbers = (xml: string, pattern: RegExp) =>
    [...xml.matchAll(pattern)].flatMap((match) => match.slice(1).map(Number));

  it('holds a closed mesh, its units and its plain name, even from loose triangles', async () => {
    const { points } = wedge(0.1) as { points: number[] };
    const loose = polygonsOf(
      FACES.flat().map((i) => points.slice(3 * i, 3 * i + 3)),
      FACES.map((_, f) => [3 * f, 3 * f + 1, 3 * f + 2]),
    );
    const xml = await modelOf({ ...documentOf({ kind: 'mesh', ...loose }), units: 'in' });
    const mesh = {
      points: numbers(xml, /x="(.*?)" y="(.*?)" z="(.*?)"/g),
      corners: numbers(xml, /v1="(.*?)" v2="(.*?)" v3="(.*?)"/g),
      faceSizes: [3, 3, 3, 3],
    };
    expect(polygonFacts(mesh)).toMatchObject({ vertices: 4, openEdges: 0, volume: expect.closeTo(1, 14) });
    expect(xml).toContain('unit="inch"');
    expect(xml).toContain('name="&quot;a&quot; &lt;b&gt; &amp; c"');
  });

  it('colours faces by their materials', async () => {
    const xml = await modelOf((await readFixture('polygons.obj')).document);
    expect(xml.match(/#[0-9A-F]{6}/g)).toEqual(['#CC9933', '#FF0000']);
    expect(numbers(xml, /p1="(.*?)"/g)).toEqual([1, 1]);
  });
});

describe('GLB', () => {
  it.each(['polygons.obj', 'free-form.obj', 'cage.obj'])('of %s is clean under the Khronos validator', async (name) => {
    const { issues } = await validateBytes((await written((await readFixture(name)).document, 'a.glb')).bytes);
    expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  });

  it('keeps its digits far from the origin', async () => {
    const [node] = (await new WebIO().readBinary((await written(documentOf(wedge(1e6 + 0.01)), 'a.glb')).bytes))
      .getRoot()
      .listNodes();
    const [least] = node.getMesh().listPrimitives()[0].getAttribute('POSITION').getMin([]);
    expect(node.getTranslation()[0] + least).toBeCloseTo(1e6 + 0.01, 6);
  });
});

describe('OBJ meshes', () => {
  it('shares the vertices of a capped cylinder, and still shades its rim sharp', async () => {
    const [mesh] = objectsOf(
      await read((await written((await readFixture('can.obj')).document, 'a.obj')).bytes),
      'mesh',
    );
    expect(polygonFacts(mesh)).toMatchObject({
      openEdges: 0,
      repeatedSides: 0,
      euler: 2,
      volume: expect.closeTo(2 * Math.PI, 0.7),
    });
    const heights = mesh.normals.indices.map(
      (index) => Math.abs(Math.round(1e6 * mesh.normals.values[3 * index + 2])) / 1e6,
    );
    expect(new Set(heights)).toEqual(new Set([0, 1]));
  });

  it('writes curves as lines within the tolerance', async () => {
    const arc = {
      degree: 2,
      knots: [0, 0, 0, 1, 1, 1],
      points: [1, 0, 0, 1, 1, 0, 0, 1, 0],
      weights: [1, Math.SQRT1_2, 1],
    };
    const file = await written(documentOf({ kind: 'curve', curve: { form: 'nurbs', ...arc } }), 'a.obj', 1e-3);
    const [{ points, lines }] = objectsOf(await read(textOf(file)), 'mesh');
    for (const i of lines[0].slice(1)) {
      expect(Math.hypot(points[3 * i] + points[3 * i - 3], points[3 * i + 1] + points[3 * i - 2]) / 2).toBeGreaterThan(
        0.999,
      );
    }
    expect(points.slice(-3)).toEqual([0, 1, 0]);
  });
});
