import type { Vec2 } from '../../shell/region/arc';
import { mapCurve } from '../../shell/region/curve-arcs';
import type { NurbsCurve } from '../../spline/types';
import type { BrepEdge, BrepVertex } from '../brep/types';
import { evenSteps } from '../follow';
import { turnsTo } from './closed-spline';

/** A coedge in its surface's parameters, before it has a curve there. */
export interface Trim {
  edge: BrepEdge;
  reversed: boolean;
  /** The place of each of the edge's parameters, without jumps at a seam. */
  at(t: number): Vec2;
  /** Samples of that, the way of the edge, both ends included. */
  ts: number[];
  uvs: Vec2[];
  /** How far the edge lies from the surface. */
  gap: number;
  /** The same places as a curve, where the file gave a good one. */
  stated?: NurbsCurve;
}

export const startOf = ({ uvs, reversed }: Trim): Vec2 => uvs[reversed ? uvs.length - 1 : 0];
export const endOf = ({ uvs, reversed }: Trim): Vec2 => uvs[reversed ? 0 : uvs.length - 1];
export const startVertex = ({ edge, reversed }: Pick<Trim, 'edge' | 'reversed'>): BrepVertex =>
  reversed ? edge.end : edge.start;
export const endVertex = ({ edge, reversed }: Pick<Trim, 'edge' | 'reversed'>): BrepVertex =>
  reversed ? edge.start : edge.end;

export function straightTrim(edge: BrepEdge, reversed: boolean, from: Vec2, to: Vec2): Trim {
  const [low, high] = edge.range;
  const at = (t: number): Vec2 => {
    const fraction = (t - low) / (high - low);
    return t === high ? to : [from[0] + (to[0] - from[0]) * fraction, from[1] + (to[1] - from[1]) * fraction];
  };
  const ts = evenSteps(edge.range, 16);
  return { edge, reversed, at, ts, uvs: ts.map(at), gap: 0 };
}

/** The side of a loop that lies on a pole. */
export const poleTrim = (vertex: BrepVertex, from: Vec2, to: Vec2): Trim =>
  straightTrim({ start: vertex, end: vertex, range: [0, 1], tolerance: vertex.tolerance }, false, from, to);

export function shiftTrim(trim: Trim, [du, dv]: Vec2): Trim {
  if (du === 0 && dv === 0) return trim;
  const move = ([u, v]: Vec2): Vec2 => [u + du, v + dv];
  const stated = trim.stated && mapCurve(trim.stated, move);
  return { ...trim, at: (t) => move(trim.at(t)), uvs: trim.uvs.map(move), stated };
}

/** The same trim on the turn where it starts nearest to `near`. */
export function startingNear(trim: Trim, near: Vec2, periods: Vec2): Trim {
  const [u, v] = startOf(trim);
  return shiftTrim(trim, [turnsTo(u, near[0], periods[0]), turnsTo(v, near[1], periods[1])]);
}

/** Shifts each trim by whole periods, so that it starts where the one before it ends. */
export function continuous(loop: Trim[], periods: Vec2): Trim[] {
  let end = startOf(loop[0]);
  return loop.map((trim) => {
    const moved = startingNear(trim, end, periods);
    end = endOf(moved);
    return moved;
  });
}

/** Whether a continuous loop goes round the surface along an axis. */
export const windsRound = (loop: Trim[], axis: number, periods: Vec2): boolean =>
  turnsTo(startOf(loop[0])[axis], endOf(loop[loop.length - 1])[axis], periods[axis]) !== 0;

/** Edges as they are cut where seams cross them. Every face on an edge must take the same parts. */
export class EdgeCuts {
  private readonly parts = new Map<BrepEdge, BrepEdge[]>();

  /** `cuts` ascend. */
  cut(edge: BrepEdge, cuts: { t: number; vertex: BrepVertex }[]): void {
    if (cuts.length === 0 || this.parts.has(edge)) return;
    const ends = [{ t: edge.range[0], vertex: edge.start }, ...cuts, { t: edge.range[1], vertex: edge.end }];
    const parts = ends
      .slice(1)
      .map(({ t, vertex }, i): BrepEdge => ({ ...edge, start: ends[i].vertex, end: vertex, range: [ends[i].t, t] }));
    this.parts.set(edge, parts);
  }

  /** In the order of the loop. */
  partsOf(edge: BrepEdge, reversed: boolean): BrepEdge[] {
    const parts = this.parts.get(edge);
    if (!parts) return [edge];
    return (reversed ? parts.toReversed() : parts).flatMap((part) => this.partsOf(part, reversed));
  }

  apply(loop: Trim[]): Trim[] {
    return loop.flatMap((trim) =>
      this.partsOf(trim.edge, trim.reversed).map((edge) => (edge === trim.edge ? trim : narrowed(trim, edge))),
    );
  }
}

function narrowed(trim: Trim, edge: BrepEdge): Trim {
  const [from, to] = edge.range;
  const margin = 1e-6 * (to - from);
  const inner = trim.ts.filter((t) => t > from + margin && t < to - margin);
  const ts = inner.length < 7 ? evenSteps(edge.range, 8) : [from, ...inner, to];
  return { ...trim, edge, ts, uvs: ts.map((t) => trim.at(t)) };
}
