import { readFileSync } from 'node:fs';
import { FORMAT_VERSION, migrate } from '@batten/core/document/migrations';
import { asShell, isShell, shellFaces } from '@batten/core/document/shell-geometry';
import { readProject } from '@batten/core/formats/project/read-project';
import { projectJsonSchema } from '@batten/core/formats/project/schema';
import { writeProject } from '@batten/core/formats/project/write-project';
import { hasWholeTopology } from '@batten/core/shell/topology';
import { describe, expect, it } from 'vitest';
import { objectsOf, read } from '../../../support/model-files';
import { box } from '../../../support/shells/builders';
import { documentOf } from '../../../support/solids';

const fixture = (version: number) => readFileSync(`test/fixtures/projects/version-${version}.batten`);
const current = fixture(FORMAT_VERSION).toString();

describe('project files', () => {
  it.each(Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1))('opens the saved file of version %i', (version) => {
    const kinds = Object.values(readProject(fixture(version)).objects).map(({ kind }) => kind);
    expect(new Set(kinds)).toEqual(new Set(['curve', 'nurbs', 'bezierSet', 'cage', 'mesh']));
  });

  it('gives a project of version 1 its topology, and changes no surface', () => {
    const before = JSON.parse(fixture(1).toString()).document.objects;
    for (const object of Object.values(readProject(fixture(1)).objects).filter(isShell)) {
      expect(hasWholeTopology(asShell(object))).toBe(true);
      expect(object).not.toHaveProperty('joinTolerance');
      expect(shellFaces(object)).toMatchObject(shellFaces(before[object.id]));
    }
  });

  it('stores the topology of faces that a caller gave without one', () => {
    const saved = JSON.parse(
      Buffer.from(writeProject(documentOf({ kind: 'nurbs', faces: box([3, 2, 1]) }))).toString(),
    );
    const [{ topology, faces }] = Object.values(saved.document.objects);
    expect([new Set(faces.map(({ id }) => id)).size, topology.edges.length, topology.vertices.length]).toEqual([
      6, 12, 8,
    ]);
  });

  it('writes what it read, byte for byte', () => {
    expect(Buffer.from(writeProject(readProject(fixture(FORMAT_VERSION)))).toString()).toBe(current);
  });

  it('reads one that an editor saved again', async () => {
    const edited = `\ufeff${JSON.stringify(JSON.parse(current), null, '\t').replaceAll('\n', '\r\n')}\0`;
    expect((await read(Buffer.from(edited, 'utf16le'), 'A.BATTEN')).document).toEqual(JSON.parse(current).document);
  });

  it('has the JSON Schema in docs; `npx vitest run -u` rewrites it', async () => {
    await expect(`${JSON.stringify(projectJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
      '../../../../docs/batten.schema.json',
    );
  });

  it('runs the migrations from the version of the file on', () => {
    const migrations = [(text) => `${text} 2`, (text) => `${text} 3`];
    expect([1, 2, 3].map((version) => migrate('at', version, migrations))).toEqual(['at 2 3', 'at 3', 'at']);
  });

  it.each([
    ['{"format":"batten","version":99,"scenes":[]}', 'a.batten: This project is in format version 99'],
    ['{"version":1}', 'not a Batten project'],
    ['v 1 2 3', 'not a Batten project'],
    [current.split('\n').slice(0, 4).join('\n'), 'a.batten, line 4: The project is damaged: it ends too early.'],
    [current.replace('"nextId":', '"nextId":x'), 'a.batten, line 4: The project is damaged: it is not valid JSON.'],
  ])('refuses a file by its cause', (text, message) => expect(read(text, 'a.batten')).rejects.toThrow(message));
});

describe('saving', () => {
  it.each([
    ['cage', (cage) => (cage.points[4] = NaN), 'in the object "Cube", points[4] must be a finite number'],
    ['cage', (cage) => (cage.corners[0] = 8), 'refers to point 8, but has only 8'],
    ['cage', (cage) => cage.corners.pop(), 'has 23 corners where 24 are needed'],
    ['cage', (cage) => cage.creases.push([0, 99, 1]), 'refers to point 99'],
    ['cage', (cage) => (cage.layer = '77'), 'has no layer 77'],
    ['mesh', (mesh) => (mesh.faceMaterials[0] = '77'), 'material of one face'],
    ['mesh', (mesh) => (mesh.uvs.indices[0] = 0.5), 'must be a whole number'],
    ['nurbs', (nurbs) => nurbs.faces[0].surface.knotsU.reverse(), 'faces[0].surface has knots that decrease'],
    ['nurbs', (nurbs) => (nurbs.faces[0].loops[0].curves[0].weights[1] = 0), 'must be a positive number'],
    ['nurbs', (nurbs) => (nurbs.topology.edges[0].end = 99), 'refers to vertex 99'],
    ['bezierSet', (set) => set.patches[0].indices.pop(), 'has 5 indices where 6 are needed'],
    ['curve', (curve) => curve.curve.points.push(0, 0, 0), 'coordinates where'],
  ] as const)('refuses a broken %s', (kind, spoil, message) => {
    const document = readProject(fixture(FORMAT_VERSION));
    spoil(objectsOf({ document }, kind)[0]);
    expect(() => writeProject(document)).toThrow(message);
  });

  it('takes no subdivision curve that could not be drawn', () => {
    expect(() => readProject(Buffer.from(current.replace('"arity":2', '"arity":1e9')))).toThrow(/curve.arity/);
  });

  it('takes no picture from an address', () => {
    const text = current.replace('data:image/png;base64,', 'file:picture.png?');
    expect(() => readProject(Buffer.from(text))).toThrow(/must be a data URL/);
  });
});
