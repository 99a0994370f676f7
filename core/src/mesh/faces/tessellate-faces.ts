import { ModelError } from '../../math/model-error';
import { roundingIn } from '../../shell/join/face-outline';
import { boxOfOutlines, joinFaces } from '../../shell/join/join-faces';
import type { Face } from '../../shell/types';
import { MAX_TRIANGLES, tooManyTriangles } from '../limits';
import type { MeshOptions, Tessellation, TriangleMesh } from '../types';
import { estimateTriangles } from './densities';
import type { FaceMesh } from './face-mesh';
import type { ShellEdges } from './shell-edges';
import { faceWarning, ShellMesher } from './shell-mesher';
import type { Targets } from './targets';

/** Above this, a closed face could be spanned by too few triangles to enclose anything. */
const WIDEST_ANGLE = 90;

/**
 * Joins the faces and meshes them, so that faces which meet share every vertex of their edge. Faces keep their
 * front sides as they are: `splitIntoShells` makes those agree.
 */
export function tessellateFaces(faces: readonly Face[], options: MeshOptions, joinTolerance?: number): Tessellation {
  const joined = joinFaces(faces, joinTolerance);
  const targets = targetsFor(options, roundingIn(boxOfOutlines(joined.outlines)));
  const estimate = joined.outlines.reduce((sum, outline) => sum + estimateTriangles(outline, targets), 0);
  if (estimate > MAX_TRIANGLES) throw tooManyTriangles(estimate);
  const mesher = new ShellMesher(joined, () => targets);
  faces.forEach((_, face) => mesher.mesh(face));
  mesher.mendCoarseEdges();
  const meshed = faces.map((_, face) => mesher.meshed.get(face));
  return {
    mesh: assemble(
      meshed.map((each) => each?.mesh),
      mesher.edges,
    ),
    warnings: meshed.flatMap((each, face) => (each?.problem ? [faceWarning(face, each.problem)] : [])),
  };
}

function targetsFor({ tolerance, angle, grid }: MeshOptions, rounding: number): Targets {
  if (!(tolerance > 0)) throw new ModelError('The tolerance must be greater than 0.');
  if (!(angle > 0)) throw new ModelError('The angle must be greater than 0.');
  if (grid !== undefined && !(Number.isInteger(grid) && grid > 0)) {
    throw new ModelError('A grid needs a whole number of steps, at least 1.');
  }
  return {
    tolerance: Math.max(tolerance, 10 * rounding),
    angle: (Math.min(angle, WIDEST_ANGLE) * Math.PI) / 180,
    grid,
  };
}

/** Welds by node, never by distance. */
function assemble(meshes: (FaceMesh | undefined)[], edges: ShellEdges): TriangleMesh {
  const vertexCount = meshes.reduce((sum, mesh) => sum + (mesh?.nodes.length ?? 0), 0);
  const cornerCount = meshes.reduce((sum, mesh) => sum + (mesh?.triangles.length ?? 0), 0);
  const positions = new Float64Array(3 * vertexCount);
  const normals = new Float64Array(3 * vertexCount);
  const triangles = new Uint32Array(cornerCount);
  const normalIndices = new Uint32Array(cornerCount);
  const triangleFaces = new Uint32Array(cornerCount / 3);
  const positionOfNode = new Int32Array(edges.nodePoints.length).fill(-1);
  const positionOf = new Uint32Array(vertexCount);
  let positionCount = 0;
  let base = 0;
  let corner = 0;
  meshes.forEach((mesh, face) => {
    if (!mesh) return;
    for (let vertex = 0; vertex < mesh.nodes.length; vertex++) {
      const node = mesh.nodes[vertex] < 0 ? -1 : edges.resolve(mesh.nodes[vertex]);
      if (node >= 0 && positionOfNode[node] >= 0) {
        positionOf[base + vertex] = positionOfNode[node];
        continue;
      }
      if (node >= 0) positionOfNode[node] = positionCount;
      for (let k = 0; k < 3; k++) positions[3 * positionCount + k] = mesh.positions[3 * vertex + k];
      positionOf[base + vertex] = positionCount++;
    }
    normals.set(mesh.normals, 3 * base);
    for (let i = 0; i < mesh.triangles.length; i += 3) {
      for (let k = 0; k < 3; k++) {
        normalIndices[corner + k] = base + mesh.triangles[i + k];
        triangles[corner + k] = positionOf[base + mesh.triangles[i + k]];
      }
      const a = triangles[corner];
      const b = triangles[corner + 1];
      const c = triangles[corner + 2];
      if (a === b || b === c || c === a) continue;
      triangleFaces[corner / 3] = face;
      corner += 3;
    }
    base += mesh.nodes.length;
  });
  const trimmed = (values: Uint32Array, length: number): Uint32Array =>
    length < values.length ? values.slice(0, length) : values;
  return {
    positions: positions.slice(0, 3 * positionCount),
    triangles: trimmed(triangles, corner),
    normals,
    normalIndices: trimmed(normalIndices, corner),
    triangleFaces: trimmed(triangleFaces, corner / 3),
  };
}
