import { controlPoints } from '@batten/core/document/control-net';
import { isShown } from '@batten/core/document/object-state';
import type { SceneObject } from '@batten/core/document/types';
import { boxCorners, boxOfPoints, isEmptyBox } from '@batten/core/math/box';
import type { Vec3 } from '@batten/core/math/vec3';
import { createEffect, createSignal } from 'solid-js';
import type { Editor } from '../../editor/editor';
import { selectionBox } from '../../editor/transform/selection-box';
import type { Camera } from '../../viewport/camera/camera';

/** With more chunks than this, their boxes outline the model well enough. */
const MAX_CHUNKS_SAMPLED = 40;
const SAMPLES_PER_CHUNK = 1500;

/** Points that outline the objects. Control points stand in for those whose mesh is still on its way. */
function outline({ displays, scheduler }: Editor, objects: SceneObject[]): Vec3[] {
  const meshed = ({ id }: SceneObject): boolean => scheduler.isCurrent(id) && displays.get(id) !== undefined;
  const chunks = objects.filter(meshed).flatMap(({ id }) => [...(displays.get(id)?.chunks.values() ?? [])]);
  const unmeshed = objects.filter((object) => !meshed(object)).map((object) => boxOfPoints(controlPoints(object)));
  const boxes = chunks.length > MAX_CHUNKS_SAMPLED ? chunks.map(({ box }) => box) : [];
  const samples = (boxes.length > 0 ? [] : chunks).flatMap((chunk) => {
    const count = chunk.data.positions.length / 3;
    const stride = Math.max(1, count / SAMPLES_PER_CHUNK);
    return Array.from({ length: count / stride }, (_, i) => chunk.position(Math.floor(i * stride)));
  });
  return samples.concat([...unmeshed, ...boxes].filter((box) => !isEmptyBox(box)).flatMap(boxCorners));
}

export function frameAll(editor: Editor): void {
  const document = editor.store.document();
  editor.views.frame(
    outline(
      editor,
      Object.values(document.objects).filter((object) => isShown(document, object)),
    ),
  );
}

export function frameSelection(editor: Editor): void {
  const objects = editor.selection.objects();
  const box = selectionBox(editor);
  if (isEmptyBox(box)) frameAll(editor);
  else editor.views.frame(objects.length > 0 ? outline(editor, objects) : boxCorners(box));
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
