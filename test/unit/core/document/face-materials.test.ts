import { describe, expect, it } from 'vitest';
import { createDocument } from '@batten/core/document/create';
import { faceMaterialsOf, materialsUsedBy } from '@batten/core/document/face-materials';
import { extractObjects, insertDocument } from '@batten/core/document/organise/exchange';
import {
  addMaterial,
  assignFaceMaterial,
  assignMaterial,
  removeMaterial,
} from '@batten/core/document/organise/materials';
import { separateFaces, shellFaces } from '@batten/core/document/shell-geometry';
import type { ModelDocument } from '@batten/core/document/types';
import { writeMeshes, writeModel } from '@batten/core/formats/write-model';
import { PolygonDisplayer } from '@batten/core/mesh/display/polygon-displayer';
import { meshDocument } from '@batten/core/service/mesh-document';
import { facesToBezierSet } from '@batten/core/shell/bezier-set';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { WebIO } from '@gltf-transform/core';
import { strFromU8, unzipSync } from 'fflate';
import { objectsOf, writeAndRead } from '../../../support/model-files';
import { box, documentOf } from '../../../support/solids';

const RED = { name: 'Red', color: '#ff0000', roughness: 0.5, metalness: 0 };
const { faces } = box([0, 0, 0], [1, 2, 3]);
const { points, faceSizes, corners } = boxCage([1, 2, 3]);
const SHAPES = {
  nurbs: { kind: 'nurbs', faces },
  bezierSet: { kind: 'bezierSet', ...facesToBezierSet(faces) },
  mesh: { kind: 'mesh', points, faceSizes, corners },
};
const EXPECTED = ['Red', 'Default', 'Default', 'Red', 'Default', 'Default'];

function painted(kind) {
  const document = documentOf(structuredClone(SHAPES[kind]));
  addMaterial(document, { ...RED, name: 'Unused' });
  const red = addMaterial(document, RED);
  assignFaceMaterial(document, document.objects[3], [0, 3], red);
  return { document, red };
}

function namesOnFaces({ objects, materials }: ModelDocument) {
  const object = Object.values(objects)[0];
  return faceMaterialsOf(object)?.map((id) => materials[id ?? object.material].name);
}

describe.each(Object.keys(SHAPES))('the materials of single faces of a %s', (kind) => {
  it('come along into a document with other ids and units', () => {
    const copied = extractObjects(painted(kind).document, ['3']);
    expect(Object.values(copied.materials).map(({ name }) => name)).toEqual(['Default', 'Red']);
    const target = { ...createDocument(), units: 'in' as const, nextId: 20 };
    insertDocument(target, copied);
    expect(namesOnFaces(target)).toEqual(EXPECTED);
  });

  it('are cleared by assigning to the whole and by deleting the material', () => {
    const [assigned, removed] = [painted(kind), painted(kind)];
    assignMaterial(assigned.document, ['3'], '2');
    removeMaterial(removed.document, structuredClone(removed.document), removed.red);
    for (const { document } of [assigned, removed]) expect(materialsUsedBy(document.objects[3])).toEqual(['2']);
  });

  it.each(['a.obj', 'a.batten'])('are read back from %s', async (name) => {
    const { document } = await writeAndRead(painted(kind).document, name);
    expect(namesOnFaces(document)).toEqual(EXPECTED);
  });

  it('must exist', async () => {
    const { document, red } = painted(kind);
    delete document.materials[red];
    await expect(writeModel(document, 'a.batten')).rejects.toThrow(/material of one face/);
  });
});

it('sends a mesh to the window again when a face gets a material', () => {
  const displayer = new PolygonDisplayer();
  displayer.update(SHAPES.mesh);
  expect(displayer.update({ ...SHAPES.mesh, faceMaterials: ['2', '2', '2', '2', '2', '4'] }).chunks).toHaveLength(1);
});

describe('the materials of NURBS faces', () => {
  const { document, red } = painted('nurbs');

  it('stay on exploded faces', () => {
    const parts = separateFaces(objectsOf({ document }, 'nurbs')[0], [[0], [1]]);
    expect(parts.map((part) => shellFaces(part)[0].material)).toEqual([red, undefined]);
  });

  it('reach the triangles of mesh files', async () => {
    const scene = meshDocument(document, { tolerance: 0.1, angle: 30 });
    const glb = await new WebIO().readBinary((await writeMeshes(scene, 'a.glb')).bytes);
    const counts = glb
      .getRoot()
      .listMeshes()[0]
      .listPrimitives()
      .map((each) => [each.getMaterial()?.getName(), each.getIndices()?.getCount()]);
    expect(Object.fromEntries(counts)).toEqual({ Red: 12, Default: 24 });
    const model = strFromU8(unzipSync((await writeMeshes(scene, 'a.3mf')).bytes)['3D/3dmodel.model']);
    expect(model.match(/p1="1"/g)).toHaveLength(4);
    const obj = strFromU8((await writeMeshes(scene, 'a.obj')).bytes);
    const redRuns = obj.split('usemtl ').filter((run) => run.startsWith('Red'));
    expect(redRuns.join('').match(/^f /gm)).toHaveLength(4);
  });
});
