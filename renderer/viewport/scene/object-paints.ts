import type { Effect } from '@babylonjs/core/Materials/effect';
import { faceCount } from '@batten/core/document/control-net';
import { isShell } from '@batten/core/document/shell-geometry';
import { isLocked } from '@batten/core/document/object-state';
import type { Id, SceneObject } from '@batten/core/document/types';
import { boxCenter, boxDiagonal } from '@batten/core/math/box';
import { dot, normalize } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';
import { objectItem } from '../../editor/selection/items';
import type { SurfaceAnalysis } from '../../editor/workspace';
import { seesThrough } from './look';
import type { Paint } from './materials';
import type { Occlusion } from './shadows/occlusion';
import { ANALYSIS_RAMP, rgbOf } from './palette';
import type { Stage } from './stage';

const XRAY_OPACITY = 0.3;
const HATCH_PIXELS = 12;
const LINE_LIFT = 1.5;
/** In CSS pixels. */
const WIDTHS = { edge: 1.1, outline: 2, curve: 1.75, markedCurve: 2.4, casing: 2 };
/** Edges fade as faces shrink below this many pixels, or a dense mesh would be black. */
const LEGIBLE_FACE_PIXELS = 14;
const RAMP = ANALYSIS_RAMP.flatMap(rgbOf);

export interface ObjectPaints {
  surface: (material: Id | undefined, vertexColors: boolean) => Paint;
  edge: Paint;
  /** For isocurves and the sides of triangles; `strength` is the opacity. */
  faint: (strength: number) => Paint;
  /** The silhouette of a selected object. */
  outline: Paint;
  curve: Paint;
  /** Lies under a curve in the opposite tone, so that one of the two shows on any face. */
  casing: Paint;
}

/** These read the selection and the document at drawing time, so a change of either rebuilds no mesh. */
export function objectPaints(
  { store, selection, preferences, workspace, displays }: Editor,
  stage: Stage,
  occlusion: Occlusion,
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

  const layerColor = (): string | undefined => store.document().layers[object().layer]?.color;

  function legibility(): number {
    const box = displays.get(id)?.box;
    if (!box) return 1;
    const pixels = boxDiagonal(box) / stage.currentView().projection().pixelSizeAt(boxCenter(box));
    return Math.min(1, (pixels / Math.sqrt(faceCount(object())) / LEGIBLE_FACE_PIXELS) ** 2);
  }

  function paintLine(effect: Effect, strength: number, role: ReturnType<typeof emphasis>, width: number): void {
    const bare = seesThrough(preferences.get('displayMode'));
    const opacity = strength * (bare ? Math.max(0.25, legibility()) : legibility());
    // Coloured lines would falsify a colour map.
    const own = workspace.analysis() ? undefined : role ? stage.palette()[role] : layerColor();
    effect.setFloat4('baseColor', ...rgbOf(own ?? stage.palette()[bare ? 'wire' : 'edge']), opacity);
    effect.setFloat2('sizeAndLift', width, LINE_LIFT * width);
  }

  function paintCurve(effect: Effect, color: string, opacity: number, widening: number): void {
    effect.setFloat4('baseColor', ...rgbOf(color), opacity * (isLocked(store.document(), object()) ? 0.45 : 1));
    effect.setFloat2('sizeAndLift', (emphasis() ? WIDTHS.markedCurve : WIDTHS.curve) + widening, 3 * LINE_LIFT);
  }

  return {
    surface: (materialId, vertexColors) => (effect) => {
      const document = store.document();
      const { color, roughness, metalness } =
        document.materials[materialId ?? object().material] ?? document.materials[object().material];
      const role = emphasis();
      effect.setFloat4('baseColor', ...rgbOf(color), preferences.get('displayMode') === 'xray' ? XRAY_OPACITY : 1);
      effect.setFloat3('finish', roughness, metalness, Number(vertexColors));
      if (role) effect.setFloat4('glow', ...rgbOf(stage.palette().selected), role === 'hover' ? 0.08 : 0.16);
      else effect.setFloat4('glow', ...rgbOf(stage.palette().background), isLocked(document, object()) ? 0.35 : 0);
      effect.setFloat4(
        'hatching',
        ...rgbOf(stage.palette().preview),
        isProvisional() ? HATCH_PIXELS * stage.density() : 0,
      );
      const { xAxis, yAxis, normal } = stage.currentView().projection().frame;
      effect.setFloat3('up', xAxis[2], yAxis[2], normal[2]);
      occlusion.bind(effect);
      const analysis = workspace.analysis();
      if (analysis) paintAnalysis(effect, analysis, stage);
    },

    edge(effect) {
      const role = emphasis();
      if (isShell(object())) paintLine(effect, role ? 1 : 0.8, role, role ? WIDTHS.outline : WIDTHS.edge);
      else paintLine(effect, role ? 0.9 : 0.7, role, 1);
    },
    faint: (strength) => (effect) => paintLine(effect, strength, emphasis(), 1),
    outline(effect) {
      effect.setFloat4('baseColor', ...rgbOf(stage.palette().selected), 1);
      effect.setFloat2('sizeAndLift', WIDTHS.outline, -WIDTHS.outline);
    },
    curve(effect) {
      const role = emphasis();
      paintCurve(effect, role ? stage.palette()[role] : (layerColor() ?? stage.palette().curve), 1, 0);
    },
    casing: (effect) => paintCurve(effect, stage.palette().casing, 0.7, WIDTHS.casing),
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
