import type { Rules } from '../refine/schemes/rules';
import type { Topology } from '../topology/topology';
import { FrameReader } from './frame';
import { Patch } from './patch';
import { ShapeLibrary, type Placement } from './shape';
import { Slabs } from './slabs';

/** The exact limit of a topology's faces. Each face is analysed when first asked for, and only once. */
export class LimitSurface {
  /** The cage's points, packed xyz. Patches made after a write follow it. */
  readonly points: Float64Array;
  private readonly placements: (Placement | undefined)[];
  private readonly placementOf: (face: number) => Placement;
  readonly slabs = new Slabs();
  readonly frames = new FrameReader();

  constructor(
    readonly topology: Topology,
    readonly rules: Rules,
    points: ArrayLike<number>,
    readonly library = new ShapeLibrary(rules),
  ) {
    this.points = new Float64Array(points);
    this.placements = new Array<Placement | undefined>(topology.faceStarts.length - 1);
    this.placementOf = library.placementsIn(topology);
  }

  patch(face: number): Patch {
    return new Patch((this.placements[face] ??= this.placementOf(face)), this.points, this.slabs);
  }

  /** The patches that cover a face with parameters: itself, or a quad at each corner where that cannot be. */
  domains(face: number): Patch[] {
    const patch = this.patch(face);
    const { sides } = patch.shape;
    return sides === this.rules.sides ? [patch] : Array.from({ length: sides }, (_, corner) => patch.child(corner));
  }
}
