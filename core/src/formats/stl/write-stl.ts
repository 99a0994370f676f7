import { cross, normalize, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { objectsToPrint, printable } from '../printable';
import { TextOutput } from '../text/text-output';
import type { MeshedScene, WriteContext, Written } from '../types';
import { weldTriangles, type IndexedTriangles } from '../../mesh/weld';
import { FACET_BYTES, HEADER_BYTES } from './layout';
import { toSinglePrecision } from '../distinct-points';

function merge(meshes: IndexedTriangles[]): IndexedTriangles {
  const positions = new Float64Array(meshes.reduce((sum, mesh) => sum + mesh.positions.length, 0));
  const triangles = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.triangles.length, 0));
  let [firstPoint, corner] = [0, 0];
  for (const mesh of meshes) {
    positions.set(mesh.positions, 3 * firstPoint);
    for (const vertex of mesh.triangles) triangles[corner++] = firstPoint + vertex;
    firstPoint += mesh.positions.length / 3;
  }
  return { positions, triangles };
}

function facetNormal({ positions, triangles }: IndexedTriangles, at: number): Vec3 {
  const first = pointAt(positions, triangles[at]);
  return normalize(
    cross(
      subtract(pointAt(positions, triangles[at + 1]), first),
      subtract(pointAt(positions, triangles[at + 2]), first),
    ),
  );
}

function binaryStl(mesh: IndexedTriangles, rounded: Float32Array, units: string): Uint8Array {
  const count = mesh.triangles.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + FACET_BYTES * count);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto(`Batten, units ${units}`.padEnd(HEADER_BYTES - 4), bytes);
  view.setUint32(HEADER_BYTES - 4, count, true);
  for (let facet = 0; facet < count; facet++) {
    const start = HEADER_BYTES + FACET_BYTES * facet;
    const normal = facetNormal(mesh, 3 * facet);
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(start + 4 * axis, normal[axis], true);
      for (let k = 0; k < 3; k++) {
        view.setFloat32(start + 12 + 12 * k + 4 * axis, rounded[3 * mesh.triangles[3 * facet + k] + axis], true);
      }
    }
  }
  return bytes;
}

function textStl(mesh: IndexedTriangles, name: string): Uint8Array {
  const output = new TextOutput();
  output.line(`solid ${name}`);
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    output.line(`facet normal ${facetNormal(mesh, at).join(' ')}\nouter loop`);
    for (let k = 0; k < 3; k++) output.line(`vertex ${pointAt(mesh.positions, mesh.triangles[at + k]).join(' ')}`);
    output.line('endloop\nendfacet');
  }
  output.line(`endsolid ${name}`);
  return output.bytes();
}

export function writeStl(scene: MeshedScene, context: WriteContext): Written {
  const bodies = objectsToPrint(scene, 'STL', context).map((object) => printable(object.mesh));
  // Open objects may close each other, while closed ones must share no point with anything.
  const open = weldTriangles(merge(bodies.filter(({ check }) => !check.closed)));
  const mesh = merge([...bodies.filter(({ check }) => check.closed), open]);
  const rounded = toSinglePrecision(mesh.positions);
  if (rounded) return { bytes: binaryStl(mesh, rounded, scene.units) };
  context.warn(
    'The STL was written as text, because 32-bit numbers would distort the model. Move it nearer the origin.',
  );
  return { bytes: textStl(mesh, context.stem.replace(/\W/g, '_')) };
}
