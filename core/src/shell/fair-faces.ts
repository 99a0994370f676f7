import type { Hold } from '../spline/fair/fair-curve';
import { fairSurface, type Pin } from '../spline/fair/fair-surface';
import { curvePoint } from '../spline/curve/evaluate';
import { subCurve } from '../spline/curve/split';
import { evenBreaks } from '../spline/knots/knot-vector';
import { boundaryCurve, smoothStretches } from './edges';
import { domainRect } from './face';
import type { JoinedEdge, JoinedFaces } from './join/types';
import { sideUnder } from './sides';
import type { Face } from './types';

/** Where the two sides of a closed surface meet, its points are the same and move together. */
function isSeam({ outlines }: JoinedFaces, { uses }: JoinedEdge): boolean {
  if (uses.length < 2 || uses[0].face !== uses[1].face) return false;
  const { face } = outlines[uses[0].face];
  return sideUnder(domainRect(face.surface), boundaryCurve({ face, edge: uses[0].curve })) !== undefined;
}

/** Each face faired by itself. Edges between faces and poles always stay, with their tangent planes. */
export function fairFaces(joined: JoinedFaces, limit: number, hold: Hold): { faces: Face[]; deviation: number } {
  const pins = joined.outlines.map((): Pin[] => []);
  for (const edge of joined.edges) {
    const isOpen = edge.uses.length === 1 && !edge.collapsed;
    if (isOpen ? hold === 'nothing' : isSeam(joined, edge)) continue;
    for (const { face: index, curve, from, to } of edge.uses) {
      const { face } = joined.outlines[index];
      const trim = subCurve(boundaryCurve({ face, edge: curve }), Math.min(from, to), Math.max(from, to));
      const breaks = smoothStretches(face.surface, trim);
      for (const t of breaks.slice(1).flatMap((end, i) => evenBreaks(2, [breaks[i], end]))) {
        const [u, v] = curvePoint(trim, t);
        pins[index].push({ u, v, tangent: !isOpen || hold === 'tangent' });
      }
    }
  }
  const faired = joined.outlines.map(({ face }, i) => fairSurface(face.surface, limit, pins[i]));
  return {
    faces: joined.outlines.map(({ face }, i) =>
      faired[i].deviation > 0 ? { ...face, surface: faired[i].surface } : face,
    ),
    deviation: Math.max(...faired.map(({ deviation }) => deviation)),
  };
}
