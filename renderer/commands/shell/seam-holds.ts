import type { ObjectOf } from '@batten/core/document/types';
import { bezierSetFaces } from '@batten/core/shell/bezier-set';
import { boundaryCurves } from '@batten/core/shell/face';
import { findSeams, seamKey, type SeamSides } from '@batten/core/shell/seams/find-seams';
import { sideUnder } from '@batten/core/shell/sides';
import type { Continuity } from '@batten/core/spline/types';
import type { Editor } from '../../editor/editor';
import type { Mark } from '../../editor/marks';
import { edgeItem, type Edge } from '../../editor/selection/items';

type SetObject = ObjectOf<'bezierSet'>;

export const HOLD_LABELS = {
  present: 'As smooth as now',
  C0: 'C0 free',
  G1: 'G1 tangent',
  C1: 'C1 slope',
  C2: 'C2 curvature',
};
export const HOLD_COLORS = { G1: '#39b8e0', C1: '#4fc06a', C2: '#b57bff' } as const;

/** The edges along a seam, on both its patches. Trims may have left several or none. */
function edgesAlong(set: SetObject, { first, second }: SeamSides): Edge[] {
  return [first, second].flatMap(([patch, side]) =>
    boundaryCurves(bezierSetFaces(set)[patch]).flatMap((curve, edge): Edge[] =>
      sideUnder([0, 0, 1, 1], curve) === side ? [[patch, edge]] : [],
    ),
  );
}

/** The seams under the selected edges, or all of them if no edge of the set is selected. */
export function chosenSeams({ selection }: Editor, set: SetObject): SeamSides[] {
  const seams = findSeams(set.patches);
  if (!selection.edges().some(({ id }) => id === set.id)) return seams;
  return seams.filter((seam) => edgesAlong(set, seam).some((edge) => selection.has(edgeItem(set.id, edge))));
}

export function heldAt(set: SetObject, seams: SeamSides[]): Continuity[] {
  const held = new Map(set.seams.map((seam) => [seamKey(seam), seam.continuity]));
  return seams.map((seam) => held.get(seamKey(seam)) ?? 'C0');
}

export function heldSeamMarks({ displays }: Editor, set: SetObject): Mark[] {
  if (set.seams.length === 0) return [];
  displays.revision();
  return Object.entries(HOLD_COLORS).map(([continuity, color]) => ({
    type: 'segments',
    points: set.seams
      .filter((seam) => seam.continuity === continuity)
      .flatMap((seam) => edgesAlong(set, seam))
      .flatMap((edge) => displays.get(set.id)?.edgeSegments(edge) ?? []),
    color,
    size: 2.25,
  }));
}
