import { normalize, pointAt, type Vec3 } from '../../math/vec3';
import { positionsToWrite } from '../printable';
import type { MeshedObject } from '../types';
import { PointWelder } from '../../mesh/weld';

type Floats = Float32Array<ArrayBuffer>;

export interface VertexBuffers {
  positions: Floats;
  normals: Floats;
  uvs?: Floats;
  colors?: Floats;
  /** One per corner of the mesh's triangles. */
  indices: Uint32Array;
}

export const toLinear = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

/** glTF has one index per corner, so a position is repeated for each normal and UV that it has. */
export function vertexBuffers({ mesh, colors }: MeshedObject, origin: Vec3): VertexBuffers {
  const combinations = new PointWelder();
  const indices = mesh.triangles.map((position, corner) =>
    combinations.add(position, mesh.normalIndices[corner], mesh.uvs?.indices[corner] ?? 0),
  );
  const gather = (width: number, slot: number, valueOf: (index: number, k: number) => number): Floats =>
    new Float32Array(width * combinations.count).map((_, at) =>
      valueOf(combinations.points[3 * Math.floor(at / width) + slot], at % width),
    );
  const { uvs } = mesh;
  const points = positionsToWrite({ ...mesh, positions: mesh.positions.map((value, i) => value - origin[i % 3]) });
  return {
    indices,
    positions: gather(3, 0, (index, k) => points[3 * index + k]),
    normals: gather(3, 1, (index, k) => {
      const unit = normalize(pointAt(mesh.normals, index));
      return unit.some(Boolean) ? unit[k] : Number(k === 2);
    }),
    // glTF's v runs downwards.
    uvs: uvs && gather(2, 2, (index, k) => (k === 0 ? uvs.values[2 * index] : 1 - uvs.values[2 * index + 1])),
    colors: colors && gather(3, 0, (index, k) => toLinear(Math.min(Math.max(colors[3 * index + k], 0), 1))),
  };
}
