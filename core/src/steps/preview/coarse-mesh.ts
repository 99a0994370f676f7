import { controlPoints } from '../../document/control-net';
import { asShell, isShell } from '../../document/shell-geometry';
import type { Geometry } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { boxDiagonal, boxOfPoints } from '../../math/box';
import { memoize } from '../../math/memoize';
import { tessellateShell } from '../../mesh/faces/tessellate-faces';
import { tessellateCage } from '../../mesh/limit/tessellate-cage';
import { tessellatePolygons } from '../../mesh/polygons/tessellate-polygons';
import type { TriangleMesh } from '../../mesh/types';
import { withFaceIds } from '../../shell/face-ids';
import { sourcesOf } from '../../shell/face-sources';
import { faceLineages } from '../../subdivision/face-ids';
import type { PreviewMesh } from './preview-mesh';

/** As a fraction of the size: two or three pixels where the object fills the view. */
const TOLERANCE = 2.5e-3;
const ANGLE = 30;

export const coarseMesh = memoize((geometry: Geometry): PreviewMesh => {
  if (geometry.kind === 'curve') throw new ModelError('A curve has no mesh.');
  if (geometry.kind === 'mesh')
    return withFaces(tessellatePolygons(geometry).mesh, geometry.faceSizes.length, () => []);
  const options = { tolerance: TOLERANCE * boxDiagonal(boxOfPoints(controlPoints(geometry))), angle: ANGLE };
  if (isShell(geometry)) {
    const shell = asShell(geometry);
    const { mesh } = tessellateShell(shell, options);
    const faces = withFaceIds(shell.faces);
    return withFaces(mesh, faces.length, (face) => [...sourcesOf(faces[face])]);
  }
  let lineages: string[][] | undefined;
  const { mesh } = tessellateCage(geometry, options);
  return withFaces(mesh, geometry.faceSizes.length, (face) => (lineages ??= faceLineages(geometry))[face]);
});

function withFaces(mesh: TriangleMesh, faceCount: number, sourcesOf: PreviewMesh['sourcesOf']): PreviewMesh {
  const { positions, triangles, normalIndices, triangleFaces: faces } = mesh;
  const normals = new Float32Array(3 * triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let axis = 0; axis < 3; axis++) normals[3 * corner + axis] = mesh.normals[3 * normalIndices[corner] + axis];
  }
  return { positions, triangles, normals, faces, faceCount, sourcesOf };
}
