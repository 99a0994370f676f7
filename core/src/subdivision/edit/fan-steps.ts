// Where a vertex goes when the borders of a fan draw back. The fan is unfolded into a plane first, so that reflex
// corners get their sign, and edges between faces that are flat to each other make no difference.

import { toRadians } from '../../math/angles';
import {
  addScaled,
  angleBetween,
  cross,
  dot,
  length,
  normalize,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3';
import type { Polygons } from '../types';
import { adjacencyOf } from './adjacency';
import { cornerNormal, inward, sideVector } from './directions';
import { LONGEST_MITRE, mitre } from './mitre';
import { faceVertices } from './queries';

/** Faces that turn by less are one plane. */
export const FLAT_BEND = toRadians(0.1);
/** A vertex that left an edge with this much bend would visibly twist its faces. */
export const SHARP_BEND = toRadians(20);
/** Between flat faces, this much bend marks a hard edge, as opposed to the facets of a rounded shape. */
const HARD_BEND = toRadians(45);
/** An edge this near to running straight on from a border is no way to get away from it. */
const MIN_SINE = Math.sin(toRadians(14));

/** An edge that leaves the fan's vertex. */
export interface Spoke {
  direction: Vec3;
  /** Over the faces, from the first spoke. */
  angle: number;
  /** Between the faces on its two sides; zero for the first and last. */
  bend: number;
  /** Whether a triangle lies beside it, so that it may be a mere diagonal. */
  byTriangle: boolean;
}

export interface UnfoldedFan {
  /** One more than there are corners. */
  spokes: Spoke[];
  /** For each corner, the axis that turns its first spoke into its second. */
  axes: Vec3[];
}

export function unfoldFan(polygons: Polygons, corners: readonly number[], backwards = false): UnfoldedFan {
  const adjacency = adjacencyOf(polygons);
  const ordered = backwards ? corners.toReversed() : corners;
  const normals = ordered.map((corner) => scale(cornerNormal(polygons, corner), backwards ? -1 : 1));
  const isTriangle = (i: number): boolean => polygons.faceSizes[adjacency.cornerFace[ordered[i]]] === 3;
  const directions = [
    ...corners.map((corner) => normalize(sideVector(polygons, corner))),
    normalize(scale(sideVector(polygons, adjacency.previous(corners[corners.length - 1])), -1)),
  ];
  if (backwards) directions.reverse();
  const spokes: Spoke[] = [{ direction: directions[0], angle: 0, bend: 0, byTriangle: false }];
  const axes = normals.map((normal, i) => {
    const [from, to] = [directions[i], directions[i + 1]];
    // A warped face's corner has a plane of its own, unless it is too nearly straight to say which.
    const own = normalize(cross(from, to));
    const axis = Math.abs(dot(own, normal)) > 0.7 ? scale(own, Math.sign(dot(own, normal))) : normal;
    const turn = Math.atan2(dot(cross(from, to), axis), dot(from, to));
    const isInner = i + 1 < normals.length;
    spokes.push({
      direction: to,
      angle: spokes[i].angle + (turn < -1e-9 ? turn + 2 * Math.PI : turn),
      bend: isInner ? angleBetween(normal, normals[i + 1]) : 0,
      byTriangle: isInner && (isTriangle(i) || isTriangle(i + 1)),
    });
    return axis;
  });
  return { spokes, axes };
}

/** The index of the corner that holds this angle. */
export function cornerAtAngle({ spokes, axes }: UnfoldedFan, angle: number): number {
  return Math.max(
    0,
    axes.findLastIndex((_, i) => spokes[i].angle <= angle + 1e-9),
  );
}

function directionAt(fan: UnfoldedFan, angle: number): Vec3 {
  const corner = cornerAtAngle(fan, angle);
  const { direction, angle: start } = fan.spokes[corner];
  const across = normalize(cross(fan.axes[corner], direction));
  return addScaled(scale(direction, Math.cos(angle - start)), across, Math.sin(angle - start));
}

const stepAlong = (direction: Vec3, sine: number): Vec3 =>
  scale(direction, Math.max(-LONGEST_MITRE, Math.min(LONGEST_MITRE, 1 / sine)));

/** How a vertex gets one away from the fan's first spoke alone. */
export interface Rail {
  step: Vec3;
  /** So many corners lie wholly between the first spoke and the step. */
  passed: number;
  /** Whether the step follows an edge that bends, or a border. Otherwise it lies within a flat part. */
  bent: boolean;
  /** Whether it follows that edge backwards, as at a reflex corner. */
  reflex: boolean;
}

/** `closed` says that the last spoke is the first again. */
export function railOf(fan: UnfoldedFan, { closed, allowReflex }: { closed: boolean; allowReflex: boolean }): Rail {
  const { spokes } = fan;
  const last = spokes.length - 1;
  const stop = spokes.findIndex(({ bend }, i) => bend > FLAT_BEND || i === last);
  const sine = Math.sin(spokes[stop].angle);
  const reflex = sine < -MIN_SINE && allowReflex;
  if (!(closed && stop === last) && (reflex || sine > MIN_SINE || spokes[stop].angle < Math.PI / 2))
    return { step: stepAlong(spokes[stop].direction, Math.abs(sine) > 0 ? sine : 1), passed: stop, bent: true, reflex };
  const offSquare = ({ angle }: Spoke): number => Math.abs(angle - Math.PI / 2);
  const [rail] = spokes
    .slice(1, stop)
    .filter((spoke) => offSquare(spoke) < (spoke.byTriangle ? FLAT_BEND : Math.PI / 3))
    .sort((a, b) => offSquare(a) - offSquare(b)) as (Spoke | undefined)[];
  const step = rail ? stepAlong(rail.direction, Math.sin(rail.angle)) : directionAt(fan, Math.PI / 2);
  return { step, passed: rail ? spokes.indexOf(rail) : cornerAtAngle(fan, Math.PI / 2), bent: false, reflex: false };
}

/** For a strip that must end in a point: the step that also goes one along the first spoke, unless the rail goes farther. */
export function pointedRail(fan: UnfoldedFan, rail: Rail): Rail {
  const angle = Math.PI / 4;
  if (dot(rail.step, fan.spokes[0].direction) > 1 - 1e-6) return rail;
  return {
    step: scale(directionAt(fan, angle), Math.SQRT2),
    passed: cornerAtAngle(fan, angle + 1e-6),
    bent: false,
    reflex: false,
  };
}

function isFlatFace(polygons: Polygons, corner: number): boolean {
  const normal = cornerNormal(polygons, corner);
  const origin = pointAt(polygons.points, polygons.corners[corner]);
  return faceVertices(polygons, adjacencyOf(polygons).cornerFace[corner])
    .map((vertex) => subtract(pointAt(polygons.points, vertex), origin))
    .every((offset) => Math.abs(dot(offset, normal)) <= 1e-4 * length(offset));
}

/** How a vertex gets one away from both borders of an open fan. */
export interface Inset {
  step: Vec3;
  /**
   * Where the borders meet a hard edge at different angles, no one point of it is right for both. Then each side may
   * have its own: `steps[0]` for the corners before `at`, and `steps[1]` for the rest. The corner `both`, whose step
   * gets less far along the edge, takes the two of them. `opposed` steps go opposite ways.
   */
  split?: { at: number; both: number; steps: [Vec3, Vec3]; opposed: boolean };
}

export function insetOf(polygons: Polygons, corners: readonly number[]): Inset {
  const fan = unfoldFan(polygons, corners);
  const total = fan.spokes[corners.length].angle;
  const borders = [corners[0], adjacencyOf(polygons).previous(corners[corners.length - 1])];
  const bisecting =
    Math.sin(total / 2) > (total > Math.PI ? 0.05 : 0)
      ? stepAlong(directionAt(fan, total / 2), Math.sin(total / 2))
      : mitre(borders.map((border) => inward(polygons, border)));
  const inner = fan.spokes.slice(1, -1);
  const rails =
    [SHARP_BEND, FLAT_BEND].map((least) => inner.filter(({ bend }) => bend > least)).find((some) => some.length > 0) ??
    inner.filter(({ byTriangle }) => !byTriangle);
  if (rails.length !== 1) return { step: bisecting };

  const [{ direction, angle, bend }] = rails;
  const sines = [Math.sin(angle), Math.sin(total - angle)];
  if ([angle, total - angle].some((each) => each > Math.PI / 2 && Math.abs(Math.sin(each)) < MIN_SINE))
    return { step: bisecting };
  const opposed = sines[0] * sines[1] < 0;
  const mismatch = Math.abs(sines[0] - sines[1]) / Math.abs(sines[0] + sines[1]);
  const follows = !opposed && sines[0] > 0 && (bend > SHARP_BEND || mismatch < (bend > FLAT_BEND ? 0.05 : 1e-9));
  const step = follows ? stepAlong(direction, (sines[0] + sines[1]) / 2) : bisecting;
  const splits = opposed
    ? bend > SHARP_BEND
    : follows && bend > HARD_BEND && mismatch > 0.01 && corners.every((corner) => isFlatFace(polygons, corner));
  if (!splits) return { step };
  const at = fan.spokes.indexOf(rails[0]);
  const both = 1 / sines[0] < 1 / sines[1] ? at - 1 : at;
  return {
    step,
    split: { at, both, opposed, steps: [stepAlong(direction, sines[0]), stepAlong(direction, sines[1])] },
  };
}

/** What takes the place of a fan's corner `i`, given what stands for the steps of a split. */
export function splitCorner<T>({ at, both }: NonNullable<Inset['split']>, i: number, [first, second]: T[]): T[] {
  return i === both ? [second, first] : [i < at ? first : second];
}
