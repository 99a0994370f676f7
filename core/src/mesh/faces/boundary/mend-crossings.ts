import { distance, type Vec3 } from '../../../math/vec3';
import type { TrimCurve } from '../../../shell/outline/trim-curve';
import { parameterAt } from '../../../spline/basis';
import { isPole, strokeOf, type FaceBoundary, type Segment } from './face-boundary';
import type { FaceTriangulation } from '../face-triangulation';
import type { MisplacedPoint } from './lay-boundary';
import { shortestForAngle } from '../targets';
import type { Stroke } from './scan-lines';
import type { EdgeOfFace, ShellEdges } from '../edges/shell-edges';

/** How far inside a segment a nudged point is put, as a fraction of the segment's length. */
const CLEARANCE = 1e-5;

/** Mends boundary polygons that cross, in ways that keep the mesh closed. */
export class CrossingMender {
  constructor(
    private readonly triangulation: FaceTriangulation,
    private readonly edges: ShellEdges,
    private readonly boundary: FaceBoundary,
  ) {}

  /** Where a coarse chord is to blame, and not its curve, the edge gets another sample. Gives the edges that did. */
  refineChords(crossings: MisplacedPoint[][]): EdgeOfFace[] {
    const cuts = new Map<Segment, number>();
    for (const crossing of crossings) {
      const feet = crossing.map((misplaced) => this.footThatClears(misplaced));
      const depth = Math.min(...crossing.map((misplaced) => this.depthOf(misplaced)));
      crossing.forEach(({ segment }, i) => {
        const foot = feet[i];
        if (foot !== undefined) cuts.set(segment, foot);
        else if (crossing.length === 2 && feet[1 - i] === undefined && this.bulgeOf(segment) > depth / 4) {
          cuts.set(segment, this.parameterAlong(segment, 0.5));
        }
      });
    }
    return [...cuts]
      .filter(([segment]) => !this.isTiny(segment))
      .filter(([{ source }, t]) => this.edges.addSample(source, t))
      .map(([{ source }]) => source);
  }

  /**
   * Where the curves themselves cross by less than `maxDistance`, as trims fitted to a tolerance do, a point is moved in
   * (u, v) to the right side. It keeps its place in space. Says whether any moved.
   */
  nudgePoints(crossings: MisplacedPoint[][], maxDistance: number): boolean {
    let moved = false;
    for (const crossing of crossings.filter(({ length }) => length <= 2)) {
      const moves = crossing
        .filter(({ point }) => !isPole(this.boundary.points[point]))
        .map((misplaced) => {
          const point = this.boundary.points[misplaced.point];
          const { x, y } = this.placeInside(misplaced);
          return { point, x, y, length: distance(this.pointAt(point.x, point.y), this.pointAt(x, y)) };
        })
        .sort((a, b) => a.length - b.length);
      if (moves.length === 0 || !(moves[0].length <= maxDistance)) continue;
      moves[0].point.x = moves[0].x;
      moves[0].point.y = moves[0].y;
      moved = true;
    }
    return moved;
  }

  /** A trim that curls up far below the tolerance would be sampled down to rounding, to no purpose. */
  private isTiny({ from, to }: Segment): boolean {
    const [start, end] = [from, to].map((point) => this.edges.nodePoints[this.boundary.points[point].node]);
    return distance(start, end) < shortestForAngle(this.triangulation.outline, this.triangulation.targets) / 4;
  }

  private pointAt(x: number, y: number): Vec3 {
    const surface = this.triangulation.outline.compiled;
    surface.evaluatePoint(this.triangulation.uOf(x), this.triangulation.vOf(y));
    return [surface.x, surface.y, surface.z];
  }

  private trimOf({ source }: Segment): TrimCurve {
    return this.edges.joined.edges[source.edge].uses[source.use].trim;
  }

  private parameterAlong({ source, first, last }: Segment, fraction: number): number {
    const parameters = this.edges.samplesOf(source.edge).parameters[source.use];
    return parameterAt([parameters[first], parameters[last]], fraction);
  }

  private strokeOf(segment: Segment): Stroke {
    return strokeOf(this.edges, this.boundary, segment);
  }

  /** How far the point is to the right of the segment. */
  private depthOf({ point, segment }: MisplacedPoint): number {
    const { x, y } = this.boundary.points[point];
    return rightOf(this.strokeOf(segment), x, y);
  }

  private bulgeOf(segment: Segment): number {
    const { curve } = this.trimOf(segment);
    const bulges = [1 / 3, 2 / 3].map((fraction) => {
      curve.evaluate(this.parameterAlong(segment, fraction));
      return Math.abs(
        rightOf(this.strokeOf(segment), this.triangulation.xOf(curve.u), this.triangulation.yOf(curve.v)),
      );
    });
    return Math.max(...bulges) - 1e-9;
  }

  /** The parameter of the curve beside the point, if the point is on the curve or between it and the chord. */
  private footThatClears(misplaced: MisplacedPoint): number | undefined {
    const { triangulation } = this;
    const stroke = this.strokeOf(misplaced.segment);
    const { x0, y0, x1, y1 } = stroke;
    const { x, y } = this.boundary.points[misplaced.point];
    const along = (px: number, py: number): number =>
      ((px - x0) * (x1 - x0) + (py - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const fraction = along(x, y);
    if (!(fraction > 1e-4 && fraction < 1 - 1e-4)) return undefined;
    const { curve } = this.trimOf(misplaced.segment);
    let [before, after] = [0, 1].map((end) => this.parameterAlong(misplaced.segment, end));
    for (let step = 0; step < 48; step++) {
      curve.evaluate((before + after) / 2);
      if (along(triangulation.xOf(curve.u), triangulation.yOf(curve.v)) < fraction) before = (before + after) / 2;
      else after = (before + after) / 2;
    }
    const bulge = rightOf(stroke, triangulation.xOf(curve.u), triangulation.yOf(curve.v));
    const depth = this.depthOf(misplaced);
    return depth > Math.min(0, bulge) - 1e-11 && depth < Math.max(0, bulge) + 1e-11 ? before : undefined;
  }

  private placeInside({ point, segment }: MisplacedPoint): { x: number; y: number } {
    const { points } = this.boundary;
    const { x, y } = points[point];
    const [from, to] = [points[segment.from], points[segment.to]];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const length = Math.hypot(dx, dy);
    const depth = rightOf({ x0: from.x, y0: from.y, x1: to.x, y1: to.y }, x, y);
    const shift = (depth + CLEARANCE * Math.min(1, length)) / length;
    return { x: x - dy * shift, y: y + dx * shift };
  }
}

function rightOf({ x0, y0, x1, y1 }: Pick<Stroke, 'x0' | 'y0' | 'x1' | 'y1'>, x: number, y: number): number {
  return ((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / Math.hypot(x1 - x0, y1 - y0);
}
