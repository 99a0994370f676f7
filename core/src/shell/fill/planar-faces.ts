import { boxOfPoints } from '../../math/box';
import { ModelError } from '../../errors/model-error';
import { planeFromNormal, worldToPlane, type Plane } from '../../math/plane';
import { add, cross, distance, dot, length, mean, scale, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curveEnd, curvePoint, curveStart } from '../../spline/curve/evaluate';
import { intersectCurves, selfIntersections } from '../../spline/curve/intersect';
import { chainCurves, joinChain, type Chain } from '../../spline/curve/join';
import { clampCurve } from '../../spline/curve/split';
import { checkPoints } from '../../spline/curve/stray';
import { sampleParameters } from '../../spline/knots/knot-vector';
import { planeSurface } from '../../spline/surface/primitives';
import type { NurbsCurve } from '../../spline/types';
import { arcStart, type Rect } from '../region/arc';
import { encloses } from '../region/arc-queries';
import { closedChain, mapCurve, toUnitSquare, withEnds } from '../region/curve-arcs';
import type { Face } from '../types';

/** Flat faces bounded by closed curves, or by open ones that meet end to end. A loop inside another is a hole. */
export function planarFaces(curves: NurbsCurve[], tolerance: number): Face[] {
  const chains = chainCurves(curves, tolerance);
  const ends = chains.flatMap(({ closed, curves: run }) =>
    closed ? [] : [curveStart(run[0]), curveEnd(run[run.length - 1])],
  );
  if (ends.length > 0) throw new ModelError('The curves do not form closed loops. Make the marked ends meet.', ends);
  return facesWithinLoops(
    chains.map((chain) => chain.curves),
    tolerance,
  );
}

/** Each loop lists its curves head to tail. */
export function facesWithinLoops(loops: NurbsCurve[][], tolerance: number): Face[] {
  const groups: { plane: Plane; loops: NurbsCurve[][] }[] = [];
  for (const loop of loops) {
    const { plane, farthest, deviation } = fitPlane(loop);
    if (deviation > tolerance) {
      throw new ModelError(
        `A loop is not flat: the marked point lies ${deviation.toPrecision(3)} off its plane. Flatten it, or use a patch.`,
        [farthest],
      );
    }
    const samples = loopSamples(loop);
    const group = groups.find((each) =>
      samples.every((point) => Math.abs(worldToPlane(each.plane, point)[2]) <= tolerance),
    );
    if (group) group.loops.push(loop);
    else groups.push({ plane, loops: [loop] });
  }
  return groups.flatMap((group) => facesInPlane(group.plane, group.loops, tolerance));
}

export const loopSamples = (loop: NurbsCurve[]): Vec3[] =>
  loop.flatMap((curve) =>
    sampleParameters(curve.degree, curve.knots, 2 * curve.degree).map((t) => curvePoint(curve, t)),
  );

export interface FittedPlane {
  plane: Plane;
  farthest: Vec3;
  deviation: number;
  /** Roughly what the loop encloses, seen along the normal. */
  area: number;
}

/** Its normal leans towards the positive end of the nearest world axis. */
export const fitPlane = (loop: NurbsCurve[]): FittedPlane => fitPlaneToPolygon(loopSamples(loop));

export function fitPlaneToPolygon(samples: Vec3[]): FittedPlane {
  const centre = mean(samples);
  const fans = samples.map((point, i) =>
    cross(subtract(point, centre), subtract(samples[(i + 1) % samples.length], centre)),
  );
  // Turning every triangle to agree with the largest gives a figure of eight a normal too.
  const largest = fans.reduce((a, b) => (length(b) > length(a) ? b : a));
  const newell = fans.reduce(add);
  const agreeing = fans.map((fan) => scale(fan, Math.sign(dot(fan, largest)))).reduce(add);
  const sum = length(newell) > 1e-3 * length(agreeing) ? newell : agreeing;
  const main = sum.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const plane = planeFromNormal(centre, main === 0 ? [0, 0, 1] : scale(sum, 1 / main), [1, 0, 0]);
  const offset = (point: Vec3): number => Math.abs(worldToPlane(plane, point)[2]);
  const farthest = samples.reduce((a, b) => (offset(b) > offset(a) ? b : a));
  const area = length(sum) / 2;
  return { plane, farthest, deviation: area > 1e-12 * distance(farthest, centre) ** 2 ? offset(farthest) : 0, area };
}

/** How far flat faces lie from their loops, which are pressed onto a plane and have their gaps closed. */
export function loopDeviation(loops: readonly Pick<Chain, 'curves'>[], tolerance: number): number {
  const misses = loops.flatMap(({ curves }) => {
    const { plane } = fitPlane(curves);
    const heights = curves.flatMap(checkPoints).map((point) => Math.abs(worldToPlane(plane, point)[2]));
    const gaps = curves.map((curve, i) => distance(curveEnd(curve), curveStart(curves[(i + 1) % curves.length])));
    return [...heights, ...gaps];
  });
  return misses.reduce((most, miss) => (miss > 1e-6 * tolerance ? Math.max(most, miss) : most), 0);
}

const laidFlat = (plane: Plane, loop: NurbsCurve[]): NurbsCurve[] =>
  closeJoints(
    loop.map(clampCurve).map((curve) => ({
      ...curve,
      points: unpackPoints(curve.points).flatMap((point) => worldToPlane(plane, point).with(2, 0)),
    })),
  );

/** For each flat loop, the others that lie inside it, judged by samples. They may touch it. */
export function loopsWithin(loops: NurbsCurve[][], tolerance: number): number[][] {
  const samples = loops.map(loopSamples);
  return loops.map((loop, outer) => {
    const { plane } = fitPlaneToPolygon(samples[outer]);
    const chain = closedChain(laidFlat(plane, loop));
    const { min, max } = boxOfPoints(loop.flatMap(({ points }) => points));
    const holds = (point: Vec3): boolean => {
      if (point.some((value, axis) => value < min[axis] - tolerance || value > max[axis] + tolerance)) return false;
      const [x, y, height] = worldToPlane(plane, point);
      if (Math.abs(height) > tolerance) return false;
      return encloses(chain, [x, y]) || loop.some((curve) => closestPointOnCurve(curve, point).distance <= tolerance);
    };
    return [...loops.keys()].filter((inner) => inner !== outer && samples[inner].every(holds));
  });
}

function facesInPlane(plane: Plane, loops: NurbsCurve[][], tolerance: number): Face[] {
  refuseCrossings(loops, tolerance);
  const flat = loops.map((loop) => laidFlat(plane, loop));
  const chains = flat.map(closedChain);
  const around = chains.map((chain, i) =>
    [...chains.keys()].filter((j) => j !== i && encloses(chains[j], arcStart(chain[0]))),
  );
  return flat.flatMap((outer, i) => {
    if (around[i].length % 2 === 1) return [];
    const holes = flat.filter((_, j) => around[j].length === around[i].length + 1 && around[j].includes(i));
    const { min, max } = boxOfPoints(outer.flatMap(({ points }) => points));
    const pad = distance(min, max) / 50;
    const rect: Rect = [min[0] - pad, min[1] - pad, max[0] + pad, max[1] + pad];
    return {
      surface: planeSurface(plane, [rect[0], rect[2]], [rect[1], rect[3]]),
      loops: [outer, ...holes].map((loop, k) => ({
        hole: k > 0,
        curves: loop.map((curve) => mapCurve(curve, (point) => toUnitSquare(rect, point))),
      })),
    };
  });
}

const closeJoints = (loop: NurbsCurve[]): NurbsCurve[] =>
  loop.map((curve, i) => {
    const next = loop[(i + 1) % loop.length].points;
    return withEnds(curve, [curve.points[0], curve.points[1]], [next[0], next[1]]);
  });

function refuseCrossings(loops: NurbsCurve[][], tolerance: number): void {
  for (const loop of loops) {
    if (fitPlane(loop).area > tolerance ** 2) continue;
    throw new ModelError('A loop encloses no area. Move its points apart.', [curveStart(loop[0])]);
  }
  const whole = loops.map((curves) => joinChain({ curves, closed: true }));
  const crossings = whole.flatMap((curve, i) => [
    ...selfIntersections(curve, tolerance / 100),
    ...whole.slice(i + 1).flatMap((other) => intersectCurves(curve, other, tolerance / 100)),
  ]);
  if (crossings.length === 0) return;
  throw new ModelError(
    'The loops cross or touch at the marked points. Trim them, or move them apart.',
    crossings.map(({ point }) => point),
  );
}
