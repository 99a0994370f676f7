import { boxOfPoints, type Box } from '../math/box';
import { length, pointAt, type Vec3 } from '../math/vec3';
import { forEachWetTriangle, waterAt } from './immersion';
import { areaVector } from './polygons';
import type { Hull } from './types';

/** The wet surface of an upright hull, with z = 0 at the water's level. */
export interface Underwater {
  /** Nine numbers for each triangle. */
  corners: number[];
  box: Box;
  area: number;
  /** The volume by a horizontal field. It differs from that by a vertical one if the surface is not closed. */
  volume: number;
  /** Pairs of points. */
  waterline: Vec3[];
}

export function underwaterOf(hull: Hull, level: number): Underwater {
  const corners: number[] = [];
  const waterline: Vec3[] = [];
  let [area, volume] = [0, 0];
  forEachWetTriangle(hull, waterAt(level), (t) => {
    const triangle = [pointAt(t, 0), pointAt(t, 1), pointAt(t, 2)];
    const normal = areaVector(triangle);
    area += length(normal) / 2;
    volume += (normal[0] * (t[0] + t[3] + t[6]) + normal[1] * (t[1] + t[4] + t[7])) / 12;
    for (let k = 0; k < 9; k++) corners.push(t[k]);
    const awash = triangle.filter(([, , z]) => z === 0);
    if (awash.length === 2) waterline.push(...awash);
  });
  return { corners, box: boxOfPoints(corners), area, volume, waterline };
}

/** The area under water of the section at x, as the integral of z dy around it. */
export function sectionArea({ corners }: Underwater, x: number): number {
  let area = 0;
  for (let at = 0; at < corners.length; at += 9) {
    let width = 0;
    let depth = 0;
    for (let k = 0; k < 9; k += 3) {
      const from = at + k;
      const to = at + ((k + 3) % 9);
      if (corners[from] < x === corners[to] < x) continue;
      const t = (x - corners[from]) / (corners[to] - corners[from]);
      width += (corners[from] < x ? -1 : 1) * (corners[from + 1] + t * (corners[to + 1] - corners[from + 1]));
      depth += (corners[from + 2] + t * (corners[to + 2] - corners[from + 2])) / 2;
    }
    area += width * depth;
  }
  return Math.max(0, area);
}

/** Evenly spaced sections. Those at the ends are taken just inside, where a flat end has its full area. */
export function sectionsOf(body: Underwater, from: number, to: number, steps: number): { x: number; area: number }[] {
  return Array.from({ length: steps + 1 }, (_, i) => ({
    x: from + ((to - from) * i) / steps,
    area: sectionArea(body, from + (to - from) * Math.min(Math.max(i / steps, 1e-9), 1 - 1e-9)),
  }));
}
