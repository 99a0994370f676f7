import { positionsToWrite } from '../../printable';
import type { MeshedScene, WriteContext, Written } from '../../types';
import { ObjOutput } from './obj-output';
import { writePolygons } from './write-polygons';

export function writeMeshObj({ objects, units }: MeshedScene, { stem, progress }: WriteContext): Written {
  const used = objects.flatMap(({ material, faceMaterials }) => [material, ...new Set(faceMaterials)]);
  const output = new ObjOutput(stem, units, used);
  objects.forEach(({ name, mesh, material, faceMaterials, colors, polylines = [] }, index) => {
    progress(index / objects.length, 'Writing');
    output.beginObject(name);
    output.useMaterial(material);
    if (mesh.triangles.length > 0) {
      const normals = { values: mesh.normals, indices: mesh.normalIndices };
      const polygons = { points: positionsToWrite(mesh), corners: mesh.triangles, uvs: mesh.uvs, normals, colors };
      writePolygons(output, polygons, (triangle) => faceMaterials?.[mesh.triangleFaces[triangle]] ?? material);
    }
    for (const points of polylines) {
      const lines = [Array.from({ length: points.length / 3 }, (_, point) => point)];
      writePolygons(output, { points, corners: [], lines }, () => material);
    }
  });
  return output.finish();
}
