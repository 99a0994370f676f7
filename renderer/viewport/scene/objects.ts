import type { Id } from '@batten/core/document/types';
import type { ObjectDisplayUpdate } from '@batten/core/service/display-cache';
import { createEffect, createMemo, on, onCleanup } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { Carry } from '../../editor/workspace';
import { ChunkView, type Look } from './chunk-view';
import { ghostPaints } from './ghost-paints';
import type { Materials } from './materials';
import { objectPaints } from './object-paints';

/** Keeps the scene's meshes in step with the displays. */
export function drawObjects(editor: Editor, materials: Materials): void {
  const { displays, store, selection, preferences, workspace } = editor;
  const { stage } = materials;
  const views = new Map<Id, Map<number, ChunkView>>();

  const look = createMemo<Look>(
    () => {
      const mode = preferences.get('displayMode');
      return { mode, analysis: workspace.analysis(), editing: mode === 'shaded' && selection.mode() !== 'object' };
    },
    { mode: 'edges', editing: false },
    { equals: (a, b) => a.mode === b.mode && a.editing === b.editing && a.analysis?.type === b.analysis?.type },
  );

  const show = (id: Id, view: ChunkView): void =>
    editor.ghosts().has(id)
      ? view.showAsGhost(look(), ghostPaints(stage))
      : view.show(store.document().objects[id], look(), objectPaints(editor, stage, id));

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
      if (before.materials !== document.materials || [...touched].some((id) => editor.scheduler.isCurrent(id)))
        stage.invalidate();
    }),
  );
}
