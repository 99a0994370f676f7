import { emptyBox, isEmptyBox, type Box } from '@batten/core/math/box';
import type { Ray } from '@batten/core/math/plane';

/** A ray that thickens with depth, as a patch of pixels does: its radius is `radius + spread * depth`. */
export interface Beam extends Ray {
  radius: number;
  spread: number;
}

/** Boxes in flat storage: scanning thousands costs microseconds, and an edit rebuilds nothing. */
export class BoxList<Key> {
  private readonly slots = new Map<Key, number>();
  private readonly keys: Key[] = [];
  /** Centre, then half sizes, then the radius. */
  private readonly values: number[] = [];

  set(key: Key, box: Box): void {
    if (isEmptyBox(box)) return this.delete(key);
    const slot = this.slots.get(key) ?? this.keys.push(key) - 1;
    this.slots.set(key, slot);
    packBox(box).forEach((value, i) => (this.values[7 * slot + i] = value));
  }

  delete(key: Key): void {
    const slot = this.slots.get(key);
    if (slot === undefined) return;
    const last = this.keys.length - 1;
    this.keys[slot] = this.keys[last];
    this.slots.set(this.keys[slot], slot);
    this.values.copyWithin(7 * slot, 7 * last);
    this.slots.delete(key);
    this.keys.length = last;
    this.values.length = 7 * last;
  }

  /** The keys whose boxes, grown by a factor, the beam may touch. */
  along(beam: Beam, growth = 1): Key[] {
    const found: Key[] = [];
    for (let slot = 0; slot < this.keys.length; slot++) {
      if (touches(beam, this.values, 7 * slot, growth)) found.push(this.keys[slot]);
    }
    return found;
  }

  union(): Box {
    const box = emptyBox();
    for (let at = 0; at < this.values.length; at += 7) {
      for (let axis = 0; axis < 3; axis++) {
        box.min[axis] = Math.min(box.min[axis], this.values[at + axis] - this.values[at + 3 + axis]);
        box.max[axis] = Math.max(box.max[axis], this.values[at + axis] + this.values[at + 3 + axis]);
      }
    }
    return box;
  }
}

export function beamTouches(beam: Beam, box: Box): boolean {
  return touches(beam, packBox(box), 0, 1);
}

function packBox({ min, max }: Box): number[] {
  const [x, y, z] = [(max[0] - min[0]) / 2, (max[1] - min[1]) / 2, (max[2] - min[2]) / 2];
  return [min[0] + x, min[1] + y, min[2] + z, x, y, z, Math.sqrt(x * x + y * y + z * z)];
}

/** The separating-axis test of a line against a box that is padded by the beam's radius at its far end. */
function touches({ origin, direction, radius, spread }: Beam, values: number[], at: number, growth: number): boolean {
  const dx = direction[0],
    dy = direction[1],
    dz = direction[2];
  const x = values[at] - origin[0],
    y = values[at + 1] - origin[1],
    z = values[at + 2] - origin[2];
  const size = values[at + 6];
  const padding = radius + spread * (Math.abs(x * dx + y * dy + z * dz) + size) + (growth - 1) * size;
  const halfX = values[at + 3] + padding,
    halfY = values[at + 4] + padding,
    halfZ = values[at + 5] + padding;
  return (
    Math.abs(x * dy - y * dx) <= halfX * Math.abs(dy) + halfY * Math.abs(dx) &&
    Math.abs(y * dz - z * dy) <= halfY * Math.abs(dz) + halfZ * Math.abs(dy) &&
    Math.abs(z * dx - x * dz) <= halfZ * Math.abs(dx) + halfX * Math.abs(dz)
  );
}
