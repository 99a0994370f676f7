import { curveGeometry } from '@batten/core/document/splines/set-shape';
import type { Geometry } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { requirePositive } from '@batten/core/errors/require';
import { planeFromNormal, worldToPlane, type Plane } from '@batten/core/math/plane';
import { subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Interval } from '@batten/core/spline/basis';
import { circleCurve } from '@batten/core/spline/curve/primitives';
import { toggleOption, type Options } from '../options';
import type { Tool } from '../tool';
import { pickNumber } from './pick-number';
import { pickPoint, type PointRequest } from './pick-point';

/** Geometry that is quick to make, or a function that has the core make it. */
export type Shape = Geometry | (() => Promise<Geometry>);

export function previewShape<O extends Options>(tool: Tool<O>, shape: Shape): void | Promise<void> {
  return typeof shape === 'function' ? shape().then((geometry) => tool.previewNew(geometry)) : tool.previewNew(shape);
}

/** Asks for a point while previewing the shape that it gives. A point that gives none is refused, with the reason. */
export function pickShapePoint<O extends Options>(
  tool: Tool<O>,
  request: PointRequest,
  shapeAt: (point: Vec3) => Shape,
): Promise<Vec3> {
  function refuse(point: Vec3): string | undefined {
    try {
      shapeAt(point);
      return undefined;
    } catch (error) {
      if (error instanceof ModelError) return error.message;
      throw error;
    }
  }
  // The cursor starts on the previous point, which is no mistake to complain about.
  const preview = (point: Vec3): unknown =>
    refuse(point) ? tool.editor.store.cancelPreview() : previewShape(tool, shapeAt(point));
  return pickPoint(tool, { ...request, preview, refuse });
}

/** The construction plane, moved to a picked point. */
async function pickFrame<O extends Options>(tool: Tool<O>, prompt: string): Promise<Plane> {
  const origin = await pickPoint(tool, { prompt });
  return { ...tool.plane, origin };
}

export interface Round {
  /** At the centre, with its x axis towards the picked point. */
  plane: Plane;
  radius: number;
}

export const circleOf = ({ plane, radius }: Round): Geometry => curveGeometry(circleCurve(plane, radius));

export function roundThrough(frame: Plane, onCircle: Vec3): Round {
  const [x, y] = worldToPlane(frame, onCircle);
  const radius = Math.hypot(x, y);
  requirePositive(radius, 'radius');
  return { plane: planeFromNormal(frame.origin, frame.normal, subtract(onCircle, frame.origin)), radius };
}

/** A centre, then a radius. With `aligned`, the shape keeps the axes of the construction plane. */
export async function pickRound<O extends Options>(
  tool: Tool<O>,
  shapeOf: (round: Round) => Shape,
  { prompt = 'Radius', aligned = true } = {},
): Promise<Round> {
  const frame = await pickFrame(tool, 'Centre');
  const roundAt = (onCircle: Vec3): Round => ({ ...roundThrough(frame, onCircle), ...(aligned && { plane: frame }) });
  return roundAt(
    await pickShapePoint(tool, { prompt, from: frame.origin, plane: frame }, (onCircle) => shapeOf(roundAt(onCircle))),
  );
}

export interface Rectangle {
  plane: Plane;
  /** Both ascending. */
  x: Interval;
  y: Interval;
  /** The one picked last. */
  corner: Vec3;
}

export const RECTANGLE_OPTIONS = { centred: toggleOption({ label: 'From centre', initial: false }) };

export async function pickRectangle<O extends typeof RECTANGLE_OPTIONS>(
  tool: Tool<O>,
  shapeOf: (rectangle: Rectangle) => Shape,
): Promise<Rectangle> {
  const plane = await pickFrame(tool, 'First corner, or centre');
  function rectangleAt(corner: Vec3): Rectangle {
    const [x, y] = worldToPlane(plane, corner).map((extent): Interval => {
      const far = tool.options.centred ? -extent : 0;
      return [Math.min(far, extent), Math.max(far, extent)];
    });
    requirePositive(x[1] - x[0], 'width');
    requirePositive(y[1] - y[0], 'height');
    return { plane, x, y, corner };
  }
  const request = { prompt: 'Opposite corner · or type @width,height', from: plane.origin, plane };
  return rectangleAt(await pickShapePoint(tool, request, (corner) => shapeOf(rectangleAt(corner))));
}

/** A height along the plane's normal, which may be negative, while previewing the shape that it gives. */
export function pickHeight<O extends Options>(
  tool: Tool<O>,
  base: Plane,
  initial: number,
  shapeOf: (height: number) => Shape,
): Promise<number> {
  const axis = { origin: base.origin, direction: base.normal };
  const preview = (height: number): unknown => previewShape(tool, shapeOf(height));
  return pickNumber(tool, { prompt: 'Height', initial, unit: 'length', axis, preview });
}
