import { addPicture, pictureType, resizePicture } from '@batten/core/document/organise/pictures';
import type { Recipe } from '@batten/core/document/patches';
import type { Id, Picture } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { planeToWorld, worldToPlane } from '@batten/core/math/plane';
import { add, distance, lerp, subtract, type Vec3 } from '@batten/core/math/vec3';
import ImagePlus from 'lucide-solid/icons/image-plus';
import type { Editor } from '../../../editor/editor';
import { createState } from '../../../editor/workspace';
import { defineCommand } from '../../framework/command';
import { pickNumber } from '../../framework/steps/pick-number';
import { pickPoint } from '../../framework/steps/pick-point';
import type { Runnable } from '../../framework/tool-runner';
import { showDocumentProperties } from '../edit-objects';

/** The picture being placed. As a preview of the document, its megabytes would go to the core on every move of the mouse. */
export const pendingPicture = createState<Picture | undefined>(undefined);

async function decode(name: string, bytes: Uint8Array): Promise<{ image: string; aspect: number }> {
  const blob = new Blob([bytes.slice()], { type: pictureType(name, bytes) });
  const bitmap = await createImageBitmap(blob).catch(() => {
    throw new ModelError(`${name} is damaged: its picture cannot be read.`);
  });
  const aspect = bitmap.height / bitmap.width;
  bitmap.close();
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsDataURL(blob);
  });
  return { image: reader.result as string, aspect };
}

export const placePicture = defineCommand({
  id: 'view.referencePicture',
  title: 'Reference Picture…',
  description: 'Places a PNG, JPEG or WebP picture in the construction plane, behind the model, to trace over.',
  keywords: 'image background blueprint underlay',
  menu: 'View',
  section: 'Reference',
  icon: ImagePlus,
  async run(tool) {
    const { host } = tool.editor;
    const filters = [{ name: 'Pictures', extensions: ['png', 'jpg', 'jpeg', 'webp'] }];
    const file = (await host.files.choose({ title: 'Reference Picture', filters })).at(0);
    if (!file) return;
    const { image, aspect } = await decode(file.name, await host.files.read(file));
    tool.signal.addEventListener('abort', () => pendingPicture.set(undefined));
    const from = await pickPoint(tool, { prompt: 'First corner of the picture' });
    const plane = { ...tool.plane, origin: from };
    const reaching = (corner: Vec3): Picture => {
      const [x, y] = worldToPlane(plane, corner);
      const width = Math.max(Math.abs(x), Math.abs(y) / aspect);
      const origin = planeToWorld(plane, [(x < 0 ? -width : width) / 2, ((y < 0 ? -width : width) * aspect) / 2, 0]);
      return {
        name: file.name.replace(/(.)\.\w+$/, '$1'),
        image,
        plane: { ...plane, origin },
        width,
        height: width * aspect,
        opacity: 0.6,
      };
    };
    const corner = await pickPoint(tool, {
      prompt: 'Opposite corner',
      from,
      plane,
      refuse: (point) => (reaching(point).width > 0 ? undefined : 'Pick a point away from the first corner.'),
      preview: (point) => pendingPicture.set(reaching(point)),
    });
    tool.commit((draft) => addPicture(draft, reaching(corner)), 'Reference Picture');
    showDocumentProperties(tool.editor);
  },
});

export const movePicture = (id: Id): Runnable<Editor> => ({
  id: 'picture.move',
  title: 'Move Picture',
  async run(tool) {
    const { plane } = tool.document.pictures[id];
    const from = await pickPoint(tool, { prompt: 'Point to move from', plane });
    const moveTo =
      (point: Vec3): Recipe =>
      (draft) =>
        void (draft.pictures[id].plane.origin = add(plane.origin, subtract(point, from)));
    tool.commit(
      moveTo(
        await pickPoint(tool, { prompt: 'Point to move to', from, preview: (point) => tool.preview(moveTo(point)) }),
      ),
    );
  },
});

export const calibratePicture = (id: Id): Runnable<Editor> => ({
  id: 'picture.calibrate',
  title: 'Calibrate Picture',
  async run(tool) {
    const { plane, width } = tool.document.pictures[id];
    const from = await pickPoint(tool, { prompt: 'Start of a known length in the picture', plane });
    const refuse = (point: Vec3): string | undefined =>
      distance(from, point) > 0 ? undefined : 'Pick a point away from the first.';
    const measured = distance(from, await pickPoint(tool, { prompt: 'Its end', from, plane, refuse }));
    const factor =
      (await pickNumber(tool, { prompt: 'Its true length', unit: 'length', initial: measured })) / measured;
    tool.commit((draft) => {
      resizePicture(draft, id, width * factor);
      draft.pictures[id].plane.origin = lerp(from, plane.origin, factor);
    });
  },
});
