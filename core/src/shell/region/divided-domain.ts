import { curveDomain } from '../../spline/curve/evaluate';
import { clampCurve, reverseCurve, subCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import type { TrimLoop } from '../types';
import { distance2, type Rect, type Vec2 } from './arc';
import { Arrangement, type Cell, type Cycle } from './arrangement';
import { fromUnitSquare, mapCurve, parameterLine, toUnitSquare, withEnds } from './curve-arcs';

/** A gap in a loop up to this fraction of the domain is closed by moving an end, and a wider one by a line. */
const WELDED_GAP = 1e-4;

export interface Outline {
  loops: TrimLoop[];
  /** Per boundary curve of the loops: whether a cutter runs along it. */
  cuts: boolean[];
}

/** A surface's (u, v) plane, cut into cells by loops and by further curves. */
export class DividedDomain {
  private readonly curves: NurbsCurve[];
  private readonly firstCutter: number;
  private readonly arrangement: Arrangement;

  /** The tolerance is a fraction of the domain. */
  constructor(
    private readonly domain: Rect,
    loops: TrimLoop[],
    cutters: NurbsCurve[],
    tolerance = 1e-7,
  ) {
    const toUnit = (curve: NurbsCurve): NurbsCurve =>
      mapCurve(clampCurve(curve), (point) => toUnitSquare(this.domain, point));
    const boundary = loops.flatMap((loop) => weldLoop(loop.curves.map(toUnit)));
    this.firstCutter = boundary.length;
    this.curves = [...boundary, ...cutters.map(toUnit)];
    this.arrangement = Arrangement.of(this.curves, tolerance);
  }

  cellsWhere(holds: (point: Vec2) => boolean): Cell[] {
    return this.arrangement.cells.filter((cell) => holds(this.inside(cell)));
  }

  /** Parameters well inside a cell. */
  inside(cell: Cell): Vec2 {
    return fromUnitSquare(this.domain, cell.inside);
  }

  /** The loops around these cells together: outer ones anticlockwise, holes clockwise. */
  outline(cells: Cell[]): Outline {
    const regions = cells.length === 1 ? [cells[0].region] : this.arrangement.unite(cells);
    const visits = new Map<number, number>();
    for (const node of regions.flat(2).map((half) => this.arrangement.origin(half))) {
      visits.set(node, (visits.get(node) ?? 0) + 1);
    }
    const loops = regions.flatMap((region) =>
      region.map((cycle, i) => ({ hole: i > 0, runs: this.runs(cycle, visits) })),
    );
    return {
      loops: loops.map(({ hole, runs }) => ({ hole, curves: runs.map((run) => this.curveAlong(run)) })),
      cuts: loops.flatMap(({ runs }) => runs.map((run) => this.isCut(run[0]))),
    };
  }

  private isCut(half: number): boolean {
    return this.arrangement.graph.edges[half >> 1].curves.some((curve) => curve >= this.firstCutter);
  }

  /** Gathers half-edges that carry on along one curve, but not past a node where loops touch. */
  private runs(cycle: Cycle, visits: Map<number, number>): Cycle[] {
    const { edges } = this.arrangement.graph;
    const carriesOn = (half: number, next: number): boolean => {
      const [a, b] = half & 1 ? [edges[next >> 1], edges[half >> 1]] : [edges[half >> 1], edges[next >> 1]];
      const sameCurve = (half & 1) === (next & 1) && a.curves[0] === b.curves[0] && a.to === b.from;
      return sameCurve && this.isCut(half) === this.isCut(next) && visits.get(this.arrangement.origin(next)) === 1;
    };
    const first = cycle.findIndex((half, i) => !carriesOn(cycle[(i + cycle.length - 1) % cycle.length], half));
    const runs: Cycle[] = [];
    [...cycle.slice(first), ...cycle.slice(0, first)].forEach((half, i, all) => {
      if (i > 0 && carriesOn(all[i - 1], half)) runs[runs.length - 1].push(half);
      else runs.push([half]);
    });
    return runs;
  }

  private curveAlong(run: Cycle): NurbsCurve {
    const { edges, nodes } = this.arrangement.graph;
    const along = (run[0] & 1 ? run.toReversed() : run).map((half) => edges[half >> 1]);
    const [first, last] = [along[0], along[along.length - 1]];
    const source = this.curves[first.curves[0]];
    const [start, end] = curveDomain(source);
    const ends: [Vec2, Vec2] = [nodes[first.start], nodes[last.end]];
    const tooShort = last.to - first.from < 1e-9 * (end - start);
    const piece = tooShort ? parameterLine(...ends) : withEnds(subCurve(source, first.from, last.to), ...ends);
    return mapCurve(run[0] & 1 ? reverseCurve(piece) : piece, (point) => fromUnitSquare(this.domain, point));
  }
}

function weldLoop(curves: NurbsCurve[]): NurbsCurve[] {
  const startOf = ({ points }: NurbsCurve): Vec2 => [points[0], points[1]];
  return curves.flatMap((curve, i) => {
    const end = curve.points.slice(-3, -1) as Vec2;
    const next = startOf(curves[(i + 1) % curves.length]);
    return distance2(end, next) > WELDED_GAP
      ? [curve, parameterLine(end, next)]
      : [withEnds(curve, startOf(curve), next)];
  });
}
