import type { Box } from '../../math/box';
import { BoxTree } from '../../math/box-tree';
import type { Vec3 } from '../../math/vec3';
import type { JoinedEdge, JoinedFaces, JoinedUse } from '../../shell/join/types';
import type { Foot } from '../../shell/outline/slide-to-foot';
import type { FaceId } from '../../shell/types';

export type Stretch = Pick<JoinedUse, 'trim' | 'from' | 'to'>;

export const rangeOf = ({ from, to }: Stretch): [number, number] => (from < to ? [from, to] : [to, from]);

export const lengthOf = ({ trim, from, to }: Stretch): number => Math.abs(trim.lengthAt(to) - trim.lengthAt(from));

export const boxOf = (use: Stretch): Box => use.trim.boxBetween(...rangeOf(use));

export const footOn = (use: Stretch, point: Vec3, within: number): Foot | undefined =>
  use.trim.footWithin(point, ...rangeOf(use), within);

/** Ascending: its ends, its trim's samples, and as many steps as asked from each to the next. */
export function parametersAlong(use: Stretch, steps: number): number[] {
  const [low, high] = rangeOf(use);
  const coarse = [low, ...use.trim.parameters.filter((t) => t > low && t < high), high];
  return coarse.flatMap((t, i) =>
    i === 0 ? t : Array.from({ length: steps }, (_, k) => t - ((steps - 1 - k) * (t - coarse[i - 1])) / steps),
  );
}

export const polylineOf = (use: Stretch): Vec3[] => parametersAlong(use, 2).map((t) => use.trim.pointAt(t));

export const edgeLine = ({ uses }: JoinedEdge): Vec3[] => polylineOf(uses[0]);

export const faceIdsOf = ({ outlines }: JoinedFaces, edges: JoinedEdge[]): FaceId[] => [
  ...new Set(edges.flatMap(({ uses }) => uses.map(({ face }) => outlines[face].face.id ?? ''))),
];

/** Visits the pairs of edges whose boxes are within a distance of each other. */
export function forEachNearPair(
  edges: JoinedEdge[],
  within: number,
  visit: (a: JoinedEdge, b: JoinedEdge) => void,
): void {
  const boxes = edges.flatMap(({ uses }) => {
    const { min, max } = boxOf(uses[0]);
    return [...min, ...max.map((value) => value + within)];
  });
  new BoxTree(boxes).forEachPair((a, b) => void visit(edges[a], edges[b]));
}

/** Whether the middle of either edge runs along the other. */
export function runTogether({ uses: [a] }: JoinedEdge, { uses: [b] }: JoinedEdge, within: number): boolean {
  const liesOn = (own: Stretch, other: Stretch): boolean => {
    const [start, length] = [own.trim.lengthAt(rangeOf(own)[0]), lengthOf(own)];
    const isOn = (fraction: number): boolean =>
      !!footOn(other, own.trim.pointAt(own.trim.parameterAtLength(start + fraction * length)), within);
    return length > 10 * within && [0.5, 0.27, 0.73].every(isOn);
  };
  return liesOn(a, b) || liesOn(b, a);
}
