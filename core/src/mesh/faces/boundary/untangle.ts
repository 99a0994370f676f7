import { distance, type Vec3 } from '../../../math/vec3';
import type { TrimCurve } from '../../../shell/outline/trim-curve';
import { parameterAt } from '../../../spline/basis';
import { isPole, strokeOf, type FaceBoundary, type Segment } from './face-boundary';
import type { FaceSheet } from '../face-sheet';
import type { Trespass } from './lay-boundary';
import type { Stroke } from './scan-lines';
import type { EdgeOfFace, ShellEdges } from '../edges/shell-edges';

/** How far inside a segment a nudged point is put, as a share of the segment's length. */
const CLEARANCE = 1e-5;

/** Mends boundary polygons that cross, in ways that keep the mesh closed. */
export class Untangler {
  constructor(
    private readonly sheet: FaceSheet,
    private readonly edges: ShellEdges,
    private readonly boundary: FaceBoundary,
  ) {}

  /** Where a coarse chord is to blame, and not its curve, the edge gets another station. Gives the edges that did. */
  refineChords(tangles: Trespass[][]): EdgeOfFace[] {
    const cuts = new Map<Segment, number>();
    for (const tangle of tangles) {
      const feet = tangle.map((trespass) => this.footThatClears(trespass));
      const depth = Math.min(...tangle.map((trespass) => this.depthOf(trespass)));
      tangle.forEach(({ segment }, i) => {
        const foot = feet[i];
        if (foot !== undefined) cuts.set(segment, foot);
        else if (tangle.length === 2 && feet[1 - i] === undefined && this.bulgeOf(segment) > depth / 4) {
          cuts.set(segment, this.parameterAlong(segment, 0.5));
        }
      });
    }
    return [...cuts].filter(([{ source }, t]) => this.edges.addStation(source, t)).map(([{ source }]) => source);
  }

  /**
   * Where the curves themselves cross by less than `reach`, as trims fitted to a tolerance do, a point is moved in
   * (u, v) to the right side. It keeps its place in space. Says whether any moved.
   */
  nudgePoints(tangles: Trespass[][], reach: number): boolean {
    let moved = false;
    for (const tangle of tangles.filter(({ length }) => length <= 2)) {
      const moves = tangle
        .filter(({ point }) => !isPole(this.boundary.points[point]))
        .map((trespass) => {
          const point = this.boundary.points[trespass.point];
          const { x, y } = this.placeInside(trespass);
          return { point, x, y, length: distance(this.pointAt(point.x, point.y), this.pointAt(x, y)) };
        })
        .sort((a, b) => a.length - b.length);
      if (moves.length === 0 || !(moves[0].length <= reach)) continue;
      moves[0].point.x = moves[0].x;
      moves[0].point.y = moves[0].y;
      moved = true;
    }
    return moved;
  }

  private pointAt(x: number, y: number): Vec3 {
    const surface = this.sheet.outline.compiled;
    surface.evaluatePoint(this.sheet.uOf(x), this.sheet.vOf(y));
    return [surface.x, surface.y, surface.z];
  }

  private trimOf({ source }: Segment): TrimCurve {
    return this.edges.joined.edges[source.edge].uses[source.use].trim;
  }

  private parameterAlong({ source, first, last }: Segment, share: number): number {
    const parameters = this.edges.samplesOf(source.edge).parameters[source.use];
    return parameterAt([parameters[first], parameters[last]], share);
  }

  private strokeOf(segment: Segment): Stroke {
    return strokeOf(this.edges, this.boundary, segment);
  }

  /** How far the point is to the right of the segment. */
  private depthOf({ point, segment }: Trespass): number {
    const { x, y } = this.boundary.points[point];
    return rightOf(this.strokeOf(segment), x, y);
  }

  private bulgeOf(segment: Segment): number {
    const { curve } = this.trimOf(segment);
    const bulges = [1 / 3, 2 / 3].map((share) => {
      curve.evaluate(this.parameterAlong(segment, share));
      return Math.abs(rightOf(this.strokeOf(segment), this.sheet.xOf(curve.u), this.sheet.yOf(curve.v)));
    });
    return Math.max(...bulges) - 1e-9;
  }

  /** The parameter of the curve beside the point, if the point is on the curve or between it and the chord. */
  private footThatClears(trespass: Trespass): number | undefined {
    const { sheet } = this;
    const stroke = this.strokeOf(trespass.segment);
    const { x0, y0, x1, y1 } = stroke;
    const { x, y } = this.boundary.points[trespass.point];
    const along = (px: number, py: number): number =>
      ((px - x0) * (x1 - x0) + (py - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const share = along(x, y);
    if (!(share > 1e-4 && share < 1 - 1e-4)) return undefined;
    const { curve } = this.trimOf(trespass.segment);
    let [before, after] = [0, 1].map((end) => this.parameterAlong(trespass.segment, end));
    for (let step = 0; step < 48; step++) {
      curve.evaluate((before + after) / 2);
      if (along(sheet.xOf(curve.u), sheet.yOf(curve.v)) < share) before = (before + after) / 2;
      else after = (before + after) / 2;
    }
    const bulge = rightOf(stroke, sheet.xOf(curve.u), sheet.yOf(curve.v));
    const depth = this.depthOf(trespass);
    return depth > Math.min(0, bulge) - 1e-11 && depth < Math.max(0, bulge) + 1e-11 ? before : undefined;
  }

  private placeInside({ point, segment }: Trespass): { x: number; y: number } {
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
