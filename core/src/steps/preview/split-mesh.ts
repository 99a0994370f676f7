import { boxCenter, boxOfPoints } from '../../math/box';
import { planeFromNormal, planeToWorld } from '../../math/plane';
import { addScaled, dot, packPoints, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { isClosed, piecesOf } from './connectivity';
import type { MeshBooleans } from './mesh-booleans';
import { facingOutwards, keepTriangles, nearestTriangle, numberFaces, sizeOf, type PreviewMesh } from './preview-mesh';
import { wallBetween } from './walls';

/** As a fraction of the target's size: too thin to see, and thick enough for 32 bits. */
const KERF = 1e-4;

export interface MeshPiece {
  mesh: PreviewMesh;
  /** For each cutter, whether the piece lies in front of it. */
  inFront: boolean[];
}

/**
 * The pieces that a thin cut along each cutter, open or closed, leaves of the target. With `solid`, those of a closed
 * target are closed.
 */
export async function splitMesh(
  booleans: MeshBooleans,
  target: PreviewMesh,
  cutters: readonly PreviewMesh[],
  solid: boolean,
): Promise<MeshPiece[]> {
  const kerf = KERF * sizeOf(target);
  const closed = isClosed(target);
  // Booleans need solids, so a surface is given a thickness, which is taken away again afterwards.
  const body = closed ? facingOutwards(target) : wallBetween(target, -4 * kerf, 0);
  const blades = cutters.map((cutter) => ({
    ...wallBetween(cutter, -kerf / 2, kerf / 2),
    // A blade's faces are the cutter's twice over, the front first.
    sourcesOf: (face: number) => cutter.sourcesOf(face % cutter.faceCount),
  }));
  const { firstFaces } = numberFaces([body, ...blades]);
  const cut = await booleans.apply('difference', [body, ...blades]);
  // Each skin of a hollow object is a surface of its own.
  return piecesOf(cut, solid || !closed)
    .map((piece) => ({
      mesh: solid && closed ? piece : keepTriangles(piece, (triangle) => piece.faces[triangle] < target.faceCount),
      inFront: cutters.map((cutter, i) => liesInFront(piece, cutter, firstFaces[i + 1])),
    }))
    .filter(({ mesh }) => mesh.faces.length > 0);
}

/** By the side of the blade that has left its faces on the piece, or else by the cutter's nearest triangle. */
function liesInFront(piece: PreviewMesh, cutter: PreviewMesh, firstFace: number): boolean {
  let votes = 0;
  for (const face of piece.faces) {
    const side = Math.floor((face - firstFace) / cutter.faceCount);
    if (side === 0 || side === 1) votes += 1 - 2 * side;
  }
  if (votes !== 0) return votes > 0;
  const point = pointAt(piece.positions, 0);
  const triangle = nearestTriangle(cutter, point);
  const corner = pointAt(cutter.positions, cutter.triangles[3 * triangle]);
  return dot(subtract(point, corner), pointAt(cutter.normals, 3 * triangle)) > 0;
}

/** A square in a plane, large enough to pass right through the target. */
export function squareAcross(target: PreviewMesh, point: Vec3, direction: Vec3, name: string): PreviewMesh {
  const { normal } = planeFromNormal(point, direction);
  const centre = boxCenter(boxOfPoints(target.positions));
  const plane = planeFromNormal(addScaled(centre, normal, dot(subtract(point, centre), normal)), normal);
  const size = sizeOf(target);
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => planeToWorld(plane, [x * size, y * size, 0]));
  return {
    positions: new Float64Array(packPoints(corners)),
    triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
    normals: new Float32Array(18).map((_, i) => normal[i % 3]),
    faces: new Uint32Array(2),
    faceCount: 1,
    sourcesOf: () => [name],
  };
}
