import type { FaceOutline } from '../outline/face-outline';
import type { TrimCurve } from '../outline/trim-curve';
import { faceIndices, SAME_PARAMETER } from '../topology';
import type { Coedge, Edge, ShellTopology } from '../types';
import { freeEdgeOn, gapBetween, type FreeEdge } from './free-edge';

/** An edge of a stored topology that the faces still bear out. */
export interface HeldEdge {
  edge: Edge;
  /** One for each use. */
  sides: FreeEdge[];
  gap: number;
}

export interface StoredEdges {
  held: HeldEdge[];
  /** The stretches of each trim curve that the held edges use. */
  sidesOn: Map<TrimCurve, FreeEdge[]>;
  /** The widest tolerance among the other edges. What they joined is loose, and may be that far apart. */
  widestLost: number;
}

/**
 * Reads a stored topology against the faces as they are now. An edge is lost if a face or a curve that it names is
 * gone, or if its uses have moved apart by more than both its own tolerance and `allowance`.
 */
export function readStoredEdges(outlines: FaceOutline[], { edges }: ShellTopology, allowance: number): StoredEdges {
  const indices = faceIndices(outlines.map(({ face }) => face));
  const result: StoredEdges = { held: [], sidesOn: new Map(), widestLost: 0 };

  const sideOf = ({ face: id, curve, from, to }: Coedge): FreeEdge | undefined => {
    const face = indices.get(id);
    const trim = face === undefined ? undefined : outlines[face].trims.at(curve);
    if (face === undefined || !trim) return undefined;
    const [low, high] = from < to ? [from, to] : [to, from];
    const slack = SAME_PARAMETER * (trim.end - trim.start);
    const isTaken = (other: FreeEdge): boolean => low < other.to - slack && high > other.from + slack;
    if (!(low < high && low > trim.start - slack && high < trim.end + slack)) return undefined;
    return result.sidesOn.get(trim)?.some(isTaken) ? undefined : freeEdgeOn(face, trim, low, high);
  };

  for (const edge of edges) {
    const sides: FreeEdge[] = [];
    for (const use of edge.uses) {
      const side = sideOf(use);
      if (side && !overlap(side, sides.at(0))) sides.push(side);
    }
    const limit = Math.max(edge.tolerance, allowance);
    const gap = sides.length === edge.uses.length ? gapOf(edge, sides, limit, outlines) : Infinity;
    if (!(gap <= limit)) {
      if (edge.uses.some(({ face }) => indices.has(face)))
        result.widestLost = Math.max(result.widestLost, edge.tolerance);
      continue;
    }
    result.held.push({ edge, sides, gap });
    for (const side of sides) if (!result.sidesOn.get(side.trim)?.push(side)) result.sidesOn.set(side.trim, [side]);
  }
  return result;
}

const overlap = (a: FreeEdge, b: FreeEdge | undefined): boolean =>
  a.trim === b?.trim && Math.min(a.to, b.to) - Math.max(a.from, b.from) > SAME_PARAMETER * (a.trim.end - a.trim.start);

/** Whether the second use runs against the first, as their parameters rise. */
export const areOpposed = ([first, second]: Coedge[]): boolean => first.from < first.to !== second.from < second.to;

function gapOf({ uses, kind, tolerance }: Edge, sides: FreeEdge[], limit: number, outlines: FaceOutline[]): number {
  if (sides.length === 1) return kind === 'collapsed' ? sides[0].length : 0;
  const accuracy = Math.max(tolerance / 20, outlines[sides[0].face].rounding);
  return gapBetween(sides[0], sides[1], areOpposed(uses), limit, accuracy, true);
}
