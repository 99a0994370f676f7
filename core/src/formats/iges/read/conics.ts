import { planeFromNormal, planeToWorld, worldToPlane, WORLD_XY, type Plane } from '../../../math/plane';
import { distance, type Vec3 } from '../../../math/vec3';
import type { BrepCurve } from '../../../solid/brep/types';
import { modulo } from '../../../solid/trimming/closed-spline';
import { curveBetween, type BoundedCurve } from '../../../solid/trimming/curve-range';
import type { Entity } from './entity';

const TURN = 2 * Math.PI;

/** Entity 100. It runs anticlockwise, and its parameter is the angle from the x axis. */
export function readArc(entity: Entity): BoundedCurve {
  const [z, x, y, startX, startY, endX, endY] = entity.reals(1, 7);
  const radius = Math.hypot(startX - x, startY - y);
  const angle = modulo(Math.atan2(startY - y, startX - x), TURN);
  const from = TURN - angle < 1e-9 ? angle - TURN : angle;
  const sweep = modulo(Math.atan2(endY - y, endX - x) - from, TURN);
  const frame: Plane = { ...WORLD_XY, origin: [x, y, z] };
  return {
    curve: { type: 'ellipse', frame, major: radius, minor: radius },
    range: [from, from + (sweep < 1e-8 ? TURN : sweep)],
  };
}

/** Entity 104: the part of Ax² + Bxy + Cy² + Dx + Ey + F = 0 between two points. An ellipse runs anticlockwise. */
export function readConic(entity: Entity): BoundedCurve {
  const [a, b, c, d, e, f, z, startX, startY, endX, endY] = entity.reals(1, 11);
  const start: Vec3 = [startX, startY, z];
  const end: Vec3 = [endX, endY, z];
  // In axes turned by this angle there is no term in xy.
  const angle = b === 0 ? 0 : Math.atan2(b, a - c) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const axes = planeFromNormal([0, 0, z], [0, 0, 1], [cos, sin, 0]);
  const squares = [a * cos * cos + b * cos * sin + c * sin * sin, a * sin * sin - b * cos * sin + c * cos * cos];
  const conic = conicOf(axes, squares, [d * cos + e * sin, e * cos - d * sin], f, start);
  const isLoop = distance(start, end) <= 1e-9 * Math.hypot(startX, startY);
  const arc = conic && curveBetween(conic, start, isLoop ? start : end, 0);
  if (!arc?.range.every(Number.isFinite)) entity.fail('is no ellipse, parabola or hyperbola');
  const shift = arc.curve.type === 'ellipse' && arc.range[0] < -1e-9 ? TURN : 0;
  return { curve: arc.curve, range: [arc.range[0] + shift, arc.range[1] + shift] };
}

/** By completing the squares. `start` chooses the branch of a hyperbola. */
function conicOf(axes: Plane, squares: number[], slopes: number[], f: number, start: Vec3): BrepCurve | undefined {
  const frameAt = ([x, y]: number[], axis: number, sign: number): Plane => {
    const [dx, dy] = axis === 0 ? axes.xAxis : axes.yAxis;
    return planeFromNormal(planeToWorld(axes, [x, y, 0]), [0, 0, 1], [sign * dx, sign * dy, 0]);
  };
  const centre = squares.map((square, axis) => -slopes[axis] / (2 * square));
  const open = [0, 1].find((axis) => Math.abs(squares[axis]) <= 1e-10 * Math.abs(squares[1 - axis]));
  if (open !== undefined) {
    const across = 1 - open;
    centre[open] = (squares[across] * centre[across] ** 2 - f) / slopes[open];
    const focal = -slopes[open] / (4 * squares[across]);
    if (!centre.every(Number.isFinite)) return undefined;
    return { type: 'parabola', frame: frameAt(centre, open, Math.sign(focal)), focal: Math.abs(focal) };
  }
  const level = squares[0] * centre[0] ** 2 + squares[1] * centre[1] ** 2 - f;
  const radii = squares.map((square) => level / square);
  const axis = radii.findIndex((squared) => squared > 0);
  if (axis < 0 || !radii.every(Number.isFinite)) return undefined;
  const [major, minor] = [radii[axis], radii[1 - axis]].map((squared) => Math.sqrt(Math.abs(squared)));
  if (radii[1 - axis] > 0) return { type: 'ellipse', frame: frameAt(centre, 0, 1), major, minor };
  const side = Math.sign(worldToPlane(axes, start)[axis] - centre[axis]) || 1;
  return { type: 'hyperbola', frame: frameAt(centre, axis, side), major, minor };
}
