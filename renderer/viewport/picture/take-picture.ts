import { ModelError } from '@batten/core/errors/model-error';
import type { Editor } from '../../editor/editor';
import type { Shot, Stage } from '../scene/stage';
import { clearBackground } from './matte';

const POLL_MILLISECONDS = 30;

/** The shot as a PNG, with meshes fine enough for its size and without the selection. A bare one has a clear background. */
export async function takePicture(editor: Editor, stage: Stage, shot: Shot, signal: AbortSignal): Promise<Blob> {
  const { selection, workspace, scheduler } = editor;
  const selected = selection.state();
  const until = async (isDone: () => boolean): Promise<void> => {
    while (!isDone()) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      signal.throwIfAborted();
    }
  };
  const read = (background: string): ImageData => {
    const pixels = stage.read(background);
    if (!pixels) throw new ModelError('The graphics card cannot draw a picture this large. Choose a smaller size.');
    return pixels;
  };

  try {
    selection.restore({ mode: 'object', items: new Map(), focus: [] });
    workspace.pictureDensity.set(shot.density);
    await until(() => !scheduler.busy());
    stage.shot.set(shot);
    const background = shot.bare ? '#000000' : stage.palette().background;
    let pixels = read(background);
    // A frame leaves out what it has no shader for yet.
    while (!stage.isCompiled()) {
      await until(() => stage.isCompiled());
      pixels = read(background);
    }
    if (shot.bare) clearBackground(pixels.data, read('#ffffff').data);
    const canvas = new OffscreenCanvas(pixels.width, pixels.height);
    canvas.getContext('2d')?.putImageData(pixels, 0, 0);
    return await canvas.convertToBlob({ type: 'image/png' });
  } finally {
    stage.shot.set(undefined);
    workspace.pictureDensity.set(undefined);
    // Cancelling has put the selection back already, and another tool may have changed it since.
    if (!signal.aborted) selection.restore(selected);
  }
}
