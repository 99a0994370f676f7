import { boxOfPoints, type Box } from '../../math/box';
import { DisjointSets } from '../../math/disjoint-sets';
import { memoize } from '../../math/memoize';
import { nextEdge } from '../../mesh/triangulation/triangulation';
import { combineMeshes, keepTriangles, signedVolume, type PreviewMesh } from './preview-mesh';

/** The corners at a vertex are `first[vertex]`, then `next[corner]` until that is -1. */
export const cornersAround = memoize(({ positions, triangles }: PreviewMesh) => {
  const first = new Int32Array(positions.length / 3).fill(-1);
  const next = new Int32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    next[corner] = first[triangles[corner]];
    first[triangles[corner]] = corner;
  }
  return { first, next };
});

/** For the half-edge that leaves each corner, the one that runs back along it; -1 on a border. */
export const twinsOf = memoize((mesh: PreviewMesh): Int32Array => {
  const { triangles } = mesh;
  const { first, next } = cornersAround(mesh);
  const twins = new Int32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    let twin = first[triangles[nextEdge(corner)]];
    while (twin >= 0 && triangles[nextEdge(twin)] !== triangles[corner]) twin = next[twin];
    twins[corner] = twin;
  }
  return twins;
});

export const isClosed = (mesh: PreviewMesh): boolean => !twinsOf(mesh).includes(-1);

/** The cosine of the angle between the normals at two corners. */
export const normalsAgree = ({ normals: n }: PreviewMesh, a: number, b: number): number =>
  n[3 * a] * n[3 * b] + n[3 * a + 1] * n[3 * b + 1] + n[3 * a + 2] * n[3 * b + 2];

/** The connected pieces. With `keepVoids`, the wall of a void stays with the smallest solid around it. */
export function piecesOf(mesh: PreviewMesh, keepVoids = true): PreviewMesh[] {
  const { triangles } = mesh;
  const sets = new DisjointSets(mesh.positions.length / 3);
  for (let i = 0; i < triangles.length; i += 3) {
    sets.unite(triangles[i], triangles[i + 1]);
    sets.unite(triangles[i], triangles[i + 2]);
  }
  const roots = mesh.faces.map((_, t) => sets.find(triangles[3 * t]));
  const distinct = [...new Set(roots)];
  if (distinct.length === 1) return [mesh];
  const pieces = distinct.map((root) => {
    const piece = keepTriangles(mesh, (t) => roots[t] === root);
    return {
      skins: [piece],
      box: boxOfPoints(piece.positions),
      volume: keepVoids && isClosed(piece) ? signedVolume(piece) : 0,
    };
  });
  const solids = pieces.filter(({ volume }) => volume > 0).sort((a, b) => a.volume - b.volume);
  return pieces
    .filter(({ skins, box, volume }) => {
      const around = volume < 0 ? solids.find((solid) => solid.volume > -volume && holds(solid.box, box)) : undefined;
      around?.skins.push(...skins);
      return !around;
    })
    .map(({ skins }) => combineMeshes(skins));
}

const holds = (outer: Box, inner: Box): boolean =>
  [0, 1, 2].every((axis) => outer.min[axis] <= inner.min[axis] && inner.max[axis] <= outer.max[axis]);
