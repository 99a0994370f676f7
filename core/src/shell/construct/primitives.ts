import { requireCount, requirePositive } from '../../errors/require';
import { planeFromNormal, planeToWorld, type Plane } from '../../math/plane';
import type { Vec3 } from '../../math/vec3';
import type { Interval } from '../../spline/basis';
import { curveSize } from '../../spline/curve/evaluate';
import { evenBreaks, spanIntervals } from '../../spline/knots/knot-vector';
import {
  bezierSurface,
  boxSurfaces,
  coneSurface,
  planeSurface,
  sphereSurface,
  torusSurface,
} from '../../spline/surface/primitives';
import type { Continuity, NurbsSurface } from '../../spline/types';
import { facesToBezierSet } from '../bezier-set';
import { findSeams } from '../seams/find-seams';
import type { BezierSet, Face } from '../types';
import { capFaces, untrimmedFace } from './faces';

export const MAX_PATCH_DEGREE = 11;
export const MAX_GRID_PATCHES = 40;

/** A primitive of one face: a plane, a sphere, a torus, a patch, or the wall of a cylinder or a cone. */
export const singleFace = (surface: NurbsSurface): Face[] => [{ id: 'side', ...untrimmedFace(surface) }];

/** In the order of `boxSurfaces`. The front is at the low y of the box's frame. */
const BOX_SIDES = ['bottom', 'top', 'front', 'right', 'back', 'left'];

export function boxFaces(plane: Plane, size: Vec3): Face[] {
  return boxSurfaces(plane, size).map((surface, side) => ({ id: BOX_SIDES[side], ...untrimmedFace(surface) }));
}

/** The wall of a cylinder or a cone, with its flat ends. */
export function cappedFaces(wall: NurbsSurface): Face[] {
  return [...singleFace(wall), ...capFaces(wall, 1e-6 * curveSize(wall))];
}

export type Frame = Omit<Plane, 'yAxis'>;

/** Where the frame's origin lies in a rectangle, as fractions of its width and depth. */
const ANCHORS = { centre: [0.5, 0.5], frontLeft: [0, 0], frontRight: [1, 0], backLeft: [0, 1], backRight: [1, 1] };
export type Anchor = keyof typeof ANCHORS;

export interface RectangleSizes extends Frame {
  width: number;
  depth: number;
  anchor: Anchor;
}

interface CylinderSizes extends Frame {
  radius: number;
  height: number;
  cap: boolean;
}

const planeOf = ({ origin, normal, xAxis }: Frame): Plane => planeFromNormal(origin, normal, xAxis);

/** The frame, moved to the rectangle's front left corner. */
function cornerOf(sizes: RectangleSizes): Plane {
  requirePositive(sizes.width, 'width');
  requirePositive(sizes.depth, 'depth');
  const [plane, [x, y]] = [planeOf(sizes), ANCHORS[sizes.anchor]];
  return { ...plane, origin: planeToWorld(plane, [-x * sizes.width, -y * sizes.depth, 0]) };
}

function coneFaces(sizes: CylinderSizes & { topRadius: number }): Face[] {
  const wall = coneSurface(planeOf(sizes), sizes.radius, sizes.height, sizes.topRadius);
  return sizes.cap ? cappedFaces(wall) : singleFace(wall);
}

/** What the step of each name builds. These are cheap, so the window also calls them to preview while drawing. */
export const PRIMITIVE_FACES = {
  plane: (sizes: RectangleSizes): Face[] =>
    singleFace(planeSurface(cornerOf(sizes), [0, sizes.width], [0, sizes.depth])),
  box: (sizes: RectangleSizes & { height: number }): Face[] =>
    boxFaces(cornerOf(sizes), [sizes.width, sizes.depth, sizes.height]),
  sphere: (sizes: Frame & { radius: number }): Face[] => singleFace(sphereSurface(planeOf(sizes), sizes.radius)),
  cylinder: (sizes: CylinderSizes): Face[] => coneFaces({ ...sizes, topRadius: sizes.radius }),
  cone: coneFaces,
  torus: (sizes: Frame & { radius: number; tubeRadius: number }): Face[] =>
    singleFace(torusSurface(planeOf(sizes), sizes.radius, sizes.tubeRadius)),
};

export interface GridOptions {
  columns: number;
  rows: number;
  degreeU: number;
  degreeV: number;
  /** What the seams between patches hold while points move. */
  seams: Continuity;
}

/** A flat rectangle of Bézier patches with evenly spaced points. */
export function bezierGrid(plane: Plane, x: Interval, y: Interval, options: GridOptions): BezierSet {
  const { columns, rows, degreeU, degreeV, seams: continuity } = options;
  requirePositive(x[1] - x[0], 'width');
  requirePositive(y[1] - y[0], 'height');
  for (const count of [columns, rows]) requireCount(count, 'number of patches', 1, MAX_GRID_PATCHES);
  for (const degree of [degreeU, degreeV]) requireCount(degree, 'degree', 1, MAX_PATCH_DEGREE);
  const patchOver = (across: Interval, up: Interval): NurbsSurface =>
    bezierSurface(
      evenBreaks(degreeV, up).map((b) => evenBreaks(degreeU, across).map((a) => planeToWorld(plane, [a, b, 0]))),
    );
  const patches = spanIntervals(0, evenBreaks(rows, y)).flatMap((up) =>
    spanIntervals(0, evenBreaks(columns, x)).map((across) => patchOver(across, up)),
  );
  const set = facesToBezierSet(
    patches.map((patch, i) => ({
      id: `patch ${(i % columns) + 1}.${Math.floor(i / columns) + 1}`,
      ...untrimmedFace(patch),
    })),
  );
  return continuity === 'C0'
    ? set
    : { ...set, seams: findSeams(set.patches).map((sides) => ({ ...sides, continuity })) };
}
