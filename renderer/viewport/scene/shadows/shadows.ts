import type { Engine } from '@babylonjs/core/Engines/engine';
import type { Id, SceneObject } from '@batten/core/document/types';
import { createEffect, createMemo, createSignal, on, onCleanup } from 'solid-js';
import type { Editor } from '../../../editor/editor';
import { seesThrough } from '../look';
import type { Materials } from '../materials';
import { GroundShadow } from './ground-shadow';
import { Occlusion } from './occlusion';
import { Passes } from './passes';

const SOFTWARE_RENDERERS = /swiftshader|llvmpipe|softpipe|basic render|software/i;
/** A graphics card draws this much a second time on every frame unnoticed. */
const MAX_LIVE = { triangles: 1e6, meshes: 1000 };
/** Software takes seconds to draw more than this twice over, so it goes without shadows. */
const MAX_SOFTWARE_TRIANGLES = 400_000;
const STRENGTH = { studio: 0.62, rendered: 0.8 };

/**
 * Keeps the ambient occlusion and the ground shadow up to date. Both are kept as textures, so hovering and selecting
 * cost nothing more. Where frames are dear they are worked out only once the view and the model have come to rest.
 */
export function drawShadows(editor: Editor, materials: Materials): Occlusion {
  const { displays, workspace, preferences, scheduler, views, store, ghosts } = editor;
  const { stage } = materials;
  const engine = stage.scene.getEngine() as Engine;
  const passes = new Passes(stage);
  const occlusion = new Occlusion(passes);
  const ground = new GroundShadow(passes, materials);
  if (!engine.getCaps().colorBufferFloat) return occlusion;
  const inSoftware = SOFTWARE_RENDERERS.test(engine.getGlInfo().renderer);
  const isPressed = followMouseButtons();

  const wants = (effect: 'ambientOcclusion' | 'groundShadow'): boolean =>
    preferences.get(effect) &&
    !seesThrough(preferences.get('displayMode')) &&
    !workspace.analysis() &&
    displays.triangleCount() > 0 &&
    (!inSoftware || displays.triangleCount() <= MAX_SOFTWARE_TRIANGLES || stage.shot() !== undefined);
  const isLive = (): boolean =>
    !inSoftware && displays.triangleCount() <= MAX_LIVE.triangles && stage.scene.meshes.length <= MAX_LIVE.meshes;
  const isAtRest = (): boolean =>
    !scheduler.busy() && !isPressed() && workspace.carried().size === 0 && store.document() === store.committed();
  const hasSurface = (id: Id): boolean => (displays.get(id)?.triangleCount ?? 0) > 0 && !ghosts().has(id);

  function outdate(): void {
    occlusion.outdate();
    ground.hide();
    stage.invalidate();
  }

  stage.beforeFrame.on((cameras) => {
    if (!isLive() && !isAtRest() && !stage.shot()) return;
    if (!occlusion.isCurrent && wants('ambientOcclusion'))
      occlusion.update(cameras, STRENGTH[preferences.get('displayMode') === 'rendered' ? 'rendered' : 'studio']);
    // The boxes do not follow an object that is being moved.
    if (!ground.isCurrent && wants('groundShadow') && workspace.carried().size === 0)
      ground.update(displays.boxOf(displays.ids().filter(hasSurface)));
  });

  onCleanup(
    displays.changed.on(({ id, update }) => {
      if ((store.document().objects[id] as SceneObject | undefined)?.kind === 'curve') return;
      occlusion.outdate();
      // During an edit the old shadow is nearly right, and better than one that blinks.
      if (update) ground.isCurrent = false;
      else ground.hide();
    }),
  );
  engine.onContextRestoredObservable.add(() => [occlusion, ground].forEach((part) => part.release()));

  const isWanted = [createMemo(() => wants('ambientOcclusion')), createMemo(() => wants('groundShadow'))];
  createEffect(
    on([...isWanted, () => preferences.get('displayMode'), workspace.carried, workspace.clipping, ghosts], outdate),
  );
  createEffect(() => {
    for (const view of views.visible()) view.projection();
    stage.density();
    stage.shot();
    occlusion.outdate();
  });
  createEffect(
    on(isAtRest, (atRest) => {
      if (atRest && ((!occlusion.isCurrent && isWanted[0]()) || (!ground.isCurrent && isWanted[1]())))
        stage.invalidate();
    }),
  );
  return occlusion;
}

/** A drag is not over just because it pauses, or because its frames come slowly. */
function followMouseButtons(): () => boolean {
  const [isPressed, setPressed] = createSignal(false);
  const listening = new AbortController();
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const)
    addEventListener(type, ({ buttons }) => setPressed(buttons > 0), { capture: true, signal: listening.signal });
  onCleanup(() => listening.abort());
  return isPressed;
}
