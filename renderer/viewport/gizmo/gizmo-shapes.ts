import type { Plane } from '@batten/core/math/plane';
import { addScaled, dot, normalize, scale, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Projection, Rect, ScreenPoint } from '../camera/projection';
import { GIZMO_COLORS } from '../scene/palette';
import { axesOf, type Axis, type Handle } from './handles';

/** SVG paths in viewport pixels. A fat invisible copy of each takes the clicks. */
export interface HandleShape {
  handle: Handle;
  label: string;
  color: string;
  line?: string;
  solid?: string;
}

const ARROW = { from: 14, to: 78, head: 13, halfWidth: 4.5 };
const SCALE_AT = 97;
const ARC_RADIUS = 60;
const SLIDE = { from: 19, to: 33 };
/** Handles that point at the eye, or are seen edge on, cannot be dragged and are left out. */
const END_ON = 0.96;
const EDGE_ON = 0.2;

export const viewBoxOf = ({ left, top, width, height }: Rect): string => `${left} ${top} ${width} ${height}`;
export const svgPath = (points: ScreenPoint[]): string =>
  points.map(({ x, y }, i) => `${i ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
const circle = ({ x, y }: ScreenPoint, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const square = ({ x, y }: ScreenPoint, half: number): string =>
  `M${x - half} ${y - half}h${2 * half}v${2 * half}h${-2 * half}Z`;

/** Later shapes lie on top. A lone point has nothing to turn or scale. */
export function gizmoShapes(frame: Plane, projection: Projection, movesOnly: boolean): HandleShape[] {
  const centre = projection.project(frame.origin);
  if (centre.depth <= projection.nearest) return [];
  const pixel = projection.pixelSize(centre.depth);
  const toEye = projection.camera.perspective
    ? normalize(subtract(projection.eye, frame.origin))
    : projection.frame.normal;
  const axes = axesOf(frame);
  const at = (a: Vec3, alongA: number, b: Vec3 = a, alongB = 0): ScreenPoint =>
    projection.project(addScaled(addScaled(frame.origin, a, alongA * pixel), b, alongB * pixel));

  function shapesOf(axis: Axis): HandleShape[] {
    const direction = axes[axis];
    // Arcs and squares lie on the side towards the eye, where they overlap least.
    const [a, b] = [1, 2]
      .map((k) => axes[(axis + k) % 3])
      .map((side) => (dot(side, toEye) < -1e-6 ? scale(side, -1) : side));
    const facing = Math.abs(dot(direction, toEye));
    const named = (type: 'move' | 'slide' | 'rotate' | 'scale', verb: string): HandleShape => ({
      handle: { type, axis },
      label: `${verb} ${'XYZ'[axis]}`,
      color: GIZMO_COLORS[axis],
    });
    const shapes: HandleShape[] = [];
    if (facing > EDGE_ON) {
      const arc = Array.from({ length: 13 }, (_, i) => 0.25 + (i / 12) * (Math.PI / 2 - 0.5));
      const { from, to } = SLIDE;
      if (!movesOnly) {
        shapes.push({
          ...named('rotate', 'Rotate about'),
          line: svgPath(arc.map((t) => at(a, ARC_RADIUS * Math.cos(t), b, ARC_RADIUS * Math.sin(t)))),
        });
      }
      shapes.push({
        ...named('slide', 'Move across'),
        solid: `${svgPath([at(a, from, b, from), at(a, to, b, from), at(a, to, b, to), at(a, from, b, to)])}Z`,
      });
    }
    if (facing < END_ON) {
      const tip = at(direction, ARROW.to);
      const [x, y] = normalize([tip.x - centre.x, tip.y - centre.y, 0]);
      const base = { x: tip.x - x * ARROW.head, y: tip.y - y * ARROW.head };
      const wing = (side: number): ScreenPoint => ({
        x: base.x - side * y * ARROW.halfWidth,
        y: base.y + side * x * ARROW.halfWidth,
      });
      const tail = { x: centre.x + x * ARROW.from, y: centre.y + y * ARROW.from };
      shapes.push({
        ...named('move', 'Move along'),
        line: svgPath([tail, base]),
        solid: `${svgPath([tip, wing(1), wing(-1)])}Z`,
      });
      const beyond = SCALE_AT - ARROW.to;
      if (!movesOnly)
        shapes.push({
          ...named('scale', 'Scale along'),
          solid: square({ x: tip.x + x * beyond, y: tip.y + y * beyond }, 3.5),
        });
    }
    return shapes;
  }

  const layer = ({ handle }: HandleShape): number => ['rotate', 'slide', 'scale', 'move'].indexOf(handle.type);
  const neutral = '#f4f6fa';
  const corner = at(projection.frame.xAxis, -58, projection.frame.yAxis, 58);
  const grow: HandleShape = {
    handle: { type: 'grow' },
    label: 'Scale evenly',
    color: neutral,
    solid: square(corner, 3.5),
  };
  return [
    ...(movesOnly ? [] : [grow]),
    ...([0, 1, 2] as const).flatMap(shapesOf).sort((first, second) => layer(first) - layer(second)),
    { handle: { type: 'free' }, label: 'Move freely', color: neutral, line: circle(centre, 8) },
  ];
}
