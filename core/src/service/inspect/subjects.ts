import { faceEdgeOf } from '../../document/shell-geometry';
import type { Id, ModelDocument, SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { pointAt } from '../../math/vec3';
import { edgeCurve } from '../../shell/edges';
import { lineCurve } from '../../spline/curve/primitives';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import type { NurbsCurve } from '../../spline/types';
import { limitOf, type LimitJet } from '../../subdivision/limit/cage-limit';
import { limitCurve } from '../../subdivision/limit/limit-curve';
import type { Cage } from '../../subdivision/types';

/** An object, or one of its faces or edges, numbered as the window selects them. */
export interface Subject {
  id: Id;
  face?: number;
  edge?: [number, number];
}

export function objectOf({ objects }: ModelDocument, { id }: Subject): SceneObject {
  if (!(id in objects)) throw new ModelError('The object no longer exists.');
  return objects[id];
}

/** One function of [0, 1] for each face on the edge. */
export function limitAlong(cage: Cage, edge: [number, number]): ((t: number) => LimitJet)[] {
  const sides = limitOf(cage).edgeJets(...edge);
  if (sides.length === 0) throw new ModelError('That edge has no surface beside it. Select another.');
  return sides;
}

/** A curve itself, or an edge as it lies on the true surface. */
export function curveOfSubject(document: ModelDocument, subject: Subject): NurbsCurve {
  const [object, { edge }] = [objectOf(document, subject), subject];
  if (object.kind === 'curve') return curveToNurbs(object.curve);
  if (!edge) throw new ModelError('Select curves or edges.');
  if (object.kind === 'cage') return limitCurve(limitAlong(object, edge)[0]);
  if (object.kind === 'mesh') return lineCurve(pointAt(object.points, edge[0]), pointAt(object.points, edge[1]));
  const { face } = faceEdgeOf(object, edge);
  return edgeCurve(face, edge[1], document.tolerance);
}
