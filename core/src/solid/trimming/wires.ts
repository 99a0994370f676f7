import { distance, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import type { BrepCoedge, BrepEdge, BrepFace } from '../brep/types';
import { curveToSpline } from '../from-brep/curve-to-spline';
import { edgeSamples } from './edge-samples';

export const reverseWire = (wire: BrepCoedge[]): BrepCoedge[] =>
  wire.map((coedge) => ({ ...coedge, reversed: !coedge.reversed })).reverse();

/**
 * The wires of the same face without the edges that it has on both sides: seams, and bridges to holes. Writers
 * differ in whether they state those, and without them every face can be treated alike.
 */
export function withoutSeams(wires: BrepCoedge[][]): BrepCoedge[][] {
  const first = new Map<BrepEdge, BrepCoedge>();
  const twins = new Map<BrepCoedge, BrepCoedge>();
  for (const coedge of wires.flat()) {
    const other = first.get(coedge.edge);
    if (!other) first.set(coedge.edge, coedge);
    else if (other.reversed !== coedge.reversed && !twins.has(other)) twins.set(other, coedge).set(coedge, other);
  }
  if (twins.size === 0) return wires;
  const next = new Map(
    wires.flatMap((wire) => wire.map((coedge, i) => [coedge, wire[(i + 1) % wire.length]] as const)),
  );
  const after = (coedge: BrepCoedge): BrepCoedge | undefined => {
    let found = next.get(coedge);
    for (let twin = found && twins.get(found); twin; twin = found && twins.get(found)) found = next.get(twin);
    return found;
  };
  return cyclesOf(new Map(wires.flat().flatMap((coedge) => (twins.has(coedge) ? [] : [[coedge, after(coedge)]]))));
}

/** The rings of a map that leads from each item to the next. */
export function cyclesOf<T>(next: ReadonlyMap<T, T | undefined>): T[][] {
  const left = new Set(next.keys());
  const cycles: T[][] = [];
  for (const first of left) {
    const cycle: T[] = [];
    for (let item: T | undefined = first; item && left.delete(item); item = next.get(item)) cycle.push(item);
    cycles.push(cycle);
  }
  return cycles;
}

/** Whether every edge lies along others of the same face, so that nothing is left between them. */
export function enclosesNothing(edges: BrepEdge[], tolerance: number): boolean {
  const curves = edges.map(({ curve, range }) => curve && curveToSpline(curve, range).spline);
  return edges.every((edge, i) => {
    const { points } = edgeSamples(edge);
    if (points.every((point) => distance(point, points[0]) <= tolerance)) return true;
    const isOnOther = (point: Vec3): boolean =>
      curves.some((curve, k) => k !== i && curve && closestPointOnCurve(curve, point).distance <= tolerance);
    return isOnOther(points[points.length >> 1]) && points.every(isOnOther);
  });
}

/** Two faces that agree on their front run opposite ways along their edge. This is one where they do not. */
export function unbalancedEdge(faces: readonly BrepFace[]): BrepEdge | undefined {
  const balances = new Map<BrepEdge, number>();
  for (const face of faces) {
    for (const { edge, reversed } of face.wires.flat()) {
      balances.set(edge, (balances.get(edge) ?? 0) + (reversed === face.reversed ? 1 : -1));
    }
  }
  return [...balances].find(([, balance]) => Math.abs(balance) > 1)?.[0];
}
