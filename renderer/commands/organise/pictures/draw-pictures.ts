import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial';
import { Texture } from '@babylonjs/core/Materials/Textures/texture';
import type { Picture } from '@batten/core/document/types';
import { scale } from '@batten/core/math/vec3';
import { createEffect, createMemo, mapArray, onCleanup } from 'solid-js';
import type { Editor } from '../../../editor/editor';
import { Batch, ORDER } from '../../../viewport/scene/batch';
import { LAYERS, type Stage } from '../../../viewport/scene/stage';
import fragmentSource from './picture.fragment.glsl?raw';
import vertexSource from './picture.vertex.glsl?raw';
import { pendingPicture } from './picture-tools';

const SQUARE = new Float32Array([-0.5, -0.5, 0, 0.5, -0.5, 0, 0.5, 0.5, 0, -0.5, 0.5, 0]);
const TRIANGLES = new Uint32Array([0, 1, 2, 0, 2, 3]);

/** Behind the grid and the model wherever they lie, so that what is traced always shows. */
export function drawPictures(editor: Editor, stage: Stage): void {
  const pictures = createMemo(() => editor.store.document().pictures);
  createEffect(
    mapArray(
      () => Object.keys(pictures()),
      (id) => drawPicture(editor, stage, () => pictures()[id]),
    ),
  );
  drawPicture(editor, stage, pendingPicture);
}

function drawPicture({ notices }: Editor, stage: Stage, picture: () => Picture | undefined): void {
  const image = createMemo(() => picture()?.image);
  createEffect(() => {
    const url = image();
    if (url === undefined) return;
    const texture = new Texture(url, stage.scene, {
      onLoad: () => stage.invalidate(),
      onError: () => notices.warn(`The picture “${picture()?.name}” is damaged and cannot be shown.`),
    });
    texture.wrapU = texture.wrapV = Texture.CLAMP_ADDRESSMODE;
    const options = {
      attributes: ['position'],
      uniforms: ['worldView', 'projection', 'opacity'],
      samplers: ['picture'],
      needAlphaBlending: true,
    };
    const material = new ShaderMaterial('picture', stage.scene, { vertexSource, fragmentSource }, options, false);
    material.backFaceCulling = false;
    material.onCompiled = () => stage.invalidate();
    material.setTexture('picture', texture);
    const batch = new Batch(stage, [0, 0, 0], { position: { values: SQUARE, size: 3 } });
    onCleanup(() => {
      batch.dispose();
      material.dispose(false, true);
    });
    createEffect(() => {
      const shown = picture();
      if (!shown || shown.hidden || stage.shot()?.bare) return;
      const { xAxis, yAxis, normal, origin } = shown.plane;
      material.setFloat('opacity', shown.opacity);
      batch.place({ x: scale(xAxis, shown.width), y: scale(yAxis, shown.height), z: normal, offset: origin });
      batch.draw({
        material,
        paint: () => undefined,
        order: ORDER.surface - 1,
        indices: TRIANGLES,
        layer: LAYERS.backdrop,
      });
      onCleanup(() => batch.erase());
    });
  });
}
