import type { Reference } from '../document/construction/types';
import type { SceneObject } from '../document/types';
import { chainCurves, joinChain } from '../spline/curve/join';
import type { NurbsCurve } from '../spline/types';
import { chainCurve } from './references/chains';
import { resolveEdge } from './references/edges';
import { referencesToEdge } from './references/picks';
import type { EdgeElement } from './references/types';

export interface EdgeCurvesRequest {
  object: SceneObject;
  /** As the window numbers them. */
  edges: [number, number][];
  /** Edges that close up within this distance make one curve. Without it, each stays its own. */
  loopTolerance?: number;
}

/** Edges that fill one slot of a step that takes curves. */
export interface EdgeCurve {
  /** The earliest of the picks that it comes from. */
  pick: number;
  curve: NurbsCurve;
  references: Reference[];
}

/** The curves that picked edges stand for. Picks on one tangent-continuous chain give one. */
export function curvesOfEdges({ object, edges, loopTolerance }: EdgeCurvesRequest): EdgeCurve[] {
  const seen = new Set<EdgeElement>();
  const found = edges.flatMap((edge, pick) =>
    referencesToEdge(object, 0, { edge }, false).flatMap((reference): EdgeCurve | [] => {
      const chain = resolveEdge({ geometry: object, name: object.name }, reference);
      if (seen.has(chain.links[0].edge)) return [];
      for (const link of chain.links) seen.add(link.edge);
      return { pick, curve: chainCurve(chain), references: [reference] };
    }),
  );
  if (loopTolerance === undefined) return found;
  return chainCurves(
    found.map(({ curve }) => curve),
    loopTolerance,
  ).flatMap((chain) => {
    const members = chain.indices.toSorted((a, b) => a - b).map((index) => found[index]);
    if (!chain.closed || members.length === 1) return members;
    return {
      pick: members[0].pick,
      curve: joinChain(chain),
      references: members.flatMap(({ references }) => references),
    };
  });
}
