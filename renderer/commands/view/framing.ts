import { controlPoints } from '@batten/core/document/control-net';
import { isShown } from '@batten/core/document/object-state';
import { boxOfPoints, isEmptyBox, unionOfBoxes } from '@batten/core/math/box';
import { createEffect, createSignal } from 'solid-js';
import type { Editor } from '../../editor/editor';
import { selectionBox } from '../../editor/transform/selection-frame';
import type { Camera } from '../../viewport/camera/camera';

/** Control points stand in for objects that have no mesh yet. */
export function frameAll({ store, displays, views }: Editor): void {
  const document = store.document();
  const shown = Object.values(document.objects).filter((object) => isShown(document, object));
  views.frame(unionOfBoxes(shown.map((object) => displays.get(object.id)?.box ?? boxOfPoints(controlPoints(object)))));
}

export function frameSelection(editor: Editor): void {
  const box = selectionBox(editor);
  if (isEmptyBox(box)) frameAll(editor);
  else editor.views.frame(box);
}

/** Frames a document as it loads, and again by its meshes unless the user has moved the camera meanwhile. */
export function frameLoadedDocuments(editor: Editor): void {
  const [framed, setFramed] = createSignal<Camera>();
  editor.store.committedChanged.on(({ patches }) => {
    if (patches) return;
    frameAll(editor);
    setFramed(editor.views.active().camera());
  });
  createEffect(() => {
    if (!framed()) return;
    editor.displays.revision();
    const moved = editor.views.active().camera() !== framed();
    if (!moved && !editor.scheduler.allCurrent()) return;
    setFramed(undefined);
    if (!moved) frameAll(editor);
  });
}
