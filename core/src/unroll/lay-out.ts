import { boxOfPoints, type Box } from '../math/box';
import { packPoints, subtract, type Vec3 } from '../math/vec3';
import { breakpoints } from '../spline/knots/knot-vector';
import { spanSamples } from '../spline/curve/shape';
import type { FlatFace } from './types';
import { moveFlatFace } from './unroll-face';

const outlinePoints = ({ outline }: FlatFace): Vec3[] =>
  outline.flatMap((curve) =>
    spanSamples(curve, Math.max(2, Math.ceil(256 / breakpoints(curve.degree, curve.knots).length))),
  );

export const boxOfFlatFace = (face: FlatFace): Box => boxOfPoints(packPoints(outlinePoints(face)));

/** Turns a panel so that the box around it is smallest, and lies on its longer side. */
export function squareUp<T extends FlatFace>(face: T): T {
  const points = outlinePoints(face);
  const chords = points.slice(1).map((point, i) => subtract(point, points[i]));
  const longest = chords.sort((a, b) => Math.hypot(...b) - Math.hypot(...a)).filter((_, i) => i < 512 && i % 4 === 0);
  const angles = [
    ...longest.map(([x, y]) => Math.atan2(y, x)),
    ...Array.from({ length: 90 }, (_, i) => (i * Math.PI) / 180),
  ];
  let best = { area: Infinity, angle: 0 };
  for (const angle of angles) {
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const point of points) {
      const x = cosine * point[0] + sine * point[1];
      const y = cosine * point[1] - sine * point[0];
      left = Math.min(left, x);
      right = Math.max(right, x);
      bottom = Math.min(bottom, y);
      top = Math.max(top, y);
    }
    const area = (right - left) * (top - bottom);
    if (area < (1 - 1e-9) * best.area)
      best = { area, angle: right - left < top - bottom ? angle + Math.PI / 2 : angle };
  }
  const [cosine, sine] = [Math.cos(best.angle), Math.sin(best.angle)];
  return moveFlatFace(face, ([x, y]) => [cosine * x + sine * y, cosine * y - sine * x, 0]);
}

/** Packs boxes in rows, the tallest first, and gives the lower left corner of each. All lie in x, y ≥ 0. */
export function packInRows(sizes: readonly [width: number, height: number][], gap: number): Vec3[] {
  const area = sizes.reduce((sum, [width, height]) => sum + (width + gap) * (height + gap), 0);
  const widest = sizes.reduce((most, [width]) => Math.max(most, width), 0);
  const limit = Math.max(widest, Math.sqrt(2.5 * area));
  const rows: { bottom: number; used: number }[] = [];
  const corners = new Array<Vec3>(sizes.length);
  let bottom = gap;
  for (const index of [...sizes.keys()].sort((a, b) => sizes[b][1] - sizes[a][1])) {
    const [width, height] = sizes[index];
    let row = rows.find(({ used }) => used + width <= limit);
    if (!row) {
      bottom -= height + gap;
      rows.push((row = { bottom, used: 0 }));
    }
    corners[index] = [row.used, row.bottom, 0];
    row.used += width + gap;
  }
  return corners.map(([x, y]) => [x, y - bottom, 0]);
}
