import { distance, pointAt, type Vec3 } from './vec3';

/** Cells much wider than the reach let most searches look into one cell alone. */
const CELL_IN_REACHES = 32;

/** Finds the packed xyz points that lie within a fixed reach of a place. */
export class PointGrid {
  private readonly cells = new Map<number, number[]>();
  private readonly cellSize: number;

  constructor(
    private readonly points: ArrayLike<number>,
    private readonly reach: number,
  ) {
    this.cellSize = CELL_IN_REACHES * reach || 1;
    for (let index = 0; index < points.length / 3; index++) {
      const key = cellKey(...this.cellOf(pointAt(points, index), 0));
      if (!this.cells.get(key)?.push(index)) this.cells.set(key, [index]);
    }
  }

  near(place: Vec3): number[] {
    const [low, high] = [this.cellOf(place, -this.reach), this.cellOf(place, this.reach)];
    const found = new Set<number>();
    for (let x = 0; x <= high[0] - low[0]; x++) {
      for (let y = 0; y <= high[1] - low[1]; y++) {
        for (let z = 0; z <= high[2] - low[2]; z++) {
          for (const index of this.cells.get(cellKey(low[0] + x, low[1] + y, low[2] + z)) ?? []) {
            if (distance(pointAt(this.points, index), place) <= this.reach) found.add(index);
          }
        }
      }
    }
    return [...found];
  }

  private cellOf(place: Vec3, shift: number): Vec3 {
    return place.map((coordinate) => Math.round((coordinate + shift) / this.cellSize)) as Vec3;
  }
}

const cellKey = (x: number, y: number, z: number): number =>
  Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791);
