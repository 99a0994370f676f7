import type { Effect } from '@babylonjs/core/Materials/effect';
import { faceCount } from '@batten/core/document/control-net';
import { isLocked } from '@batten/core/document/object-state';
import type { Id, SceneObject } from '@batten/core/document/types';
import { boxCenter, boxDiagonal } from '@batten/core/math/box';
import { dot, normalize } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';
import { objectItem } from '../../editor/selection/items';
import type { SurfaceAnalysis } from '../../editor/workspace';
import { pixelRatio } from '../display/scene-request';
import type { Paint } from './materials';
import { ANALYSIS_RAMP, rgbOf } from './palette';
import type { Stage } from './stage';

const XRAY_OPACITY = 0.3;
const HATCH_PIXELS = 12;
const LINE_LIFT = 1.5;
/** Edges fade as faces shrink below this many pixels, or a dense mesh would be black. */
const LEGIBLE_FACE_PIXELS = 14;
const RAMP = ANALYSIS_RAMP.flatMap(rgbOf);

export interface ObjectPaints {
  surface: (material: Id | undefined, vertexColors: boolean) => Paint;
  /** `strength` is 1 for edges and less for fainter lines. */
  line: (strength: number) => Paint;
  curve: Paint;
}

/** These read the selection and the document at drawing time, so a change of either rebuilds no mesh. */
export function objectPaints(
  { store, selection, preferences, workspace, displays }: Editor,
  stage: Stage,
  id: Id,
): ObjectPaints {
  const object = (): SceneObject => store.document().objects[id];
  const isProvisional = (): boolean => Boolean(displays.get(id)?.provisional);
  const emphasis = (): 'selected' | 'hover' | 'preview' | undefined => {
    const hovered = selection.hovered();
    if (selection.has(objectItem(id))) return 'selected';
    if (hovered?.type === 'object' && hovered.id === id) return 'hover';
    return id in store.committed().objects && !(isProvisional() && object().kind === 'curve') ? undefined : 'preview';
  };

  function legibility(): number {
    const box = displays.get(id)?.box;
    if (!box) return 1;
    const pixels = boxDiagonal(box) / stage.currentView().projection().pixelSizeAt(boxCenter(box));
    return Math.min(1, (pixels / Math.sqrt(faceCount(object())) / LEGIBLE_FACE_PIXELS) ** 2);
  }

  return {
    surface: (materialId, vertexColors) => (effect) => {
      const document = store.document();
      const { color, roughness, metalness } =
        document.materials[materialId ?? object().material] ?? document.materials[object().material];
      const role = emphasis();
      effect.setFloat4('baseColor', ...rgbOf(color), preferences.get('displayMode') === 'xray' ? XRAY_OPACITY : 1);
      effect.setFloat3('finish', roughness, metalness, Number(vertexColors));
      if (role) effect.setFloat4('glow', ...rgbOf(stage.palette().selected), role === 'hover' ? 0.12 : 0.26);
      else effect.setFloat4('glow', ...rgbOf(stage.palette().background), isLocked(document, object()) ? 0.35 : 0);
      effect.setFloat4(
        'hatching',
        ...rgbOf(stage.palette().preview),
        isProvisional() ? HATCH_PIXELS * pixelRatio() : 0,
      );
      const analysis = workspace.analysis();
      if (analysis) paintAnalysis(effect, analysis, stage);
    },

    line: (strength) => (effect) => {
      const mode = preferences.get('displayMode');
      const bare = mode === 'wireframe' || mode === 'xray';
      const opacity = strength * (bare ? Math.max(0.25, legibility()) : 0.85 * legibility());
      // Coloured lines would falsify a colour map.
      const role = workspace.analysis() ? undefined : emphasis();
      effect.setFloat4('baseColor', ...rgbOf(stage.palette()[role ?? (bare ? 'wire' : 'edge')]), opacity);
      effect.setFloat2('sizeAndLift', 1, LINE_LIFT);
    },

    curve: (effect) => {
      const role = emphasis();
      effect.setFloat4(
        'baseColor',
        ...rgbOf(stage.palette()[role ?? 'wire']),
        isLocked(store.document(), object()) ? 0.45 : 1,
      );
      effect.setFloat2('sizeAndLift', role ? 2.25 : 1.6, 2 * LINE_LIFT);
    },
  };
}

function paintAnalysis(effect: Effect, analysis: SurfaceAnalysis, stage: Stage): void {
  if (analysis.type === 'zebra') {
    effect.setFloat4('analysis', Number(analysis.vertical), Number(!analysis.vertical), 0, analysis.stripes);
    return;
  }
  const is = (type: SurfaceAnalysis['type']): number => Number(analysis.type === type);
  effect.setFloat4('analysis', is('gaussian'), is('mean'), is('draft'), 0);
  effect.setArray3('ramp', RAMP);
  if (analysis.type === 'draft') {
    const { xAxis, yAxis, normal } = stage.currentView().projection().frame;
    const pull = normalize(analysis.direction);
    effect.setFloat3('pull', dot(pull, xAxis), dot(pull, yAxis), dot(pull, normal));
    effect.setFloat2('rampRange', -analysis.degrees, analysis.degrees);
  } else {
    effect.setFloat2('rampRange', analysis.low, analysis.high);
  }
}
