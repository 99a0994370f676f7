import type { Editor } from '../../editor/editor';
import { drawGrid } from './grid';
import { Materials } from './materials';
import { drawMarks } from './marks';
import { drawNets } from './nets';
import { drawObjects } from './objects';
import { drawSections } from './sections';
import { drawShadows } from './shadows/shadows';
import { Stage } from './stage';
import { drawWallMaps } from './wall-maps';

/** Call it inside a reactive root. Throws where there is no WebGL. */
export function buildScene(editor: Editor, canvas: HTMLCanvasElement): Stage {
  const stage = new Stage(editor, canvas);
  const materials = new Materials(stage);
  drawObjects(editor, materials, drawShadows(editor, materials));
  for (const draw of [drawGrid, drawWallMaps, drawSections, drawNets, drawMarks]) draw(editor, materials);
  for (const feature of editor.features) feature.installInStage?.(editor, stage);
  return stage;
}
