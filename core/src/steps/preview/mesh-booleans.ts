import type { Manifold, ManifoldToplevel, Mesh } from 'manifold-3d';
import { boxCenter, boxOfPoints } from '../../math/box';
import { scale, type Vec3 } from '../../math/vec3';
import type { BooleanOperation } from '../../solid/operations/boolean';
import { facingOutwards, numberFaces, sizeOf, type PreviewMesh } from './preview-mesh';

interface Operand {
  solid: Manifold;
  /** What Manifold knows the mesh's triangles by in a result. */
  id: number;
  used: boolean;
}

let loading: Promise<ManifoldToplevel> | undefined;

/** Its loader looks for manifold.wasm beside itself, on disk or over HTTP. */
async function load(): Promise<ManifoldToplevel> {
  const library = await (await import('manifold-3d')).default();
  library.setup();
  return library;
}

/** Booleans of closed meshes, by the Manifold library. An operand is converted once, and kept until `freeUnused`. */
export class MeshBooleans {
  private readonly operands = new Map<PreviewMesh, Operand>();
  private library?: ManifoldToplevel;

  /** The first mesh with each of the others in turn. The result's faces are theirs, numbered through. */
  async apply(operation: BooleanOperation, inputs: readonly PreviewMesh[]): Promise<PreviewMesh> {
    const meshes = inputs.map(facingOutwards);
    const temporary: Manifold[] = [];
    const pending = (loading ??= load());
    const library = await pending.catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    if (library !== this.library) this.operands.clear();
    this.library = library;
    try {
      const operands = meshes.map((mesh) => this.operandOf(library, mesh));
      const origin = originFor(meshes[0]);
      temporary.push(library.Manifold[operation](operands.map(({ solid }) => solid)));
      temporary.push(temporary[0].translate(scale(origin, -1)));
      return fromManifold(temporary[1].getMesh(), origin, meshes, operands);
    } catch (error) {
      // After a crash its memory cannot be trusted, so the instance is dropped whole.
      if (error instanceof Error && error.name === 'RuntimeError') {
        loading = undefined;
        temporary.length = 0;
        this.operands.clear();
      }
      throw error;
    } finally {
      for (const solid of temporary) solid.delete();
    }
  }

  /** Frees the operands that nothing has used since the last call. */
  freeUnused(): void {
    for (const [mesh, operand] of this.operands) {
      if (!operand.used) {
        operand.solid.delete();
        this.operands.delete(mesh);
      }
      operand.used = false;
    }
  }

  private operandOf({ Manifold, Mesh }: ManifoldToplevel, mesh: PreviewMesh): Operand {
    let operand = this.operands.get(mesh);
    if (!operand) {
      const [id, origin] = [Manifold.reserveIDs(1), originFor(mesh)];
      const vertProperties = new Float32Array(mesh.positions.length);
      for (let i = 0; i < vertProperties.length; i++) vertProperties[i] = mesh.positions[i] - origin[i % 3];
      const local = new Manifold(
        new Mesh({
          numProp: 3,
          vertProperties,
          triVerts: mesh.triangles,
          // Each triangle is a face of its own, so that a result says which one each of its triangles was cut from.
          faceID: mesh.faces.map((_, triangle) => triangle),
          runOriginalID: Uint32Array.of(id),
          runIndex: Uint32Array.of(0, mesh.triangles.length),
        }),
      );
      operand = { solid: local.translate(origin), id, used: true };
      local.delete();
      this.operands.set(mesh, operand);
    }
    operand.used = true;
    return operand;
  }
}

/** Meshes cross in 32 bits. Neighbours mostly get the same origin, so that faces in one plane round alike. */
function originFor(mesh: PreviewMesh): Vec3 {
  const step = 2 ** Math.ceil(Math.log2(16 * sizeOf(mesh)));
  return boxCenter(boxOfPoints(mesh.positions)).map((x) => step * Math.round(x / step)) as Vec3;
}

function fromManifold(result: Mesh, origin: Vec3, meshes: PreviewMesh[], operands: Operand[]): PreviewMesh {
  const { vertProperties, triVerts: triangles, faceID, runIndex, runOriginalID } = result;
  const positions = new Float64Array(vertProperties.length);
  for (let i = 0; i < positions.length; i++) positions[i] = vertProperties[i] + origin[i % 3];
  const { firstFaces, ...naming } = numberFaces(meshes);
  const [normals, faces] = [new Float32Array(3 * triangles.length), new Uint32Array(triangles.length / 3)];
  const mesh = { positions, triangles, normals, faces, ...naming };
  runOriginalID.forEach((id, run) => {
    const owner = operands.findIndex((operand) => operand.id === id);
    const sign = result.backside(run) ? -1 : 1;
    for (let t = runIndex[run] / 3; t < runIndex[run + 1] / 3; t++) {
      faces[t] = firstFaces[owner] + meshes[owner].faces[faceID[t]];
      interpolateNormals(meshes[owner], faceID[t], mesh, t, sign);
    }
  });
  return mesh;
}

/** Gives the corners of a triangle the normals of the source's triangle that it lies in, by barycentric weights. */
function interpolateNormals(source: PreviewMesh, from: number, mesh: PreviewMesh, to: number, sign: number): void {
  const { positions: p, normals: n } = source;
  const a = 3 * source.triangles[3 * from],
    b = 3 * source.triangles[3 * from + 1],
    c = 3 * source.triangles[3 * from + 2];
  for (let corner = 3 * to; corner < 3 * to + 3; corner++) {
    let uu = 0,
      uv = 0,
      vv = 0,
      uw = 0,
      vw = 0;
    for (let k = 0; k < 3; k++) {
      const u = p[b + k] - p[a + k],
        v = p[c + k] - p[a + k],
        w = mesh.positions[3 * mesh.triangles[corner] + k] - p[a + k];
      uu += u * u;
      uv += u * v;
      vv += v * v;
      uw += u * w;
      vw += v * w;
    }
    const area = uu * vv - uv * uv;
    const s = Math.min(1, Math.max(0, (vv * uw - uv * vw) / area || 0));
    const t = Math.min(1 - s, Math.max(0, (uu * vw - uv * uw) / area || 0));
    const at = 9 * from,
      r = 1 - s - t;
    const x = r * n[at] + s * n[at + 3] + t * n[at + 6];
    const y = r * n[at + 1] + s * n[at + 4] + t * n[at + 7];
    const z = r * n[at + 2] + s * n[at + 5] + t * n[at + 8];
    const factor = sign / (Math.sqrt(x * x + y * y + z * z) || 1);
    mesh.normals[3 * corner] = x * factor;
    mesh.normals[3 * corner + 1] = y * factor;
    mesh.normals[3 * corner + 2] = z * factor;
  }
}
