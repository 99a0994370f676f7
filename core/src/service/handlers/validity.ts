import type { CheckResult, Fault } from '../../check/types';
import type { Geometry, SceneObject } from '../../document/types';
import type { RequestContext } from '../context';
import { checkObjects, repairGeometry } from '../inspect/validity';
import { naming } from '../mesh-document';

export const validityHandlers = {
  checkObjects({ objects }: { objects: SceneObject[] }, { document, progress }: RequestContext): CheckResult[] {
    return checkObjects(objects, document.tolerance, progress);
  },

  /** A fault is one of the only object. An object that no repair helps gets nothing. */
  repairObjects(
    { objects, fault }: { objects: SceneObject[]; fault?: Fault },
    { document: { tolerance }, progress }: RequestContext,
  ): (Geometry | undefined)[] {
    return objects.map((object, index) => {
      const report = (fraction: number): void => progress((index + fraction) / objects.length, 'Repairing');
      return naming(object, () => repairGeometry(object, { tolerance, fault, progress: report }));
    });
  },
};
