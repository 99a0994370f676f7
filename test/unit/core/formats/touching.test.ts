import { WebIO } from '@gltf-transform/core';
import { strFromU8, unzipSync } from 'fflate';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { describe, expect, test } from 'vitest';
import { weldTriangles } from '@batten/core/mesh/weld';
import { writeMeshes } from '@batten/core/formats/write-model';
import { checkMesh } from '@batten/core/mesh/check';
import { splitIntoShells } from '@batten/core/shell/join/split-into-shells';
import { meshDocument } from '@batten/core/service/mesh-document';
import { box, documentOf } from '../../../support/solids';

const triples = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((each) => each.slice(1).map(Number));

/** The coordinates of every corner of every triangle. */
const READERS = {
  obj(bytes) {
    const points = triples(strFromU8(bytes), /^v (\S+) (\S+) (\S+)/gm);
    return triples(strFromU8(bytes), /^f (\d+)\S* (\d+)\S* (\d+)/gm).flatMap((f) => f.flatMap((i) => points[i - 1]));
  },
  stl: (bytes) => new STLLoader().parse(bytes.slice().buffer).attributes.position.array,
  '3mf'(bytes) {
    const text = strFromU8(unzipSync(bytes)['3D/3dmodel.model']);
    const points = triples(text, /x="(\S+)" y="(\S+)" z="([^"]+)"/g);
    return triples(text, /v1="(\d+)" v2="(\d+)" v3="(\d+)"/g).flatMap((f) => f.flatMap((i) => points[i]));
  },
  async glb(bytes) {
    const [primitive] = (await new WebIO().readBinary(bytes)).getRoot().listMeshes()[0].listPrimitives();
    return [...primitive.getIndices().getArray()].flatMap((i) => primitive.getAttribute('POSITION').getElement(i, []));
  },
};

describe.each([
  ['along an edge', [1, 1, 0]],
  ['at a point', [1, 1, 1]],
])('an object that touches itself %s', (_, corner) => {
  const faces = [[0, 0, 0], corner].flatMap((at) => splitIntoShells(box(at, [1, 1, 1]))[0].faces);
  const document = documentOf({ kind: 'nurbs', faces: faces.map((face, i) => ({ ...face, id: `${i}` })) });

  test.each(Object.keys(READERS))('stays two closed cubes in %s, welded in 32 bits', async (format) => {
    const { bytes } = await writeMeshes(meshDocument(document, { tolerance: 0.01, angle: 30 }), `cubes.${format}`);
    const positions = Float64Array.from(await READERS[format](bytes), Math.fround);
    const triangles = Uint32Array.from({ length: positions.length / 3 }, (_, i) => i);
    const check = checkMesh(weldTriangles({ positions, triangles }));
    expect(check).toMatchObject({ closed: true, euler: 4, volume: expect.closeTo(2, 5) });
  });
});
