import type { Id } from '@batten/core/document/types';
import type { ObjectDisplayUpdate } from '@batten/core/service/display-cache';
import { createEffect, createMemo, on, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { Carry } from '../../editor/workspace';
import { ChunkView, type ObjectLook } from './chunk-view';
import { ghostPaints } from './ghost-paints';
import { hidesEdges, sameLook, type Look } from './look';
import type { Materials } from './materials';
import { objectPaints } from './object-paints';
import type { Occlusion } from './shadows/occlusion';

/** Beyond these, a selection is only tinted: an outline draws every triangle a second time. */
const MAX_OUTLINES = 100;
const DENSE_TRIANGLES = 300_000;

/** Keeps the scene's meshes in step with the displays. */
export function drawObjects(editor: Editor, materials: Materials, occlusion: Occlusion): void {
  const { displays, store, selection, preferences, workspace } = editor;
  const { stage } = materials;
  const views = new Map<Id, Map<number, ChunkView>>();

  const currentLook = (): Look => {
    const mode = preferences.get('displayMode');
    return {
      mode,
      shading: preferences.get('shading'),
      analysis: workspace.analysis(),
      editing: hidesEdges(mode) && selection.mode() !== 'object',
      hairlinesSuit: stage.hairlinesSuit(),
    };
  };
  const look = createMemo(currentLook, currentLook(), { equals: sameLook });
  const outlined = createMemo(() => {
    const ids = selection.items().flatMap(({ type, id }) => (type === 'object' ? [id] : []));
    return new Set(ids.length <= MAX_OUTLINES ? ids : []);
  });

  const isDense = (id: Id): boolean => (displays.get(id)?.triangleCount ?? 0) > DENSE_TRIANGLES;

  function show(id: Id, view: ChunkView): void {
    const own: ObjectLook = {
      ...look(),
      mapped: workspace.wallMaps().has(id),
      dense: isDense(id),
      outlined: outlined().has(id) && !isDense(id),
    };
    if (editor.ghosts().has(id)) view.showAsGhost(own, ghostPaints(stage));
    else view.show(store.document().objects[id], own, objectPaints(editor, stage, occlusion, id));
  }

  // A provisional shape has been made where it belongs.
  const carryOf = (id: Id): Carry | undefined =>
    displays.get(id)?.provisional ? undefined : workspace.carried().get(id);

  function follow(id: Id, update?: ObjectDisplayUpdate): void {
    const chunks = views.get(id) ?? new Map<number, ChunkView>();
    const drop = (key: number): void => {
      chunks.get(key)?.dispose();
      chunks.delete(key);
    };
    const build = (key: number): void => {
      drop(key);
      const data = displays.get(id)?.chunks.get(key)?.data;
      if (!data) return;
      const view = new ChunkView(materials, data);
      chunks.set(key, view);
      show(id, view);
      view.place(carryOf(id));
    };

    (!update || update.fresh ? [...chunks.keys()] : update.removed).forEach(drop);
    if (!update) return void views.delete(id);
    views.set(id, chunks);
    for (const { key } of update.chunks) build(key);
    for (const { key } of update.moves) chunks.get(key)?.upload();
  }

  onCleanup(displays.changed.on(({ id, update }) => follow(id, update)));
  createEffect(on(look, () => views.forEach((chunks, id) => chunks.forEach((view) => show(id, view)))));
  createEffect(
    on(editor.ghosts, (ghosts, before) => {
      for (const id of [...ghosts, ...(before ?? [])]) views.get(id)?.forEach((view) => show(id, view));
    }),
  );
  createEffect(
    on(workspace.wallMaps, (maps, before) => {
      for (const id of [...maps.keys(), ...(before?.keys() ?? [])]) views.get(id)?.forEach((view) => show(id, view));
    }),
  );
  createEffect(
    on(outlined, (ids, before) => {
      const changed = [...ids, ...(before ?? [])].filter((id) => ids.has(id) !== before?.has(id) && !isDense(id));
      for (const id of changed) if (id in store.document().objects) views.get(id)?.forEach((view) => show(id, view));
    }),
  );
  createEffect(
    on(workspace.carried, (carried, before) => {
      for (const id of new Set([...carried.keys(), ...(before?.keys() ?? [])])) {
        views.get(id)?.forEach((view) => view.place(carryOf(id)));
      }
    }),
  );
  createEffect(on([store.committed, selection.state, selection.hovered, workspace.analysis], () => stage.invalidate()));
  onCleanup(
    store.shownChanged.on(({ before, document, touched }) => {
      // A drag is drawn when its meshes arrive; drawing the old ones again first would only delay them.
      if (
        before.materials !== document.materials ||
        before.layers !== document.layers ||
        [...touched].some((id) => editor.scheduler.isCurrent(id))
      )
        stage.invalidate();
    }),
  );
}
