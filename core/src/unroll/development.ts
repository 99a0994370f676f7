import { gaussLegendre } from '../math/quadrature';
import { intervalAt } from '../math/sorted';
import { addScaled, cross, distance, dot, length, normalize, type Vec3 } from '../math/vec3';
import { breakpoints, sampleParameters } from '../spline/knots/knot-vector';
import { surfaceDerivatives } from '../spline/surface/evaluate';
import { surfaceNormal } from '../spline/surface/normal';
import { netExtent } from '../spline/surface/patch-tree';
import type { NurbsSurface } from '../spline/types';

type Axis = 0 | 1;
type Pair = [number, number];

/** A place on the surface and in the plane, with the directions that ∂u and ∂v have there. */
export interface Frame {
  at: Pair;
  flat: Vec3;
  headings: Pair;
}

const MIN_CELLS = 16;
const MIN_CELLS_PER_SPAN = 3;

const { nodes: NODES, weights: WEIGHTS } = gaussLegendre(6);

const lagrange = (j: number, x: number): number =>
  NODES.reduce((product, node, k) => (k === j ? product : (product * (x - node)) / (NODES[j] - node)), 1);

/** Row i integrates the values at the nodes from 0 up to node i. */
const PARTIAL_WEIGHTS = NODES.map((end) =>
  NODES.map((_, j) => end * NODES.reduce((sum, node, k) => sum + WEIGHTS[k] * lagrange(j, end * node), 0)),
);

const weighted = (weights: number[], values: number[]): number =>
  weights.reduce((sum, weight, i) => sum + weight * values[i], 0);

const moved = (at: Pair, axis: Axis, value: number): Pair => (axis === 0 ? [value, at[1]] : [at[0], value]);

function cellBorders(degree: number, knots: number[]): number[] {
  const spans = breakpoints(degree, knots).length - 1;
  return sampleParameters(degree, knots, Math.max(spans > 50 ? 1 : MIN_CELLS_PER_SPAN, Math.ceil(MIN_CELLS / spans)));
}

/**
 * Rolls a surface onto the plane by parallel transport: along its middle line the longer way, and from there across.
 * Where the Gaussian curvature is zero the path does not matter, and the result is the exact development.
 */
export class Development {
  private readonly borders: [number[], number[]];
  private readonly spine: Axis;
  /** The frame at the middle of each cell, by its place along the spine and then across. */
  private readonly anchors: Frame[][];

  constructor(private readonly surface: NurbsSurface) {
    this.borders = [cellBorders(surface.degreeU, surface.knotsU), cellBorders(surface.degreeV, surface.knotsV)];
    this.spine = netExtent(surface, 'u').length >= netExtent(surface, 'v').length ? 0 : 1;
    const at: Pair = [this.centre(0, this.middleCell(0)), this.centre(1, this.middleCell(1))];
    const start: Frame = { at, flat: [0, 0, 0], headings: [0, this.measure(at, 0).opening] };
    this.anchors = this.spread(start, this.spine).map((frame) => this.spread(frame, this.across));
  }

  frameAt(u: number, v: number): Frame {
    const { spine, across, borders } = this;
    const at = [u, v];
    const anchor = this.anchors[intervalAt(borders[spine], at[spine])][intervalAt(borders[across], at[across])];
    return this.roll(this.roll(anchor, spine, at[spine]), across, at[across]);
  }

  /** How far the rolled surface tears or overlaps, summed along the line where that is most. */
  gap(): number {
    const { anchors, spine } = this;
    const gaps = anchors[0].map((_, j) =>
      anchors
        .slice(1)
        .reduce((sum, row, i) => sum + distance(row[j].flat, this.toNextCell(anchors[i][j], spine, i, 1).flat), 0),
    );
    return Math.max(...gaps);
  }

  private get across(): Axis {
    return this.spine === 0 ? 1 : 0;
  }

  private middleCell(axis: Axis): number {
    const borders = this.borders[axis];
    return intervalAt(borders, (borders[0] + borders[borders.length - 1]) / 2);
  }

  private centre(axis: Axis, cell: number): number {
    return (this.borders[axis][cell] + this.borders[axis][cell + 1]) / 2;
  }

  /** A frame in every cell along the line through one in the middle cell. */
  private spread(start: Frame, axis: Axis): Frame[] {
    const [middle, count] = [this.middleCell(axis), this.borders[axis].length - 1];
    const frames = new Array<Frame>(count).fill(start);
    for (let i = middle; i + 1 < count; i++) frames[i + 1] = this.toNextCell(frames[i], axis, i, 1);
    for (let i = middle; i > 0; i--) frames[i - 1] = this.toNextCell(frames[i], axis, i, -1);
    return frames;
  }

  /** It stops at the border, which may be a knot. */
  private toNextCell(from: Frame, axis: Axis, cell: number, step: 1 | -1): Frame {
    const border = this.borders[axis][step > 0 ? cell + 1 : cell];
    return this.roll(this.roll(from, axis, border), axis, this.centre(axis, cell + step));
  }

  /** The speed along an axis, the angle from ∂u to ∂v, and how fast the other tangent turns within the surface. */
  private measure(at: Pair, axis: Axis): { speed: number; opening: number; turning: number } {
    const { du, dv, duv } = surfaceDerivatives(this.surface, ...at);
    const [along, other] = axis === 0 ? [du, dv] : [dv, du];
    const area = cross(du, dv);
    const isRegular = length(area) > 1e-9 * length(du) * length(dv);
    const normal = isRegular ? normalize(area) : surfaceNormal(this.surface, ...at);
    return {
      speed: length(along),
      opening: Math.atan2(length(area), dot(du, dv)),
      turning: dot(cross(other, duv), normal) / (dot(other, other) || 1),
    };
  }

  /** By Gauss collocation. It follows the tangent across the path, since that one is continuous over a crease. */
  private roll(from: Frame, axis: Axis, to: number): Frame {
    const width = to - from.at[axis];
    const samples = NODES.map((node) => this.measure(moved(from.at, axis, from.at[axis] + node * width), axis));
    const turnings = samples.map(({ turning }) => turning * width);
    const [start, sense] = axis === 0 ? [from.headings[1], -1] : [from.headings[0], 1];
    let { flat } = from;
    samples.forEach(({ speed, opening }, i) => {
      const heading = start + weighted(PARTIAL_WEIGHTS[i], turnings) + sense * opening;
      flat = addScaled(flat, [Math.cos(heading), Math.sin(heading), 0], speed * width * WEIGHTS[i]);
    });
    const at = moved(from.at, axis, to);
    const other = start + weighted(WEIGHTS, turnings);
    const own = other + sense * this.measure(at, axis).opening;
    return { at, flat, headings: axis === 0 ? [own, other] : [other, own] };
  }
}
