import { trimmedFaces } from '../../document/shell-geometry';
import type { Id } from '../../document/types';
import type { Vec3 } from '../../math/vec3';
import type { Face } from '../../shell/types';
import { innerSample } from '../../solid/containment';
import { planeUnder } from '../../solid/direct/face-under';
import { cylinderOfFace, type Cylinder } from '../../solid/direct/features';
import type { NurbsCurve } from '../../spline/types';
import type { RequestContext } from '../context';

export interface FaceFacts {
  /** Well inside the face. */
  point: Vec3;
  normal: Vec3;
  cylinder?: Cylinder;
}

export const faceHandlers = {
  describeFace({ face }: { face: Face }): FaceFacts {
    const { point, normal } = innerSample(face);
    return { point, normal, cylinder: cylinderOfFace(face) };
  },

  /** The first of these solids that has a flat face under the curves, and that face's outward normal. */
  solidUnder(
    { ids, curves }: { ids: Id[]; curves: NurbsCurve[] },
    { document: { objects, tolerance } }: RequestContext,
  ): { id: Id; normal: Vec3 } | undefined {
    for (const id of ids) {
      const plane = planeUnder(trimmedFaces(objects[id]), curves, tolerance);
      if (plane) return { id, normal: plane.normal };
    }
    return undefined;
  },
};
