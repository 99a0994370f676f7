import { ModelError } from '@batten/core/errors/model-error';
import type { Editor } from '../../editor/editor';
import { MAX_SIDE, planShot } from '../../viewport/picture/plan-shot';
import { takePicture } from '../../viewport/picture/take-picture';
import type { Stage } from '../../viewport/scene/stage';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { choiceOption, numberOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';

const stages = new WeakMap<Editor, Stage>();

const SIZES = {
  hd: { width: 1920, height: 1080 },
  uhd: { width: 3840, height: 2160 },
  square: { width: 2048, height: 2048 },
};
const side = { min: 16, max: MAX_SIDE, integer: true, when: ({ size }: Record<string, unknown>) => size === 'custom' };

const exportImage = defineCommand({
  id: 'file.exportImage',
  title: 'Export Image',
  description: 'Writes the view as a PNG picture of any size, with its background or a clear one.',
  keywords: 'png screenshot snapshot picture render transparent',
  menu: 'File',
  section: 'Exchange',
  options: {
    size: choiceOption({
      label: 'Size',
      choices: {
        window: 'As on screen',
        hd: '1920 × 1080',
        uhd: '3840 × 2160',
        square: '2048 × 2048',
        custom: 'Custom',
      },
      initial: 'window',
    }),
    width: numberOption({ ...side, label: 'Width', initial: 1600 }),
    height: numberOption({ ...side, label: 'Height', initial: 1200 }),
    background: choiceOption({
      label: 'Background',
      choices: { window: 'As on screen', clear: 'Clear' },
      initial: 'window',
    }),
  },
  async run(tool) {
    const { editor } = tool;
    const { host, files, notices, views } = editor;
    const stage = stages.get(editor);
    if (!stage) throw new ModelError('There is no view to export, because the model cannot be drawn.');
    const shot = await adjust(tool, {
      prompt: 'Choose the size of the picture',
      compute({ size, width, height, background }) {
        const onScreen = (pixels: number): number => Math.round(pixels * views.pixelRatio());
        const window = { width: onScreen(views.bounds().width), height: onScreen(views.bounds().height) };
        return planShot(views, { ...SIZES, window, custom: { width, height } }[size], background === 'clear');
      },
      preview: ({ size }) => tool.note.set(`${size.width} × ${size.height} pixels`),
    });
    const filters = [{ name: 'PNG picture', extensions: ['png'] }];
    const target = await host.files.chooseTarget({ title: 'Export Image', name: `${files.name()}.png`, filters });
    if (!target) return;
    // The view may have been turned since the size was chosen.
    const picture = await takePicture(editor, stage, planShot(views, shot.size, shot.bare), tool.signal);
    const isProvisional = editor.displays.provisionalIds().length > 0;
    await host.files.write(target, new Uint8Array(await picture.arrayBuffer()));
    notices.info(`Exported ${target.name}.`);
    if (isProvisional) notices.warn('The picture shows provisional shapes. Export it again once they are rebuilt.');
  },
});

export default defineFeature({
  order: 21,
  commands: [exportImage],
  installInStage: (editor, stage) => void stages.set(editor, stage),
});
