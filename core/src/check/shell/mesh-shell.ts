import { toRadians } from '../../math/angles';
import type { FaceMesh } from '../../mesh/faces/face-mesh';
import { ShellMesher } from '../../mesh/faces/shell-mesher';
import { containsParameter, domainRect } from '../../shell/face';
import type { JoinedFaces } from '../../shell/join/types';
import type { FaceOutline } from '../../shell/outline/face-outline';
import { SEARCH_MESH, type ExactSurface, type SurfaceMesh } from '../surface-mesh';

export function exactFace({ face, compiled }: FaceOutline, tolerance: number): ExactSurface {
  const [u0, v0, u1, v1] = domainRect(face.surface);
  const sign = face.reversed ? -1 : 1;
  const surface: ExactSurface = {
    face: face.id ?? '',
    tolerance,
    contains: (u, v) => containsParameter(face, u, v),
    evaluate(anyU, anyV) {
      const u = anyU > u0 ? Math.min(anyU, u1) : u0;
      const v = anyV > v0 ? Math.min(anyV, v1) : v0;
      compiled.evaluate(u, v);
      const { x, y, z, ux, uy, uz, vx, vy, vz, nx, ny, nz } = compiled;
      return {
        surface,
        u,
        v,
        point: [x, y, z],
        du: [ux, uy, uz],
        dv: [vx, vy, vz],
        normal: [sign * nx, sign * ny, sign * nz],
      };
    },
  };
  return surface;
}

/** Each face has its own tolerance, since it may overshoot its neighbours by as much as it misses them. */
export function meshShell(
  joined: JoinedFaces,
  diagonal: number,
  tolerances: number[],
  progress: (fraction: number) => void,
): SurfaceMesh {
  const { outlines } = joined;
  const tolerance = outlines.reduce(
    (most, { rounding }) => Math.max(most, 10 * rounding),
    SEARCH_MESH.fraction * diagonal,
  );
  const targets = { tolerance, angle: toRadians(SEARCH_MESH.angle), grid: undefined, focus: undefined };
  const mesher = new ShellMesher(joined, () => targets);
  outlines.forEach((_, face) => {
    if (face % 32 === 0) progress(face / outlines.length);
    mesher.mesh(face);
  });
  const meshes = outlines.map((_, face) => mesher.meshed.get(face)?.mesh);
  const total = (size: (mesh: FaceMesh) => number): number =>
    meshes.reduce((sum, mesh) => sum + (mesh ? size(mesh) : 0), 0);
  const [vertexCount, cornerCount] = [total(({ nodes }) => nodes.length), total(({ triangles }) => triangles.length)];
  const [positions, normals, parameters] = [3, 3, 2].map((width) => new Float64Array(width * vertexCount));
  const welded = new Int32Array(vertexCount);
  const triangles = new Uint32Array(cornerCount);
  const triangleFaces = new Uint32Array(cornerCount / 3);
  const groups = new Int32Array(cornerCount / 3);
  let [vertex, corner] = [0, 0];
  meshes.forEach((mesh, face) => {
    if (!mesh) return;
    positions.set(mesh.positions, 3 * vertex);
    normals.set(mesh.normals, 3 * vertex);
    parameters.set(mesh.parameters, 2 * vertex);
    mesh.nodes.forEach((node, i) => (welded[vertex + i] = node < 0 ? -1 - vertex - i : mesher.edges.resolve(node)));
    const first = corner / 3;
    for (const local of mesh.triangles) triangles[corner++] = vertex + local;
    triangleFaces.fill(face, first, corner / 3);
    // A bilinear patch can fold, but not pass through itself.
    groups.fill(outlines[face].face.surface.points.length === 12 ? face : -1, first, corner / 3);
    vertex += mesh.nodes.length;
  });
  const surfaces = outlines.map((outline, face) => exactFace(outline, tolerances[face]));
  return {
    positions,
    normals,
    triangles,
    welded,
    triangleFaces,
    groups,
    surfaceOf: (triangle) => surfaces[triangleFaces[triangle]],
    parametersAt: (at) => [parameters[2 * triangles[at]], parameters[2 * triangles[at] + 1]],
  };
}
