import { planeToWorld, worldToPlane, type Plane } from '@batten/core/math/plane';
import { distance, type Vec3 } from '@batten/core/math/vec3';
import type { Options } from '../options';
import type { Tool } from '../tool';
import { pickNumber } from './pick-number';
import { pickPoint } from './pick-point';

/** It reaches from the frame's origin along its x and y axes. */
export interface Rectangle {
  frame: Plane;
  size: [number, number];
}

export interface Circle {
  frame: Plane;
  radius: number;
}

/** Two opposite corners, parallel to the construction plane. */
export async function pickRectangle<O extends Options>(
  tool: Tool<O>,
  preview: (rectangle: Rectangle) => unknown,
): Promise<Rectangle> {
  const from = await pickPoint(tool, { prompt: 'First corner' });
  const plane = { ...tool.plane, origin: from };
  const reaching = (corner: Vec3): Rectangle => {
    const [x, y] = worldToPlane(plane, corner);
    const origin = planeToWorld(plane, [Math.min(x, 0), Math.min(y, 0), 0]);
    return { frame: { ...plane, origin }, size: [Math.abs(x), Math.abs(y)] };
  };
  const hasArea = (corner: Vec3): boolean => Math.min(...reaching(corner).size) > 1e-9 * distance(from, corner);
  const corner = await pickPoint(tool, {
    prompt: 'Opposite corner',
    from,
    plane,
    refuse: (point) =>
      hasArea(point) ? undefined : 'That is in line with the first corner. Pick one diagonally across.',
    preview: (point) => (hasArea(point) ? preview(reaching(point)) : tool.editor.store.cancelPreview()),
  });
  return reaching(corner);
}

/** A centre and a radius, parallel to the construction plane. */
export async function pickCircle<O extends Options>(
  tool: Tool<O>,
  preview: (circle: Circle) => unknown,
): Promise<Circle> {
  const from = await pickPoint(tool, { prompt: 'Centre' });
  const frame = { ...tool.plane, origin: from };
  const through = (point: Vec3): Circle => ({ frame, radius: Math.hypot(...worldToPlane(frame, point).slice(0, 2)) });
  const rim = await pickPoint(tool, {
    prompt: 'Radius',
    from,
    plane: frame,
    refuse: (point) => (through(point).radius > 0 ? undefined : 'Pick a point away from the centre.'),
    preview: (point) => (through(point).radius > 0 ? preview(through(point)) : tool.editor.store.cancelPreview()),
  });
  return through(rim);
}

/** A height along the frame's normal. For one that points down, `build` gets the frame lowered and the height's size. */
export async function pickHeight<O extends Options, Result>(
  tool: Tool<O>,
  { frame, initial }: { frame: Plane; initial: number },
  build: (base: Plane, height: number) => Result,
  preview: (result: Result) => unknown,
): Promise<Result> {
  const at = (height: number): Result =>
    build({ ...frame, origin: planeToWorld(frame, [0, 0, Math.min(height, 0)]) }, Math.abs(height));
  const axis = { origin: frame.origin, direction: frame.normal };
  const request = { prompt: 'Height', unit: 'length', initial, axis, relative: true } as const;
  return at(await pickNumber(tool, { ...request, preview: (height) => preview(at(height)) }));
}
