import { Buffer, VertexBuffer } from '@babylonjs/core/Buffers/buffer';
import type { Material } from '@babylonjs/core/Materials/material';
import { Matrix } from '@babylonjs/core/Maths/math.vector';
import { Mesh } from '@babylonjs/core/Meshes/mesh';
import { transformPoint, translation, type Affine } from '@batten/core/math/affine';
import type { Vec3 } from '@batten/core/math/vec3';
import type { Paint } from './materials';
import { LAYERS, type Stage } from './stage';

/** Blended things are drawn in this order. */
export const ORDER = { surface: 0, fill: 1, hairline: 2, edge: 2.4, casing: 2.8, stroke: 3, dot: 4, highlight: 5 };

/** From -1 to 1 in x and y. */
export const SQUARE = {
  corners: new Float32Array([-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]),
  triangles: new Uint32Array([0, 1, 2, 0, 2, 3]),
};

export interface Drawing {
  material: Material;
  paint: Paint;
  order: number;
  /** Without them, every vertex is drawn in turn. */
  indices?: Uint32Array;
  layer?: number;
}

export type Attributes = Record<string, { values: Float32Array | undefined; size: number }>;

/** Vertex data on the graphics card, and the meshes that draw from it: a surface and its edges share one upload. */
export class Batch {
  private readonly buffers = new Map<string, { buffer: Buffer; values: Float32Array; size: number }>();
  private readonly matrix = Matrix.Identity();
  private meshes: Mesh[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly origin: Vec3,
    attributes: Attributes,
  ) {
    for (const [kind, { values, size }] of Object.entries(attributes)) {
      if (values)
        this.buffers.set(kind, { buffer: new Buffer(stage.scene.getEngine(), values, true, size), values, size });
    }
    this.place();
  }

  draw({ material, paint, order, indices, layer = LAYERS.model }: Drawing): void {
    if (indices?.length === 0) return;
    const { scene } = this.stage;
    const mesh = new Mesh('', scene);
    mesh.alwaysSelectAsActiveMesh = mesh.doNotSyncBoundingInfo = true;
    mesh.isUnIndexed = !indices;
    for (const [kind, { buffer, size }] of this.buffers) {
      mesh.setVerticesBuffer(
        new VertexBuffer(scene.getEngine(), buffer, kind, { size, stride: size, updatable: true }),
      );
    }
    if (indices) mesh.setIndices(indices);
    Object.assign(mesh, { material, metadata: paint, alphaIndex: order, renderingGroupId: layer });
    mesh.freezeWorldMatrix(this.matrix);
    this.meshes.push(mesh);
    this.stage.invalidate();
  }

  /** Sends the attribute's array again, after it was changed in place. */
  upload(kind: string): void {
    const attribute = this.buffers.get(kind);
    attribute?.buffer.update(attribute.values);
    this.stage.invalidate();
  }

  /** For new values of the same lengths. */
  overwrite(attributes: Attributes): void {
    for (const [kind, { values }] of Object.entries(attributes)) {
      this.buffers.get(kind)?.values.set(values ?? []);
      this.upload(kind);
    }
  }

  place(map: Affine = translation([0, 0, 0])): void {
    this.placeQuietly(map);
    this.stage.invalidate();
  }

  /** For use while a frame is being drawn, since it asks for no further one. */
  placeQuietly(map: Affine): void {
    Matrix.FromArrayToRef(
      [...map.x, 0, ...map.y, 0, ...map.z, 0, ...transformPoint(map, this.origin), 1],
      0,
      this.matrix,
    );
  }

  /** As `placeQuietly`, for what shows in some views only. */
  showQuietly(visible: boolean): void {
    for (const mesh of this.meshes) mesh.isVisible = visible;
  }

  erase(): void {
    for (const mesh of this.meshes) mesh.dispose(true);
    this.meshes = [];
    this.stage.invalidate();
  }

  dispose(): void {
    this.erase();
    for (const { buffer } of this.buffers.values()) buffer.dispose();
  }
}

export function relativeTo(origin: Vec3, packed: ArrayLike<number>): Float32Array {
  const values = new Float32Array(packed.length);
  for (let i = 0; i < values.length; i++) values[i] = packed[i] - origin[i % 3];
  return values;
}
