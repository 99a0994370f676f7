import { lerp, scale, subtract, type Vec3 } from '../../math/vec3';
import type { BezierCurve, Continuity, HermiteCurve } from '../types';
import { moveBezierCurvePoints } from './bezier-joints';

/** A point of a curve as it is drawn. */
export interface Anchor {
  point: Vec3;
  /** Where the curve heads from here: a third of its tangent away. */
  handle?: Vec3;
  joint: Continuity;
}

/** An anchor without a handle is a corner, from which the curve heads straight for its neighbours. */
export function bezierFromAnchors(anchors: readonly Anchor[], closed: boolean): BezierCurve {
  const isEnd = (i: number): boolean => !closed && (i === 0 || i === anchors.length - 1);
  const joints = anchors.map(({ handle, joint }, i) => (handle && !isEnd(i) ? joint : 'C0'));
  const points = anchors.flatMap((from, i) => {
    if (!closed && i === anchors.length - 1) return from.point;
    const next = (i + 1) % anchors.length;
    const to = anchors[next];
    const mirrors = to.joint !== 'C0' || isEnd(next);
    const arriving = to.handle && mirrors ? lerp(to.handle, to.point, 2) : lerp(to.point, from.point, 1 / 3);
    return [...from.point, ...(from.handle ?? lerp(from.point, to.point, 1 / 3)), ...arriving];
  });
  return moveBezierCurvePoints({ form: 'bezier', degree: 3, points, closed, joints }, new Map());
}

/** An anchor without a handle takes its tangent from its neighbours. */
export function hermiteFromAnchors(anchors: readonly Anchor[], closed: boolean): HermiteCurve {
  const count = anchors.length;
  const tangents = anchors.flatMap(({ point, handle }, i) => {
    if (handle) return scale(subtract(handle, point), 3);
    const [before, after] = closed ? [i - 1, i + 1] : [Math.max(0, i - 1), Math.min(count - 1, i + 1)];
    return scale(subtract(anchors[after % count].point, anchors[(before + count) % count].point), 1 / (after - before));
  });
  return { form: 'hermite', points: anchors.flatMap(({ point }) => point), tangents, closed };
}
