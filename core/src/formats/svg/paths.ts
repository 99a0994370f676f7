import { SVGPathData, SVGPathDataParser, SVGPathDataTransformer, type SVGCommand } from 'svg-pathdata';
import { ModelError } from '../../errors/model-error';
import { toRadians } from '../../math/angles';
import { boxDiagonal, boxOfPoints } from '../../math/box';
import { addScaled, distance, lerp, scale, type Vec3 } from '../../math/vec3';
import { selfIntersections } from '../../spline/curve/intersect';
import { bezierCurve, cosineAndSine } from '../../spline/curve/primitives';
import type { NurbsCurve } from '../../spline/types';
import { ellipseArc, Outline } from '../flat/outline';
import { quote } from '../report';

export interface ArcShape {
  rX: number;
  rY: number;
  xRot: number;
  lArcFlag: number;
  sweepFlag: number;
}

/** A line, a Bézier curve with handles, or an arc. */
export interface Stroke {
  to: Vec3;
  handles?: Vec3[];
  arc?: ArcShape;
}

export interface Subpath {
  start: Vec3;
  strokes: Stroke[];
  closed: boolean;
}

/** Rounded relative coordinates miss the start by up to about this fraction of the size. */
const CLOSING_GAP = 1e-4;
/** Icons are rounded to two decimals, and may run past their start by this fraction. */
const OVERSHOOT = 3e-3;

/** From end points to centre, as in appendix B.2 of SVG 2. Nothing where SVG draws a line instead. */
function arcCurve(from: Vec3, to: Vec3, { rX, rY, xRot, lArcFlag, sweepFlag }: ArcShape): NurbsCurve | undefined {
  const [cos, sin] = cosineAndSine(toRadians(xRot));
  const [dx, dy] = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
  // Half the chord, where the ellipse is a unit circle. Radii that are too short for it grow.
  const [x, y] = [(cos * dx + sin * dy) / rX, (cos * dy - sin * dx) / rY];
  const reach = Math.hypot(x, y);
  if (!(reach > 1e-9 && reach < Infinity)) return undefined;
  const isHalf = reach > 1 - 1e-14;
  const growth = isHalf ? reach : 1;
  const shorter = isHalf ? Math.PI / 2 : Math.asin(reach);
  const direction = sweepFlag ? 1 : -1;
  const half = lArcFlag ? Math.PI - shorter : shorter;
  const middle = Math.atan2(y, x) - (direction * Math.PI) / 2;
  const [u, v] = [scale([cos, sin, 0], rX * growth), scale([-sin, cos, 0], rY * growth)];
  const [[towardsU, towardsV], [depth]] = [cosineAndSine(middle), cosineAndSine(half)];
  const centre = addScaled(addScaled(lerp(from, to, 0.5), u, -depth * towardsU), v, -depth * towardsV);
  return ellipseArc(centre, u, v, middle - direction * half, middle + direction * half);
}

/** A gap that is only rounding is closed by moving the last point, which leaves no speck of a side. */
export function subpathCurve(subpath: Subpath): NurbsCurve | undefined {
  const { start, strokes, closed } = subpath;
  const size = boxDiagonal(boxOfPoints([start, ...strokes.map(({ to }) => to)].flat()));
  const [last, before = start] = [strokes.at(-1)?.to ?? start, strokes.at(-2)?.to];
  const gap = distance(last, start);
  const snaps = gap <= 1e-12 * size || (closed && gap <= Math.min(CLOSING_GAP * size, 0.01 * distance(before, last)));
  const curve = drawSubpath(subpath, size, snaps);
  if (!curve || snaps || !closed || gap > OVERSHOOT * size) return curve;
  // A wider gap may be a real side, unless that side would tie a knot.
  const isKnotted = (outline: NurbsCurve): boolean => selfIntersections(outline, gap / 100).length > 0;
  const snapped = isKnotted(curve) ? drawSubpath(subpath, size, true) : undefined;
  return snapped && !isKnotted(snapped) ? snapped : curve;
}

function drawSubpath({ start, strokes, closed }: Subpath, size: number, snaps: boolean): NurbsCurve | undefined {
  const outline = new Outline(start);
  strokes.forEach(({ to: stated, handles, arc }, i) => {
    const to = snaps && i === strokes.length - 1 ? start : stated;
    // Programs repeat a point with rounding noise, which would be a side without a direction.
    const points = [outline.end, ...(handles ?? []), to];
    if (to !== start && points.every((point) => distance(point, to) <= 1e-12 * size)) return;
    outline.drawTo(to, arc ? arcCurve(outline.end, to, arc) : handles && bezierCurve(points));
  });
  if (closed) outline.drawTo(start);
  return outline.curve();
}

function parseCommands(data: string): SVGCommand[] {
  // The parser would read 007 as two numbers. Only in an arc can zeros in a row be that, as its flags.
  const plain = data
    .replace(/\s/g, ' ')
    .replace(/[MLHVCSQT][^A-DF-Z]*/gi, (run) => run.replace(/(?<![\d.])0+(?=\d)/g, ''));
  try {
    const parser = new SVGPathDataParser();
    return parser.finish(parser.parse(plain));
  } catch (error) {
    if (error instanceof SyntaxError) throw new ModelError(`Its path data is damaged: ${quote(error.message)}.`);
    throw error;
  }
}

export function parsePath(data: string): Subpath[] {
  const commands = data.trim() === 'none' ? [] : parseCommands(data);
  if (commands.length > 0 && commands[0].type !== SVGPathData.MOVE_TO) {
    throw new ModelError('Its path data does not begin with a move.');
  }
  const [toAbsolute, toLonghand] = [SVGPathDataTransformer.TO_ABS(), SVGPathDataTransformer.NORMALIZE_ST()];
  const subpaths: Subpath[] = [];
  let current: Subpath = { start: [0, 0, 0], strokes: [], closed: false };
  for (const written of commands) {
    const command = toLonghand(toAbsolute(written) as SVGCommand) as SVGCommand;
    if (command.type === SVGPathData.CLOSE_PATH) {
      current.closed = true;
      continue;
    }
    const pen = current.closed ? current.start : (current.strokes.at(-1)?.to ?? current.start);
    const to: Vec3 = ['x' in command ? command.x : pen[0], 'y' in command ? command.y : pen[1], 0];
    const moves = command.type === SVGPathData.MOVE_TO;
    if (moves || current.closed) subpaths.push((current = { start: moves ? to : pen, strokes: [], closed: false }));
    if (moves) continue;
    const stroke: Stroke = { to };
    if (command.type === SVGPathData.ARC) stroke.arc = command;
    if ('x1' in command) stroke.handles = [[command.x1, command.y1, 0]];
    if ('x2' in command) stroke.handles?.push([command.x2, command.y2, 0]);
    current.strokes.push(stroke);
  }
  return subpaths;
}
