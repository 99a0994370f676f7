import { faceEdgeOf, shellFaces } from '../../document/shell-geometry';
import type { ModelDocument } from '../../document/types';
import { boundaryCurve } from '../../shell/edges';
import { combParameters, combsOnFace, curveComb, faceCombs, toothOf, type Comb } from '../../shell/inspect/combs';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import { allEdges, faceEdges } from '../../subdivision/edit/queries';
import { limitOf } from '../../subdivision/limit/cage-limit';
import { objectOf, type Subject } from './subjects';

/** More would be unreadable, and slow. */
const MAX_COMBS = 600;

/** `density` is about how many teeth a lone curve gets. The many short combs of a surface get fewer. */
export function combsOf(document: ModelDocument, subject: Subject, density: number): Comb[] {
  const [object, { edge, face }] = [objectOf(document, subject), subject];
  if (object.kind === 'curve') return [curveComb(curveToNurbs(object.curve), density)];
  if (object.kind === 'mesh') return [];
  if (object.kind === 'cage') {
    const edges = edge ? [edge] : face === undefined ? allEdges(object) : faceEdges(object, face);
    return edges.slice(0, MAX_COMBS).flatMap((each) =>
      limitOf(object)
        .edgeJets(...each)
        .slice(0, 1)
        .map((along) =>
          combParameters([[0.02, 0.98]], density / 6).map((t) => {
            const { point, du, duu } = along(t);
            return toothOf(point, du, duu);
          }),
        ),
    );
  }
  if (edge) return combsOnFace(faceEdgeOf(object, edge).face, boundaryCurve(faceEdgeOf(object, edge)), density);
  const faces = shellFaces(object).filter((_, index) => index === (face ?? index));
  return faces.slice(0, MAX_COMBS).flatMap((each) => faceCombs(each, faces.length > 1 ? density / 4 : density));
}
