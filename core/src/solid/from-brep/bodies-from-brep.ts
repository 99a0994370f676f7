import { boxDiagonal } from '../../math/box';
import { ModelError } from '../../errors/model-error';
import { chainCurves, joinChain } from '../../spline/curve/join';
import type { NurbsCurve } from '../../spline/types';
import { looseBox, type Body } from '../body';
import type { BrepEdge, BrepFace, BrepShape } from '../brep/types';
import { edgesOfFace, facesOfShape, openEdgesOf, simpleShapes } from '../brep/walk';
import { joinedBody } from '../join-tolerance';
import { curveToSpline } from './curve-to-spline';
import { faceFromBrep } from './face-from-brep';

/** Gaps up to this share of a body's diagonal are bridged where its source says that the edges are one. */
const WIDEST_GAP = 0.01;

/** One body for each solid and each loose shell. With `skip`, a face that cannot be converted goes there. */
export function bodiesFromBrep(shape: BrepShape, skip?: (error: ModelError) => void): Body[] {
  return simpleShapes(shape)
    .map((part) => bodyFromBrep(facesOfShape(part), skip))
    .filter(({ faces }) => faces.length > 0);
}

export function bodyFromBrep(source: readonly BrepFace[], skip?: (error: ModelError) => void): Body {
  const faces = source.flatMap((face) => {
    try {
      return faceFromBrep(face);
    } catch (error) {
      if (!skip || !(error instanceof ModelError)) throw error;
      skip(error);
      return [];
    }
  });
  if (faces.length === 0) return { faces };
  const open = openEdgesOf(source).length;
  const declared = source.flatMap(edgesOfFace).reduce((most, edge) => Math.max(most, looseness(edge)), 0);
  // Declared tolerances can be too hopeful, but on an open shell a wide one might close a real gap.
  const widest = Math.min(open > 0 ? 8 * declared : Infinity, WIDEST_GAP * boxDiagonal(looseBox([{ faces }])));
  return joinedBody(faces, open, widest).body;
}

const looseness = ({ start, end, tolerance }: BrepEdge): number => Math.max(tolerance, start.tolerance, end.tolerance);

/** One curve for each edge that belongs to no face. */
export function curvesFromBrep(shape: BrepShape): NurbsCurve[] {
  return simpleShapes(shape)
    .flatMap((part) => (part.type === 'wire' ? part.edges : []))
    .flatMap(({ curve, range }) => (curve && range[0] < range[1] ? curveToSpline(curve, range).spline : []));
}

/** As `curvesFromBrep`, with edges that meet end to end joined. */
export function joinedCurvesFromBrep(shape: BrepShape): NurbsCurve[] {
  const edges = simpleShapes(shape).flatMap((part) => (part.type === 'wire' ? part.edges : []));
  const tolerance = 2 * edges.reduce((most, edge) => Math.max(most, looseness(edge)), 0);
  return chainCurves(curvesFromBrep(shape), tolerance).map(joinChain);
}
