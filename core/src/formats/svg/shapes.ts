import { ModelError } from '../../errors/model-error';
import { distance, type Vec3 } from '../../math/vec3';
import { FULL_TURN } from '../../spline/curve/primitives';
import type { NurbsCurve } from '../../spline/types';
import { ellipseArc } from '../flat/outline';
import { lengthOf, parseNumbers, type Viewport } from './coordinates';
import type { SvgElement } from './parse-svg';
import { parsePath, subpathCurve, type Stroke, type Subpath } from './paths';

export const SHAPES = new Set(['path', 'line', 'polyline', 'polygon', 'rect', 'circle', 'ellipse']);

type Lengths = (name: string) => number | undefined;

/** A missing radius is the same as the other. */
const radiiOf = (length: Lengths): number[] => [length('rx') ?? length('ry') ?? 0, length('ry') ?? length('rx') ?? 0];

function polyline(numbers: number[], closed: boolean): Subpath[] {
  if (numbers.length % 2 > 0) throw new ModelError('Its last point has no y.');
  const points = Array.from({ length: numbers.length / 2 }, (_, i): Vec3 => [numbers[2 * i], numbers[2 * i + 1], 0]);
  return points.slice(0, 1).map((start) => ({ start, strokes: points.slice(1).map((to) => ({ to })), closed }));
}

function rectangle(length: Lengths): Subpath[] {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => length(name) ?? 0);
  if (!(width > 0 && height > 0)) return [];
  const [right, bottom] = [x + width, y + height];
  const [rX, rY] = radiiOf(length).map((radius, axis) => Math.min(radius, [width, height][axis] / 2));
  if (!(rX > 0 && rY > 0)) return polyline([x, y, right, y, right, bottom, x, bottom], true);
  const arc = { rX, rY, xRot: 0, lArcFlag: 0, sweepFlag: 1 };
  const strokes: Stroke[] = [
    { to: [right - rX, y, 0] },
    { to: [right, y + rY, 0], arc },
    { to: [right, bottom - rY, 0] },
    { to: [right - rX, bottom, 0], arc },
    { to: [x + rX, bottom, 0] },
    { to: [x, bottom - rY, 0], arc },
    { to: [x, y + rY, 0] },
    { to: [x + rX, y, 0], arc },
  ];
  return [{ start: [x + rX, y, 0], strokes, closed: true }];
}

function isLoop({ start, strokes, closed }: Subpath): boolean {
  const reaches = strokes.map(({ to }) => distance(to, start));
  return closed || reaches.some((reach) => reaches[reaches.length - 1] < 1e-9 * reach);
}

function subpathsOf({ tag, attributes }: SvgElement, length: Lengths): Subpath[] {
  if (tag === 'path') return parsePath(attributes.d ?? '');
  if (tag === 'rect') return rectangle(length);
  const ends = tag === 'line' && ['x1', 'y1', 'x2', 'y2'].map((name) => length(name) ?? 0);
  return polyline(ends || parseNumbers(attributes.points ?? ''), tag === 'polygon');
}

/** Whether a shape is only a fill: by its style, or because it states no paint and so is filled with black. */
export type Filling = 'stated' | 'default' | 'no';

/**
 * In the element's own coordinates. A shape that is only a fill has an outline all round, closed or not. Scripts write
 * open curves without any paint, so the default fill counts only in a path that has a closed part.
 */
export function shapeCurves(element: SvgElement, viewport: Viewport, filling: Filling): NurbsCurve[] {
  const length: Lengths = (name) => lengthOf(element, name, viewport);
  if (element.tag === 'circle' || element.tag === 'ellipse') {
    const [rX, rY = rX] = element.tag === 'circle' ? [length('r') ?? 0] : radiiOf(length);
    const centre: Vec3 = [length('cx') ?? 0, length('cy') ?? 0, 0];
    // Anticlockwise once y is up.
    return rX > 0 && rY > 0 ? [ellipseArc(centre, [rX, 0, 0], [0, -rY, 0], 0, FULL_TURN)] : [];
  }
  const subpaths = subpathsOf(element, length);
  const isOnlyFilled = filling === 'stated' || (filling === 'default' && subpaths.some(isLoop));
  return subpaths.flatMap((subpath) => {
    const hasArea = subpath.strokes.length > 1 || subpath.strokes.some(({ arc, handles }) => arc ?? handles);
    return subpathCurve({ ...subpath, closed: subpath.closed || (isOnlyFilled && hasArea) }) ?? [];
  });
}
