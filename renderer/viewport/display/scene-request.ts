import { createEffect, on } from 'solid-js';
import type { EditorParts } from '../../editor/editor-parts';
import type { SceneRequest } from './display-scheduler';

const PIXEL_TOLERANCE = 0.5;
/** Stripes and colour maps magnify the errors of interpolated normals. */
const ANALYSIS_PIXEL_TOLERANCE = 0.08;

export function sceneRequest({ views, preferences, workspace }: EditorParts): SceneRequest {
  const analysis = workspace.analysis()?.type;
  return {
    views: views.visible().map((view) => view.projection().spec(workspace.pictureDensity() ?? views.pixelRatio())),
    pixelTolerance: analysis ? ANALYSIS_PIXEL_TOLERANCE : PIXEL_TOLERANCE,
    triangleBudget: preferences.get('triangleBudget'),
    curvature: analysis === 'gaussian' || analysis === 'mean',
  };
}

export function followViews(editor: EditorParts): void {
  createEffect(
    on(
      () => sceneRequest(editor),
      () => editor.scheduler.refresh(),
      { defer: true },
    ),
  );
}
