import { cross, normalize, pointAt, setPoint, subtract } from '../../math/vec3';
import { nextEdge, triangleOf } from '../../mesh/triangulation/triangulation';
import { offsetName } from '../../shell/derived-names';
import { boundedName } from '../../shell/face-ids';
import { twinsOf } from './connectivity';
import { offsetVertices } from './offset-vertices';
import { combineMeshes, facingOutwards, flipMesh, keepTriangles, type PreviewMesh } from './preview-mesh';

export function offsetMesh(mesh: PreviewMesh, offset: number, stays?: (triangle: number) => boolean): PreviewMesh {
  const sourcesOf = (face: number): string[] => mesh.sourcesOf(face).map((name) => boundedName(offsetName(name)));
  return { ...mesh, positions: offsetVertices(mesh, offset, stays), sourcesOf };
}

/**
 * The closed wall between two ascending offsets of a mesh. Its first `mesh.faceCount` faces are the front. Triangles
 * for which `isOpening` holds are left out, and the wall's border lies in their surface where it can.
 */
export function wallBetween(
  mesh: PreviewMesh,
  back: number,
  front: number,
  isOpening?: (triangle: number) => boolean,
): PreviewMesh {
  const [inner, outer] = [back, front].map((offset) => {
    const moved = offset === 0 ? mesh : offsetMesh(mesh, offset, isOpening);
    return isOpening ? keepTriangles(moved, (triangle) => !isOpening(triangle)) : moved;
  });
  return closeBorders(combineMeshes([outer, flipMesh(inner)]), outer);
}

export function hollowMesh(
  solid: PreviewMesh,
  thickness: number,
  isOpening?: (triangle: number) => boolean,
): PreviewMesh {
  return wallBetween(facingOutwards(solid), -thickness, 0, isOpening);
}

/** `skins` is `front` followed by its back. Each border edge gets two triangles. */
function closeBorders(skins: PreviewMesh, front: PreviewMesh): PreviewMesh {
  const behind = front.positions.length / 3;
  const border: number[] = [];
  twinsOf(front).forEach((twin, corner) => {
    if (twin >= 0) return;
    const [a, b] = [front.triangles[corner], front.triangles[nextEdge(corner)]];
    border.push(b, a, a + behind, b, a + behind, b + behind);
  });
  if (border.length === 0) return skins;
  const start = skins.triangles.length;
  const triangles = new Uint32Array(start + border.length);
  const normals = new Float32Array(3 * triangles.length);
  const faces = new Uint32Array(triangles.length / 3).fill(skins.faceCount, triangleOf(start));
  triangles.set(skins.triangles);
  triangles.set(border, start);
  normals.set(skins.normals);
  faces.set(skins.faces);
  for (let i = 0; i < border.length; i += 6) {
    const [b, a, backOfA, backOfB] = [0, 1, 2, 5].map((k) => pointAt(skins.positions, border[i + k]));
    const normal = normalize(cross(subtract(backOfA, b), subtract(backOfB, a)));
    for (let k = 0; k < 6; k++) setPoint(normals, start + i + k, normal);
  }
  const { positions, faceCount, sourcesOf } = skins;
  const withBorder = (face: number): string[] => (face < faceCount ? sourcesOf(face) : []);
  return { positions, triangles, normals, faces, faceCount: faceCount + 1, sourcesOf: withBorder };
}
