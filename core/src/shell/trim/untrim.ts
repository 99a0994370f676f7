import { ModelError } from '../../errors/model-error';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import { boundaryCurve } from '../edges';
import { boundaryCurves, containsParameter, domainRect } from '../face';
import { joinShell } from '../join/join-faces';
import { sideUnder } from '../sides';
import type { Face, Shell } from '../types';
import { CUT_TOLERANCE, CutShell, type Subface } from './parts';

const untrimFace = (face: Face): Face => (face.loops.length > 0 ? { ...face, loops: [] } : face);

/** Brings back what was trimmed away behind these edges, on every face that it reached across. */
export function untrimAtEdges(shell: Shell, edges: [face: number, edge: number][]): Face[] {
  const { faces } = shell;
  const trims = faces.map((face) =>
    boundaryCurves(face).filter((curve) => sideUnder(domainRect(face.surface), curve) === undefined),
  );
  const cut = new CutShell({ faces: faces.map(untrimFace), joinTolerance: joinShell(shell).tolerance }, trims);
  const isPresent = (subface: Subface): boolean => {
    const inside = cut.inside(subface);
    return !inside || containsParameter(faces[subface.source], ...inside, 0);
  };
  const touchesAnEdge = (subface: Subface): boolean =>
    edges.some(([source, edge]) => {
      if (source !== subface.source) return false;
      const curve = boundaryCurve({ face: faces[source], edge });
      const [start, end] = curveDomain(curve);
      const [u, v] = curvePoint(curve, (start + end) / 2);
      return containsParameter(subface.face, u, v, 8 * CUT_TOLERANCE);
    });
  const restored = cut.parts
    .map((part) => part.filter((subface) => !isPresent(subface)))
    .filter((part) => part.some(touchesAnEdge))
    .flat();
  if (restored.length === 0)
    throw new ModelError('Nothing was trimmed away at these edges. Select an edge that a trim made.');
  const changed = new Set(restored.map(({ source }) => source));
  return cut
    .keep([...cut.subfaces.filter(isPresent), ...restored])
    .map((face, i) => (face && changed.has(i) ? face : faces[i]));
}
