import { transformWithInputs } from '@batten/core/document/construction/transform';
import type { StepCall } from '@batten/core/document/construction/types';
import {
  addMappedCopies,
  checkCopyLimits,
  circularArray,
  rowOfCopies,
  type Row,
} from '@batten/core/document/organise/copies';
import type { Recipe } from '@batten/core/document/patches';
import type { Id } from '@batten/core/document/types';
import { reflection, type Affine } from '@batten/core/math/affine';
import type { Plane } from '@batten/core/math/plane';
import { distance, normalize, subtract, type Vec3 } from '@batten/core/math/vec3';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitCalls, runCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { toggleOption, type Options } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickObjects } from '../framework/steps/pick-items';
import { pickPoint } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';
import { pickMirrorPlane } from './pick-mirror-plane';

export const COPY = { menu: 'Transform', section: 'Copy' } as const;

/** Every copy lists all inputs of its call, so a larger selection gets a call for each object. */
const MAX_SHARED_INPUTS = 24;

const arrayInputs = (ids: Id[]): Id[][] => (ids.length > MAX_SHARED_INPUTS ? ids.map((id) => [id]) : [ids]);

export async function pickIds<O extends Options>(tool: Tool<O>, verb: string): Promise<Id[]> {
  return (await pickObjects(tool, { prompt: `Select the objects to ${verb}` })).map(({ id }) => id);
}

/** Made here, so that a move of the mouse does not send the originals to the core. */
function previewCopies<O extends Options>(tool: Tool<O>, ids: Id[], maps: Affine[]): void {
  tool.preview((draft) => addMappedCopies(draft, tool.document, ids, maps));
}

async function commitCopies<O extends Options>(
  tool: Tool<O>,
  ids: Id[],
  copies: number,
  calls: StepCall[],
): Promise<void> {
  const { objects } = tool.document;
  checkCopyLimits(
    ids.map((id) => objects[id]),
    copies,
    Object.keys(objects).length,
  );
  tool.editor.selection.setObjects([...ids, ...commitCalls(tool, await runCalls(tool, calls))]);
}

export async function adjustArray<O extends Options>(
  tool: Tool<O>,
  ids: Id[],
  compute: () => Affine[],
  callFor: (inputs: Id[]) => StepCall,
): Promise<void> {
  const prompt = 'Type the count or set the options';
  const maps = await adjust(tool, { prompt, compute, preview: (shown) => previewCopies(tool, ids, shown) });
  await commitCopies(tool, ids, maps.length, arrayInputs(ids).map(callFor));
}

const mirror = defineCommand({
  ...COPY,
  id: 'transform.mirror',
  common: true,
  title: 'Mirror',
  description: 'Adds the mirror image of objects, or turns them into it.',
  keywords: 'reflect',
  icon: drawnIcon('M12 2v3M12 8v3M12 14v3M12 20v2', 'M8 6v12H2ZM16 6v12h6Z'),
  options: { copy: toggleOption({ label: 'Keep original', initial: true }) },
  async run(tool) {
    const ids = await pickIds(tool, 'mirror');
    const mapOf = ({ origin, normal }: Plane): Affine => reflection(origin, normal);
    const inPlace =
      (plane: Plane): Recipe =>
      (draft) =>
        transformWithInputs(tool.document, ids, mapOf(plane)).forEach((object) => (draft.objects[object.id] = object));
    const plane = await pickMirrorPlane(tool, (candidate) =>
      tool.options.copy ? previewCopies(tool, ids, [mapOf(candidate)]) : tool.preview(inPlace(candidate)),
    );
    if (!tool.options.copy) return tool.commit(inPlace(plane));
    await commitCopies(
      tool,
      ids,
      1,
      ids.map((id) => stepCall('mirror', [id], plane)),
    );
  },
});

const linear = defineCommand({
  ...COPY,
  id: 'transform.linearArray',
  title: 'Linear Array',
  description: 'Repeats objects at equal steps along a line.',
  keywords: 'pattern row',
  icon: drawnIcon('M2 16h5v5H2ZM9.5 9.5h5v5h-5ZM17 3h5v5h-5Z'),
  options: { count: stepFields('linearArray').count, spacing: stepFields('linearArray').spacing },
  async run(tool) {
    const ids = await pickIds(tool, 'repeat');
    const from = await pickPoint(tool, { prompt: 'Point to step from' });
    const rowTo = (point: Vec3): Row => ({
      ...tool.options,
      direction: normalize(subtract(point, from)),
      distance: distance(point, from),
    });
    const to = await pickPoint(tool, {
      prompt: 'Point to step to',
      from,
      refuse: (point) => (distance(point, from) > 0 ? undefined : 'Pick a point away from the first.'),
      preview: (point) => distance(point, from) > 0 && previewCopies(tool, ids, rowOfCopies(rowTo(point))),
    });
    await adjustArray(
      tool,
      ids,
      () => rowOfCopies(rowTo(to)),
      (inputs) => stepCall('linearArray', inputs, rowTo(to)),
    );
  },
});

const circular = defineCommand({
  ...COPY,
  id: 'transform.circularArray',
  title: 'Circular Array',
  description: 'Repeats objects round a point of the construction plane.',
  keywords: 'polar radial pattern',
  icon: drawnIcon('M9.5 2h5v5h-5ZM17 9.5h5v5h-5ZM9.5 17h5v5h-5ZM2 9.5h5v5H2Z', 'M12 12v.01'),
  options: stepFields('circularArray'),
  async run(tool) {
    const ids = await pickIds(tool, 'repeat');
    const mapsAbout = (centre: Vec3, axis: Vec3): Affine[] =>
      circularArray(centre, axis, tool.options.count, tool.options.angle);
    const centre = await pickPoint(tool, {
      prompt: 'Centre of the array',
      preview: (point) => previewCopies(tool, ids, mapsAbout(point, tool.plane.normal)),
    });
    const { normal } = tool.plane;
    await adjustArray(
      tool,
      ids,
      () => mapsAbout(centre, normal),
      (inputs) => stepCall('circularArray', inputs, { ...tool.options, origin: centre, direction: normal }),
    );
  },
});

export const copyCommands = [mirror, linear, circular];
