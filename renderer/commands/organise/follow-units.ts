import { MILLIMETRES_PER_UNIT } from '@batten/core/document/units';
import { scale } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';

/** When the model is rescaled to other units, or that is undone, it stays where it is on screen. */
export function followUnits({ store, views, workspace }: Editor): void {
  store.committedChanged.on(({ before, document, patches }) => {
    // Rescaling converts the tolerance too; keeping the numbers does not.
    if (!patches || before.units === document.units || before.tolerance === document.tolerance) return;
    const factor = MILLIMETRES_PER_UNIT[before.units] / MILLIMETRES_PER_UNIT[document.units];
    for (const view of views.all) {
      const camera = view.camera();
      view.setCamera({ ...camera, target: scale(camera.target, factor), height: camera.height * factor });
    }
    const plane = views.constructionPlane();
    if (plane) views.setConstructionPlane({ ...plane, origin: scale(plane.origin, factor) });
    workspace.softRadius.set(workspace.softRadius() * factor);
  });
}
