import type { Id } from '@batten/core/document/types';
import { memoize } from '@batten/core/math/memoize';
import type { Plane, Ray } from '@batten/core/math/plane';
import { dot, lerp, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Displays } from '../display/displays';
import { TriangleTree } from '@batten/core/math/triangle-tree';
import { clippingTolerance, distanceBeyond } from './clipping-plane';
import { sectionOf, type Section } from './section';

const capTree = memoize(({ positions, triangles }: Section) => new TriangleTree(positions, triangles));

/** What the clipping plane leaves of the model, for drawing and picking alike. */
export class Sections {
  private readonly known = new Map<Id, { plane: Plane; section: Section | undefined }>();

  constructor(
    private readonly displays: Displays,
    readonly plane: () => Plane | undefined,
  ) {
    displays.changed.on(({ id }) => this.known.delete(id));
  }

  /** The same one for as long as the plane and the object's mesh stay as they are. */
  of(id: Id): Section | undefined {
    const plane = this.plane();
    const display = this.displays.get(id);
    if (!plane || !display?.triangleCount) return undefined;
    if (this.known.get(id)?.plane !== plane)
      this.known.set(id, { plane, section: sectionOf(display, plane, clippingTolerance(this.displays)) });
    return this.known.get(id)?.section;
  }

  isClipped(point: Vec3): boolean {
    const plane = this.plane();
    return plane !== undefined && distanceBeyond(plane, point) > clippingTolerance(this.displays);
  }

  /** What shows of a segment or a convex polygon. */
  keptPart(corners: Vec3[]): Vec3[] {
    const plane = this.plane();
    if (!plane) return corners;
    const beyond = corners.map((corner) => distanceBeyond(plane, corner) - clippingTolerance(this.displays));
    return corners.flatMap((corner, i) => {
      const next = (i + 1) % corners.length;
      const kept = beyond[i] > 0 ? [] : [corner];
      if (beyond[i] > 0 === beyond[next] > 0) return kept;
      return [...kept, lerp(corner, corners[next], beyond[i] / (beyond[i] - beyond[next]))];
    });
  }

  /** The parameters between which the ray is on the side that shows. */
  keptStretch({ origin, direction }: Ray): [number, number] {
    const plane = this.plane();
    if (!plane) return [-Infinity, Infinity];
    const beyond = distanceBeyond(plane, origin) - clippingTolerance(this.displays);
    const rate = dot(direction, plane.normal);
    if (rate === 0) return beyond > 0 ? [Infinity, -Infinity] : [-Infinity, Infinity];
    return rate < 0 ? [-beyond / rate, Infinity] : [-Infinity, -beyond / rate];
  }

  /** The ray's parameter where it meets the object's cap. */
  capDepth(id: Id, { origin, direction }: Ray, nearest: number): number | undefined {
    const section = this.of(id);
    if (!section?.triangles.length) return undefined;
    return capTree(section).cast({ origin: subtract(origin, section.origin), direction }, nearest, Infinity)?.depth;
  }
}
