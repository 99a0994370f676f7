import { boxDiagonal } from '../../../math/box';
import { distance, type Vec3 } from '../../../math/vec3';
import { distanceToSegment } from '../../../shell/outline/chord';
import type { FaceOutline } from '../../../shell/outline/face-outline';
import { planeOfCurves } from '../../../spline/curve/shape';
import { curvatureLattice } from '../../faces/seeds/curvature-lattice';
import { insideStretches, type Stroke } from '../../faces/boundary/scan-lines';
import type { Targets } from '../../faces/targets';

/** Packed xyz, and pairs of those points. */
export interface Isocurves {
  positions: number[];
  normals: number[];
  segments: number[];
}

const MAX_ISOCURVES = 8;
const DEEPEST = 14;
/** A face is flat if its net leaves a plane by no more than this fraction of its size. */
const FLATNESS = 1e-6;

/** Lines of constant u and of constant v, within the face's boundary. A flat face has no form for them to show. */
export function traceIsocurves(outline: FaceOutline, boundary: Stroke[], targets: Targets): Isocurves {
  const isocurves: Isocurves = { positions: [], normals: [], segments: [] };
  const { compiled, rect, face } = outline;
  if (planeOfCurves([face.surface], FLATNESS * boxDiagonal(outline.box))) return isocurves;
  const lattice = curvatureLattice(outline);
  const sign = face.reversed ? -1 : 1;
  for (const upright of [true, false]) {
    const levels = levelsOf(outline, upright ? 0 : 1);
    const fixed = (upright ? lattice.y : lattice.x).at.filter((_, i) => i % 2 === 0);
    insideStretches(boundary, levels, upright).forEach((stretches, line) => {
      const pointAt = (at: number): Vec3 => {
        const [x, y] = upright ? [levels[line], at] : [at, levels[line]];
        compiled.evaluate(rect[0] + x * (rect[2] - rect[0]), rect[1] + y * (rect[3] - rect[1]));
        return [compiled.x, compiled.y, compiled.z];
      };
      const add = (at: number): Vec3 => {
        const point = pointAt(at);
        isocurves.normals.push(sign * compiled.nx, sign * compiled.ny, sign * compiled.nz);
        isocurves.positions.push(...point);
        return point;
      };
      const follow = (from: number, start: Vec3, to: number, depth: number): Vec3 => {
        const [middle, end] = [pointAt((from + to) / 2), pointAt(to)];
        const tolerance = Math.min(targets.tolerance, targets.focus?.(middle, distance(start, end)) ?? Infinity);
        if (depth < DEEPEST && distanceToSegment(middle, start, end) > tolerance) {
          return follow((from + to) / 2, follow(from, start, (from + to) / 2, depth + 1), to, depth + 1);
        }
        isocurves.segments.push(isocurves.positions.length / 3 - 1, isocurves.positions.length / 3);
        return add(to);
      };
      for (const [{ at: first }, { at: last }] of stretches) {
        let [from, start] = [first, add(first)];
        for (const to of [...fixed.filter((at) => at > first && at < last), last])
          [from, start] = [to, follow(from, start, to, 0)];
      }
    });
  }
  return isocurves;
}

/** As fractions of the face: the knots inside it, thinned out if there are many, or else the middle. */
function levelsOf({ compiled, rect }: FaceOutline, axis: 0 | 1): number[] {
  const { breaks } = axis === 0 ? compiled.basisU : compiled.basisV;
  const knots = breaks
    .map((knot) => (knot - rect[axis]) / (rect[axis + 2] - rect[axis]))
    .filter((fraction) => fraction > 0.01 && fraction < 0.99);
  const stride = Math.ceil(knots.length / MAX_ISOCURVES);
  return knots.length === 0 ? [0.5] : knots.filter((_, i) => i % stride === stride >> 1);
}
