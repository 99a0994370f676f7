import type { Id, SceneObject } from '../../document/types';
import type { Box } from '../../math/box';
import type { Vec3 } from '../../math/vec3';
import type { Comb } from '../../shell/inspect/combs';
import { openedSeams } from '../../shell/inspect/open-seams';
import { defaultJoinTolerance } from '../../shell/join/join-faces';
import type { Face, Shell } from '../../shell/types';
import { curveLength } from '../../spline/curve/length';
import type { NurbsCurve } from '../../spline/types';
import { closestPointOnLimit } from '../../subdivision/limit/closest-point';
import type { RequestContext } from '../context';
import { centroidOf, type Centroid } from '../inspect/centroids';
import { combsOf } from '../inspect/combs';
import { featureAt, type Feature } from '../inspect/features';
import { areaOf, volumeOf } from '../inspect/measures';
import { reportSeams, type SeamReport } from '../inspect/seams';
import { curveOfSubject, objectOf, type Subject } from '../inspect/subjects';
import { wallThicknessOf, type WallThickness } from '../inspect/wall-thickness';

export const inspectionHandlers = {
  edgeCurves({ edges }: { edges: Subject[] }, { document }: RequestContext): NurbsCurve[] {
    return edges.map((edge) => curveOfSubject(document, edge));
  },

  lengths({ subjects }: { subjects: Subject[] }, { document }: RequestContext): number[] {
    return subjects.map((subject) => curveLength(curveOfSubject(document, subject)));
  },

  areas({ subjects }: { subjects: { id: Id; faces?: number[] }[] }, { document }: RequestContext): number[] {
    return subjects.map(({ id, faces }) => areaOf(objectOf(document, { id }), faces && new Set(faces)));
  },

  volumes({ ids }: { ids: Id[] }, { document }: RequestContext): number[] {
    return ids.map((id) => volumeOf(objectOf(document, { id })));
  },

  /** With `closed`, an open object is refused. */
  centroids({ ids, closed }: { ids: Id[]; closed?: boolean }, { document }: RequestContext): Centroid[] {
    return ids.map((id) => centroidOf(objectOf(document, { id }), closed));
  },

  featureAt({ subject, point }: { subject: Subject; point: Vec3 }, { document }: RequestContext): Feature {
    return featureAt(document, subject, point);
  },

  wallThickness({ object }: { object: SceneObject }, { progress }: RequestContext): WallThickness {
    return wallThicknessOf(object, progress);
  },

  pointOnLimit({ id, point }: { id: Id; point: Vec3 }, { document }: RequestContext): Vec3 {
    const object = objectOf(document, { id });
    return object.kind === 'cage' ? closestPointOnLimit(object, point).point : point;
  },

  combs({ subjects, density }: { subjects: Subject[]; density: number }, { document }: RequestContext): Comb[] {
    return subjects.flatMap((subject) => combsOf(document, subject, density));
  },

  seamReports({ subjects }: { subjects: Subject[] }, { document }: RequestContext): SeamReport[] {
    return reportSeams(document, subjects);
  },

  /** The faces are those near an edit, and the box is their whole object's. */
  openedSeams({ before, after, box }: { before: Shell; after: Face[]; box: Box }): Vec3[] {
    return openedSeams({ joinTolerance: defaultJoinTolerance(box), ...before }, after);
  },
};
