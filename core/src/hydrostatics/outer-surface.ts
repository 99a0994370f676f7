import { boxesMeet, boxOfPoints, type Box } from '../math/box';
import { BoxTree } from '../math/box-tree';
import { addScaled, dot, mean, normalize, packPoints, subtract, type Vec3 } from '../math/vec3';
import type { Body } from './body';
import { appendFan, areaVector, cornersOf, partBelow } from './polygons';

interface Cutter {
  corners: Vec3[];
  normal: Vec3;
  box: Box;
}

const boxOf = (polygon: Vec3[]): Box => boxOfPoints(packPoints(polygon));

const heightsOver = ({ corners, normal }: Cutter, polygon: Vec3[]): number[] =>
  polygon.map((point) => dot(subtract(point, corners[0]), normal));

/** Whether heights lie on both sides of 0 by more than the margin. A negative margin lets them fall short. */
const straddle = (heights: number[], margin: number): boolean =>
  Math.min(...heights) < -margin && Math.max(...heights) > margin;

/** For each body, by triangle, the triangles of other bodies that cross or touch it. */
function findCutters(bodies: Body[], gap: number): Map<number, Cutter[]>[] {
  const cutters = bodies.map(() => new Map<number, Cutter[]>());
  const near: (Cutter & { body: number; triangle: number })[] = [];
  bodies.forEach((own, body) => {
    const others = bodies.filter((other) => other !== own && boxesMeet(own.box, other.box, gap));
    for (let triangle = 0; others.length > 0 && 3 * triangle < own.triangles.length; triangle++) {
      const corners = cornersOf(own, triangle);
      const box = boxOf(corners);
      if (!others.some((other) => boxesMeet(box, other.box, gap))) continue;
      near.push({ body, triangle, corners, box, normal: normalize(areaVector(corners)) });
    }
  });
  if (near.length === 0) return cutters;

  const note = ({ body, triangle }: (typeof near)[number], cutter: Cutter): void => {
    if (!cutters[body].get(triangle)?.push(cutter)) cutters[body].set(triangle, [cutter]);
  };
  const boxes = near.flatMap(({ box }) => [...box.min, ...box.max.map((x) => x + gap)]);
  const groups = Int32Array.from(near, ({ body }) => body);
  new BoxTree(boxes, groups).forEachPair((i, j) => {
    const [a, b] = [near[i], near[j]];
    if (!straddle(heightsOver(a, b.corners), -gap) || !straddle(heightsOver(b, a.corners), -gap)) return false;
    note(a, b);
    note(b, a);
    return false;
  });
  return cutters;
}

/** Convex pieces of a triangle, none of which a cutter crosses. */
function split(triangle: Vec3[], cutters: Cutter[], gap: number, rounding: number): Vec3[][] {
  const pieces = [{ polygon: triangle, box: boxOf(triangle) }];
  for (const cutter of cutters) {
    for (let i = pieces.length - 1; i >= 0; i--) {
      const { polygon, box } = pieces[i];
      if (!boxesMeet(box, cutter.box, gap)) continue;
      const heights = heightsOver(cutter, polygon);
      if (!straddle(heights, rounding)) continue;
      const depths = heights.map((height) => -height);
      const [below, above] = [partBelow(polygon, heights), partBelow(polygon, depths)];
      pieces[i] = { polygon: below, box: boxOf(below) };
      pieces.push({ polygon: above, box: boxOf(above) });
    }
  }
  return pieces.map(({ polygon }) => polygon);
}

/**
 * The surface of the bodies' union, as nine numbers for each triangle, so that a keel which reaches into the hull
 * counts once. Faces that lie against each other both go. Of those that coincide, the earlier body's stays.
 */
export function outerSurface(bodies: Body[], gap: number, size: number): Float64Array {
  const cutters = findCutters(bodies, gap);
  // Well above the rounding of the 32-bit trees that tell what is inside.
  const offset = 1e-6 * size;
  const surface: number[] = [];
  bodies.forEach((body, index) => {
    const meets = (other: Body): boolean => other !== body && boxesMeet(body.box, other.box, gap);
    const [others, earlier] = [bodies.filter(meets), bodies.slice(0, index).filter(meets)];
    const isCovered = (piece: Vec3[], normal: Vec3): boolean => {
      const centre = mean(piece);
      const [front, back] = [addScaled(centre, normal, offset), addScaled(centre, normal, -offset)];
      return others.some(({ contains }) => contains(front)) || earlier.some(({ contains }) => contains(back));
    };
    for (let triangle = 0; 3 * triangle < body.triangles.length; triangle++) {
      const corners = cornersOf(body, triangle);
      const crossing = cutters[index].get(triangle);
      for (const piece of crossing ? split(corners, crossing, gap, offset / 1000) : [corners]) {
        if (others.length === 0 || !isCovered(piece, normalize(areaVector(corners)))) appendFan(surface, piece);
      }
    }
  });
  return Float64Array.from(surface);
}
