import type { Affine } from '@batten/core/math/affine';
import type { Vec3 } from '@batten/core/math/vec3';
import { Batch, type Drawing } from './batch';
import type { Materials } from './materials';
import { ribbonAttributes, ribbonIndices } from './ribbons';

/** Segments between shared vertices, drawn as ribbons so that they have a set width at any pixel density. */
export class LineSet {
  private readonly batch: Batch;
  private readonly indices: Uint32Array;

  /** `pairs` index the packed positions, which their owner may change in place. */
  constructor(
    private readonly materials: Materials,
    origin: Vec3,
    private readonly positions: Float32Array,
    private readonly pairs: Uint32Array,
  ) {
    const ribbons = ribbonAttributes(positions, pairs);
    this.batch = new Batch(materials.stage, origin, ribbons);
    this.indices = ribbonIndices(ribbons);
  }

  draw(drawing: Omit<Drawing, 'material' | 'indices'>): void {
    this.batch.draw({ ...drawing, material: this.materials.get('stroke'), indices: this.indices });
  }

  /** After the positions have changed. */
  upload(): void {
    this.batch.overwrite(ribbonAttributes(this.positions, this.pairs));
  }

  place(map?: Affine): void {
    this.batch.place(map);
  }

  dispose(): void {
    this.batch.dispose();
  }
}
