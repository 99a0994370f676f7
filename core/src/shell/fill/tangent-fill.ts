// One trimmed face that closes a hole with any number of sides and is tangent to the faces around it.

import { ModelError } from '../../errors/model-error';
import { toDegrees } from '../../math/angles';
import { boxOfPoints } from '../../math/box';
import { intervalAt } from '../../math/sorted';
import { addScaled, angleBetween, cross, distance, normalize, scale, subtract, unpackPoints } from '../../math/vec3';
import { clampTo, parameterAt, type Interval } from '../../spline/basis';
import { curvePoint, curveTangent } from '../../spline/curve/evaluate';
import { mapCurvePoints } from '../../spline/curve/shape';
import { clampedKnots, evenBreaks } from '../../spline/knots/knot-vector';
import { surfacePoint } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import {
  bendJumps,
  borderLength,
  borderPoint,
  edgeLength,
  edgeStarts,
  jointsOf,
  reversesBeside,
  splitAtBends,
  type Border,
} from '../border/border';
import { MAX_SEAM_ANGLE, worstOf, type SeamMiss } from '../border/seam-miss';
import { velocityOnSurface } from '../edges';
import type { Face } from '../types';
import { developBorder } from './develop-border';
import { clampedPlate, PLATE_DEGREE, type Clamp } from './thin-plate';

/** In degrees: a little under what the report on seams counts as tangent. */
const WANTED_ANGLE = 0.09;
const FIRST_SPANS = 10;
/** Of the plate beyond the hole. */
const MARGIN = 0.02;
const MAX_CELLS = 2600;
const MAX_ROUNDS = 8;
/** A stretch of the rim that gets one clamp crosses at most this much of a knot span. */
const MAX_CROSSING = 0.25;

/** The hole in the plate's parameters, which are lengths divided by `size`. */
interface Layout {
  border: Border;
  trims: NurbsCurve[];
  size: number;
  /** For u and v: where knots are double, so that the plate can follow the jumps in curvature between its neighbours. */
  doubles: number[][];
  /** How fast the plate leaves the border, at a fraction of its length. */
  speedAt: (at: number) => number;
}

function refuseCreases(border: Border): void {
  const creases = jointsOf(border)
    .map(({ before, after }) => {
      const [a, b] = [before, after].map(({ tangent, outwards }) => cross(tangent, outwards));
      return { value: toDegrees(angleBetween(a, b)), place: after.point };
    })
    .filter(({ value }) => value > 2 * MAX_SEAM_ANGLE);
  if (creases.length === 0) return;
  throw new ModelError(
    `The faces around the hole meet at up to ${Number(worstOf(creases).value.toPrecision(2))}° at the marked corners, so no smooth face is tangent to both. Round those edges, or ask for G0.`,
    creases.map(({ place }) => place),
  );
}

function doubleKnots(border: Border, trims: NurbsCurve[]): number[][] {
  const doubles: number[][] = [[], []];
  for (const { index, before, after, isCorner } of jointsOf(border)) {
    if (isCorner || !bendJumps(before, after, borderLength(border))) continue;
    const [du, dv] = curveTangent(trims[index], 0);
    const axis = Math.abs(du) > Math.abs(dv) ? 0 : 1;
    const knot = curvePoint(trims[index], 0)[axis];
    if (doubles[axis].every((other) => Math.abs(other - knot) > 1e-3)) doubles[axis].push(knot);
  }
  return doubles;
}

function firstBreaks(width: number, doubles: number[]): number[] {
  const stops = [-MARGIN, ...doubles, width + MARGIN].sort((a, b) => a - b);
  const spans = (i: number): number =>
    Math.ceil((FIRST_SPANS * (stops[i + 1] - stops[i])) / Math.max(0.4, width) ** 0.5);
  return [stops[0], ...stops.slice(1).flatMap((end, i) => evenBreaks(spans(i), [stops[i], end]).slice(1))];
}

function layOut(border: Border, bulge: number): Layout {
  const { curves, curvature } = developBorder(border);
  const { min, max } = boxOfPoints(curves.flatMap(({ points }) => points));
  const size = Math.max(max[0] - min[0], max[1] - min[1]);
  // At this speed, a round hole in a sphere is filled to the height of the sphere.
  const speed = bulge / (1 - clampTo([0, 2 * Math.PI], curvature) / (4 * Math.PI));
  const corners = jointsOf(border).flatMap(({ index, isCorner }) => (isCorner ? edgeStarts(border)[index] : []));
  const trims = curves.map((curve) => mapCurvePoints(curve, (point) => scale(subtract(point, min), 1 / size)));
  return {
    border,
    trims,
    size,
    doubles: doubleKnots(border, trims),
    // In a corner, the two edges leave no choice of speed.
    speedAt(at) {
      const away = Math.min(1, ...corners.map((corner) => 6 * Math.abs(at - corner - Math.round(at - corner))));
      return 1 + (speed - 1) * away * away * (3 - 2 * away);
    },
  };
}

function spanWidth(breaks: number[], x: number): number {
  const i = intervalAt(breaks, x);
  return breaks[i + 1] - breaks[i];
}

/** Stretches of a trim curve that are short beside the knot spans under them. */
function divide(trim: NurbsCurve, breaks: number[][], [from, to]: Interval): Interval[] {
  const middle = (from + to) / 2;
  const [a, b, c] = [from, middle, to].map((t) => curvePoint(trim, t));
  const crossing = (axis: number): number =>
    Math.abs(c[axis] - a[axis]) / Math.min(...[a, b, c].map((point) => spanWidth(breaks[axis], point[axis])));
  if (to - from < 0.2 && Math.max(crossing(0), crossing(1)) <= MAX_CROSSING) return [[from, to]];
  return [...divide(trim, breaks, [from, middle]), ...divide(trim, breaks, [middle, to])];
}

function fitPlate(
  { border, trims, size, doubles, speedAt }: Layout,
  breaks: number[][],
  stretches: Interval[][],
): NurbsSurface {
  const origin = borderPoint(border.edges[0], 0).point;
  const starts = edgeStarts(border);
  const clamps = border.edges.flatMap((edge, i) =>
    stretches[i].map(([from, to]): Clamp => {
      const t = (from + to) / 2;
      const { point, tangent, outwards } = borderPoint(edge, t);
      const [[u, v], [du, dv]] = [curvePoint(trims[i], t), curveTangent(trims[i], t)];
      return {
        u,
        v,
        inwards: [-dv, du],
        point: scale(subtract(point, origin), 1 / size),
        slope: scale(outwards, speedAt(parameterAt([starts[i], starts[i + 1]], t))),
        normal: normalize(cross(tangent, outwards)),
        length: ((to - from) * edgeLength(edge)) / size,
        cell: Math.min(spanWidth(breaks[0], u), spanWidth(breaks[1], v)),
      };
    }),
  );
  const [knotsU, knotsV] = breaks.map((own, axis) =>
    clampedKnots(
      PLATE_DEGREE,
      [...own.slice(1, -1), ...doubles[axis]].sort((a, b) => a - b),
      [own[0], own[own.length - 1]],
    ),
  );
  const plate = clampedPlate(knotsU, knotsV, clamps);
  if (!plate)
    throw new ModelError('No smooth face fits this hole. Ask for G0, or divide the hole with a blend.', [origin]);
  return { ...plate, points: unpackPoints(plate.points).flatMap((point) => addScaled(origin, point, size)) };
}

/**
 * The thin plate that is clamped to a closed border. Knots are added where it misses, as measured between the clamps.
 * The nearest fit is returned with its miss, for the caller to judge.
 */
export function tangentFill(
  hole: Border,
  bulge: number,
  tolerance: number,
  rounds = MAX_ROUNDS,
): { face: Face; miss: SeamMiss } {
  const border = splitAtBends(hole);
  refuseCreases(border);
  const layout = layOut(border, bulge);
  const { trims } = layout;
  const wantedGap = Math.min(tolerance / 4, 2e-5 * borderLength(border));
  const { max } = boxOfPoints(trims.flatMap(({ points }) => points));
  let breaks = layout.doubles.map((doubles, axis) => firstBreaks(max[axis], doubles));
  let best: { surface: NurbsSurface; miss: SeamMiss; excess: number } | undefined;
  const history: number[] = [];
  for (let round = 1; ; round++) {
    const stretches = trims.map((trim) => divide(trim, breaks, [0, 1]));
    const surface = fitPlate(layout, breaks, stretches);
    const checks = border.edges.flatMap((edge, i) =>
      [0, ...stretches[i].flatMap((stretch) => [parameterAt(stretch, 0.45), stretch[1]])].map((t) => {
        const { point, tangent, outwards } = borderPoint(edge, t);
        const uv = curvePoint(trims[i], t);
        const gap = distance(point, surfacePoint(surface, uv[0], uv[1]));
        const normal = surfaceNormal(surface, uv[0], uv[1]);
        // The report on seams compares the directions across the edge, so those must agree too.
        const across = cross(normal, velocityOnSurface(surface, trims[i], t));
        const angle = toDegrees(
          Math.max(angleBetween(cross(tangent, outwards), normal), angleBetween(outwards, across)),
        );
        return { uv, point, gap, angle, excess: Math.max(gap / wantedGap, angle / WANTED_ANGLE) };
      }),
    );
    const [gap, angle, { value: excess }] = (['gap', 'angle', 'excess'] as const).map((key) =>
      worstOf(checks.map((check) => ({ value: check[key], place: check.point }))),
    );
    if (!best || excess < best.excess) best = { surface, miss: { gap, angle }, excess };
    history.push(excess);
    // Where the neighbours are not quite tangent to each other, no knot helps.
    const isStuck =
      excess > 0.8 * (history.at(-3) ?? Infinity) && angle.value < MAX_SEAM_ANGLE && gap.value < wantedGap;
    // The worst places come first, so that the knots are not spent before they are reached.
    const failing = checks.filter((check) => check.excess > Math.max(1, excess / 3));
    breaks = breaks.map((own, axis) => {
      const spans = new Set(failing.map(({ uv }) => intervalAt(own, uv[axis])));
      return [...own, ...[...spans].map((i) => (own[i] + own[i + 1]) / 2)].sort((a, b) => a - b);
    });
    if (failing.length > 0 && round < rounds && !isStuck && breaks[0].length * breaks[1].length <= MAX_CELLS) continue;
    const loops = [{ hole: false, curves: trims }];
    const face = { surface: best.surface, loops, ...(reversesBeside(border.edges[0]) && { reversed: true }) };
    return { face, miss: best.miss };
  }
}
