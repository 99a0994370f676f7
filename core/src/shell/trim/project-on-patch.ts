import { boxDiagonal, boxOfPoints, type Box } from '../../math/box';
import { distance, length, pointAt, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { clampedKnots } from '../../spline/knots/knot-vector';
import { HullTree } from '../../spline/hull-tree';
import { surfaceDomain } from '../../spline/surface/evaluate';
import { halvePatch } from '../../spline/surface/patch-tree';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { domainRect } from '../face';
import { arcRect, offsetsFromChord, rectsMeet, type Arc, type Vec2 } from '../region/arc';
import { footOnStraightArc, straightPieces } from '../region/arc-queries';
import { fromUnitSquare, mapCurve, parameterLine, toUnitSquare } from '../region/curve-arcs';
import { isCollapsed, SIDES } from '../sides';
import { ShadowEquation } from './shadow-equation';
import { Tracer, type Step } from './trace';

/** Tracing stops this short of a pole, where the equation is singular, and the end is then put on the pole. */
const POLE_CLEARANCE = 1e-5;

/** Branches are looked for in each of the 8 × 8 pieces of a patch that an arc may cross. */
const SEARCH_DEPTH = 6;

/**
 * The curves in a Bézier patch's (u, v) whose picture lies on the arcs. `picture` is the patch flattened into
 * their plane, and the tolerance is a length on the patch.
 */
export function projectOnPatch(
  patch: NurbsSurface,
  picture: NurbsSurface,
  arcs: Arc[],
  tolerance: number,
): NurbsCurve[] {
  const tree = new HullTree(picture, (piece, depth) =>
    depth < SEARCH_DEPTH ? halvePatch(piece, depth % 2 === 0 ? 'u' : 'v') : [],
  );
  const box = boxOfPoints(patch.points);
  const size = boxDiagonal(box);
  const margin = 1e-9 + (16 * Number.EPSILON * length(box.max)) / size;
  const near = arcs.filter((arc) => mayMeet(tree, arc, margin * size));
  if (near.length === 0) return [];

  const [bottom, right, top, left] = SIDES.map((side) => (isCollapsed(patch, side) ? POLE_CLEARANCE : 0));
  const bounds: Box = { min: [left, bottom, 0], max: [1 - right, 1 - top, 1] };
  const limits = { bounds, margin, tolerance: Math.min(1e-4, Math.max(1e-10, tolerance / size)) };
  const domain = domainRect(patch);
  const origin = pointAt(picture.points, 0);
  const shift = (packed: number[]): number[] => packed.map((value, i) => value - origin[i % 3]);
  const knots = { knotsU: clampedKnots(patch.degreeU, []), knotsV: clampedKnots(patch.degreeV, []) };
  const net = { ...picture, ...knots, points: shift(picture.points) };
  return near.flatMap((arc) => {
    const tracer = new Tracer(new ShadowEquation(net, shift(arc), size), limits);
    for (const piece of straightPieces(arc)) {
      for (const leaf of leavesNear(tree, piece.arc, margin * size)) {
        const { u, v } = surfaceDomain(leaf.spline);
        const centre: Vec2 = [0, 1].map((axis) => (leaf.box.min[axis] + leaf.box.max[axis]) / 2) as Vec2;
        const t = parameterAt([piece.from, piece.to], footOnStraightArc(piece.arc, centre));
        tracer.traceNear([...toUnitSquare(domain, [parameterAt(u, 0.5), parameterAt(v, 0.5)]), t]);
      }
    }
    return tracer.branches
      .filter((steps) => !onlyGrazes(steps, margin))
      .map((steps) => mapCurve(branchCurve(steps, bounds), (point) => fromUnitSquare(domain, point)));
  });
}

function mayMeet({ box, spline }: HullTree<NurbsSurface>, arc: Arc, margin: number): boolean {
  if (!rectsMeet([box.min[0], box.min[1], box.max[0], box.max[1]], arcRect(arc), margin)) return false;
  const [[low, high], [netLow, netHigh]] = [offsetsFromChord(arc, arc), offsetsFromChord(arc, spline.points)];
  return netLow <= high + margin && netHigh >= low - margin;
}

function leavesNear(tree: HullTree<NurbsSurface>, arc: Arc, margin: number): HullTree<NurbsSurface>[] {
  if (!mayMeet(tree, arc, margin)) return [];
  return tree.children().length === 0 ? [tree] : tree.children().flatMap((child) => leavesNear(child, arc, margin));
}

/** A branch that touches the patch from outside leaves a stub within the margin. */
function onlyGrazes(steps: Step[], margin: number): boolean {
  const { min, max } = boxOfPoints(steps.flat(2));
  const diagonal = Math.hypot(max[0] - min[0], max[1] - min[1]);
  const onSide = [0, 1].some((axis) => max[axis] < 2 * margin || min[axis] > 1 - 2 * margin);
  return diagonal < (onSide ? 1e-3 : 10 * margin) || max[2] < 2 * margin || min[2] > 1 - 2 * margin;
}

function branchCurve(steps: Step[], { min, max }: Box): NurbsCurve {
  const onSide = (value: number, axis: number): number =>
    Math.abs(value - min[axis]) < 1e-9 ? 0 : Math.abs(value - max[axis]) < 1e-9 ? 1 : value;
  const points = [steps[0][0], ...steps.flatMap((step) => step.slice(1))].map(([u, v]): Vec3 => [
    onSide(u, 0),
    onSide(v, 1),
    0,
  ]);
  const [first, last] = [points[0], points[points.length - 1]];
  const line = parameterLine([first[0], first[1]], [last[0], last[1]]);
  const [low, high] = offsetsFromChord(line.points, points.flat());
  const travelled = points.slice(1).reduce((sum, point, i) => sum + distance(point, points[i]), 0);
  if (high - low < 1e-9 && travelled < distance(first, last) * (1 + 1e-9)) return line;
  const chordLengths = [0];
  for (const step of steps) chordLengths.push(chordLengths[chordLengths.length - 1] + distance(step[0], step[3]));
  const interior = chordLengths.slice(1, -1).flatMap((knot) => [knot, knot, knot]);
  return { degree: 3, knots: clampedKnots(3, interior, [0, chordLengths[steps.length]]), points: points.flat() };
}
