import { addMappedCopies, circularArray, linearArray, MAX_COPIES } from '@batten/core/document/organise/copies';
import type { Recipe } from '@batten/core/document/patches';
import { transformGeometry } from '@batten/core/document/transform';
import type { Id } from '@batten/core/document/types';
import { reflection, type Affine } from '@batten/core/math/affine';
import type { Plane } from '@batten/core/math/plane';
import { distance, scale, subtract, type Vec3 } from '@batten/core/math/vec3';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { choiceOption, numberOption, toggleOption, type Options } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickObjects } from '../framework/steps/pick-items';
import { pickPoint } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';
import { pickMirrorPlane } from './pick-mirror-plane';

const COPY = { menu: 'Transform', section: 'Copy' } as const;

const countOption = (initial: number): ReturnType<typeof numberOption> =>
  numberOption({ label: 'Count', initial, min: 2, max: MAX_COPIES, integer: true });

async function pickIds<O extends Options>(tool: Tool<O>, verb: string): Promise<Id[]> {
  return (await pickObjects(tool, { prompt: `Select the objects to ${verb}` })).map(({ id }) => id);
}

function previewCopies<O extends Options>(tool: Tool<O>, ids: Id[], maps: Affine[]): void {
  tool.preview((draft) => addMappedCopies(draft, tool.document, ids, maps));
}

function commitCopies<O extends Options>(tool: Tool<O>, ids: Id[], maps: Affine[]): void {
  let copies: Id[] = [];
  tool.commit((draft) => void (copies = addMappedCopies(draft, tool.document, ids, maps)));
  tool.editor.selection.setObjects([...ids, ...copies]);
}

async function adjustCopies<O extends Options>(tool: Tool<O>, ids: Id[], compute: () => Affine[]): Promise<void> {
  const prompt = 'Type the count or set the options';
  commitCopies(tool, ids, await adjust(tool, { prompt, compute, preview: (maps) => previewCopies(tool, ids, maps) }));
}

const mirror = defineCommand({
  ...COPY,
  id: 'transform.mirror',
  title: 'Mirror',
  description: 'Adds the mirror image of objects, or turns them into it.',
  keywords: 'reflect',
  icon: drawnIcon('M12 2v3M12 8v3M12 14v3M12 20v2', 'M8 6v12H2ZM16 6v12h6Z'),
  options: { copy: toggleOption({ label: 'Keep original', initial: true }) },
  async run(tool) {
    const ids = await pickIds(tool, 'mirror');
    const objects = ids.map((id) => tool.document.objects[id]);
    const mapOf = ({ origin, normal }: Plane): Affine => reflection(origin, normal);
    const inPlace =
      (plane: Plane): Recipe =>
      (draft) =>
        objects.forEach((object) => (draft.objects[object.id] = transformGeometry(object, mapOf(plane))));
    const plane = await pickMirrorPlane(tool, (candidate) =>
      tool.options.copy ? previewCopies(tool, ids, [mapOf(candidate)]) : tool.preview(inPlace(candidate)),
    );
    if (tool.options.copy) commitCopies(tool, ids, [mapOf(plane)]);
    else tool.commit(inPlace(plane));
  },
});

const linear = defineCommand({
  ...COPY,
  id: 'transform.linearArray',
  title: 'Linear Array',
  description: 'Repeats objects at equal steps along a line.',
  keywords: 'pattern row',
  icon: drawnIcon('M2 16h5v5H2ZM9.5 9.5h5v5h-5ZM17 3h5v5h-5Z'),
  options: {
    count: countOption(3),
    spacing: choiceOption({
      label: 'Line gives',
      initial: 'step',
      choices: { step: 'One step', whole: 'The whole row' },
    }),
  },
  async run(tool) {
    const ids = await pickIds(tool, 'repeat');
    const from = await pickPoint(tool, { prompt: 'Point to step from' });
    const mapsTo = (point: Vec3): Affine[] => {
      const { count, spacing } = tool.options;
      return linearArray(scale(subtract(point, from), spacing === 'whole' ? 1 / (count - 1) : 1), count);
    };
    const to = await pickPoint(tool, {
      prompt: 'Point to step to',
      from,
      refuse: (point) => (distance(point, from) > 0 ? undefined : 'Pick a point away from the first.'),
      preview: (point) => distance(point, from) > 0 && previewCopies(tool, ids, mapsTo(point)),
    });
    await adjustCopies(tool, ids, () => mapsTo(to));
  },
});

const circular = defineCommand({
  ...COPY,
  id: 'transform.circularArray',
  title: 'Circular Array',
  description: 'Repeats objects round a point of the construction plane.',
  keywords: 'polar radial pattern',
  icon: drawnIcon('M9.5 2h5v5h-5ZM17 9.5h5v5h-5ZM9.5 17h5v5h-5ZM2 9.5h5v5H2Z', 'M12 12v.01'),
  options: {
    count: countOption(6),
    angle: numberOption({ label: 'Angle', initial: 360, min: -360, max: 360, unit: 'angle' }),
  },
  async run(tool) {
    const ids = await pickIds(tool, 'repeat');
    const mapsAbout = (centre: Vec3, axis: Vec3): Affine[] =>
      circularArray(centre, axis, tool.options.count, tool.options.angle);
    const centre = await pickPoint(tool, {
      prompt: 'Centre of the array',
      preview: (point) => previewCopies(tool, ids, mapsAbout(point, tool.plane.normal)),
    });
    const { normal } = tool.plane;
    await adjustCopies(tool, ids, () => mapsAbout(centre, normal));
  },
});

export const copyCommands = [mirror, linear, circular];
