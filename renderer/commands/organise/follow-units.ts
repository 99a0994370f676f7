import type { Units } from '@batten/core/document/types';
import { MILLIMETRES_PER_UNIT } from '@batten/core/document/units';
import { scale } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';
import { HOME_CAMERA } from '../../viewport/camera/camera';

/** How much an empty view shows: about the size of what people model in each unit. */
const EMPTY_VIEW_HEIGHT: Record<Units, number> = { mm: HOME_CAMERA.height, cm: 100, m: 10, in: 12, ft: 30 };

/**
 * When the model is rescaled to other units, or that is undone, it stays where it is on screen. With no model to
 * follow, the views take a scale that suits the new unit.
 */
export function followUnits({ store, views, workspace }: Editor): void {
  store.committedChanged.on(({ before, document, patches }) => {
    // Rescaling converts the tolerance too; keeping the numbers does not.
    if (!patches || before.units === document.units || before.tolerance === document.tolerance) return;
    const factor = MILLIMETRES_PER_UNIT[before.units] / MILLIMETRES_PER_UNIT[document.units];
    const isEmpty = Object.keys({ ...document.objects, ...document.pictures }).length === 0;
    for (const view of views.all) {
      const camera = view.camera();
      const height = isEmpty ? EMPTY_VIEW_HEIGHT[document.units] : camera.height * factor;
      view.setCamera({ ...camera, target: isEmpty ? HOME_CAMERA.target : scale(camera.target, factor), height });
    }
    const plane = views.constructionPlane();
    if (plane) views.setConstructionPlane({ ...plane, origin: scale(plane.origin, factor) });
    const clipping = workspace.clipping();
    if (clipping) workspace.clipping.set({ ...clipping, origin: scale(clipping.origin, factor) });
    workspace.softRadius.set(workspace.softRadius() * factor);
  });
}
