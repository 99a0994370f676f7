// At a corner of the rail, each point of the profile carries on until it meets its own path along the next leg.

import { rotation, transformPoint, transformVector } from '../../math/affine';
import { planeToWorld, type Plane } from '../../math/plane';
import { add, addScaled, cross, distance, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import { curveCurvature } from '../curve/evaluate';
import { rulerOf } from '../curve/ruler';
import type { NurbsCurve } from '../types';
import type { FrameAt } from './rail-frames';

/** A smooth piece of the rail, measured by length. */
export interface Track {
  length: number;
  /** Beyond its ends, the track follows its circle of curvature. */
  frameAt: (along: number) => Plane;
}

export function trackOf(piece: NurbsCurve, frameAt: FrameAt): Track {
  const ruler = rulerOf(piece);
  return {
    length: ruler.length,
    frameAt(along) {
      const t = ruler.parameterAt(along / ruler.length);
      const [frame, beyond] = [frameAt(t), along - Math.max(0, Math.min(ruler.length, along))];
      if (beyond === 0) return frame;
      const curvature = curveCurvature(piece, t, beyond > 0 ? 'before' : 'after');
      const bend = length(curvature);
      if (bend * Math.abs(beyond) < 1e-7) return { ...frame, origin: addScaled(frame.origin, frame.normal, beyond) };
      const turn = rotation(
        addScaled(frame.origin, curvature, 1 / bend ** 2),
        cross(frame.normal, curvature),
        bend * beyond,
      );
      const [xAxis, yAxis, normal] = [frame.xAxis, frame.yAxis, frame.normal].map((axis) =>
        transformVector(turn, axis),
      );
      return { origin: transformPoint(turn, frame.origin), xAxis, yAxis, normal };
    },
  };
}

export interface Mitre {
  /** How much farther along each of the two tracks than the corner the point stands. */
  slides: [number, number];
  /** From the first path to the second, where they pass without meeting, as on a rail that is not flat. */
  gap: Vec3;
}

/** Starts from the plane that halves the corner, which is the answer between lines, and goes on by Gauss-Newton. */
export function mitreOf(before: Track, after: Track, local: Vec3): Mitre {
  const ends = [before.length, 0];
  const pointAt = (side: number, slide: number): Vec3 =>
    planeToWorld([before, after][side].frameAt(ends[side] + slide), local);
  const frames = [before.frameAt(ends[0]), after.frameAt(0)];
  const halving = normalize(add(frames[0].normal, frames[1].normal));
  let slides = frames.map(
    (frame) => -dot(subtract(planeToWorld(frame, local), frame.origin), halving) / dot(frame.normal, halving),
  );
  const gapAt = ([a, b]: number[]): Vec3 => subtract(pointAt(1, b), pointAt(0, a));
  const [size, step] = [length(local), 1e-5 * length(local)];
  let gap = gapAt(slides);
  for (let iteration = 0; iteration < 12 && length(gap) > 1e-11 * size; iteration++) {
    const [p, q] = slides.map((slide, side) =>
      scale(subtract(pointAt(side, slide + step), pointAt(side, slide - step)), 0.5 / step),
    );
    const normal = cross(p, q);
    const next = [q, p].map((other, side) => slides[side] + dot(cross(gap, other), normal) / dot(normal, normal));
    const narrower = next.every(Number.isFinite) && gapAt(next);
    if (!narrower || length(narrower) >= length(gap)) break;
    const settled = distance(gap, narrower) < 1e-11 * size;
    [slides, gap] = [next, narrower];
    if (settled) break;
  }
  return { slides: [slides[0], slides[1]], gap };
}
