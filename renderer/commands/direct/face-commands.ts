import { ModelError } from '@batten/core/errors/model-error';
import { boxCenter, boxCorners } from '@batten/core/math/box';
import { planeFromNormal, type Plane } from '@batten/core/math/plane';
import { addScaled, cross, dot, length, scale, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';
import type { ItemOf } from '../../editor/selection/items';
import { faceOf, flatFacesPlane, solidFaces } from '../../editor/selection/solid-faces';
import { selectionBox } from '../../editor/transform/selection-box';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { stepFields } from '../framework/modeling-steps';
import { choiceOption, type Options } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickItems } from '../framework/steps/pick-items';
import { pickNumber } from '../framework/steps/pick-number';
import type { Tool } from '../framework/tool';
import { FaceSteps, type FaceStep } from './face-steps';

export const EDIT_FACES = { menu: 'Solid', section: 'Edit Faces' } as const;

const hasSolidFaces = (editor: Editor): boolean => solidFaces(editor).length > 0;

const pickFaces = <O extends Options>(tool: Tool<O>, prompt: string, max?: number): Promise<ItemOf<'face'>[]> =>
  pickItems(tool, 'face', { prompt, kinds: ['nurbs'], max });

const push = defineCommand({
  ...EDIT_FACES,
  id: 'solid.push',
  title: 'Push Faces',
  description: 'Pulls faces of a solid out or pushes them in. Their neighbours extend or shrink, and fillets follow.',
  keywords: 'pull press offset move extrude direct',
  icon: drawnIcon('M4 14l8-3 8 3-8 3Z', 'M4 14v4l8 3 8-3v-4M12 17v4', 'M12 13V2M9.5 4.5 12 2l2.5 2.5'),
  shortcut: 'E',
  sharesShortcut: true,
  fits: ({ selection }) => selection.faces().length > 0 && selection.owners('nurbs').length > 0,
  async run(tool) {
    const faces = await pickFaces(tool, 'Select the faces to push');
    const steps = new FaceSteps(tool, faces);
    const { point, normal } = await tool.call('describeFace', { face: faceOf(tool.editor, faces[0]) });
    const origin = faces.length === 1 && flatFacesPlane(tool.editor) ? boxCenter(selectionBox(tool.editor)) : point;
    const by = (distance: number): FaceStep => ({ name: 'push', options: { distance } });
    const distance = await pickNumber(tool, {
      prompt: 'Distance, positive outwards',
      unit: 'length',
      initial: 0,
      axis: { origin, direction: normal },
      relative: true,
      preview: (value) => (value === 0 ? tool.editor.store.cancelPreview() : steps.preview(by(value))),
    });
    if (distance !== 0) await steps.commit(by(distance));
  },
});

const diameter = defineCommand({
  ...EDIT_FACES,
  id: 'solid.diameter',
  title: 'Change Diameter',
  description: 'Gives the selected holes or round bosses another diameter.',
  keywords: 'resize enlarge hole boss bore radius',
  icon: drawnIcon('M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18Z', 'M6 12h12M8.5 9.5 6 12l2.5 2.5M15.5 9.5 18 12l-2.5 2.5'),
  common: true,
  fits: (editor) =>
    editor.selection.faces().length > 0 && editor.selection.owners('nurbs').length > 0 && !flatFacesPlane(editor),
  async run(tool) {
    const faces = await pickFaces(tool, 'Select the walls of holes or bosses');
    const steps = new FaceSteps(tool, faces);
    const { point, cylinder } = await tool.call('describeFace', { face: faceOf(tool.editor, faces[0]) });
    if (!cylinder) throw new ModelError('This face is no cylinder. Select the wall of a hole or a boss.', [point]);
    const initial = Number((2 * cylinder.radius).toPrecision(9));
    const to = (value: number): FaceStep => ({ name: 'setDiameter', options: { diameter: value } });
    tool.note.set(`It is now ${Number(initial.toPrecision(6))} ${tool.document.units}.`);
    const value = await pickNumber(tool, {
      prompt: 'Diameter',
      unit: 'length',
      min: 0,
      initial,
      perPixel: Number((initial / 200).toPrecision(1)),
      preview: (each) => (each === initial ? tool.editor.store.cancelPreview() : steps.preview(to(each))),
    });
    if (value !== initial || faces.length > 1) await steps.commit(to(value));
  },
});

const remove = defineCommand({
  ...EDIT_FACES,
  id: 'solid.removeFaces',
  title: 'Remove and Heal',
  description:
    'Takes away the selected holes, pockets, bosses, chamfers or fillets, and closes the gap. Delete does it too.',
  keywords: 'delete faces fill hole defeature',
  icon: drawnIcon('M3 5h18v14H3Z', 'M9 9l6 6M15 9l-6 6'),
  common: true,
  async run(tool) {
    const faces = await pickFaces(tool, 'Select the faces to remove');
    await new FaceSteps(tool, faces).commit({ name: 'removeFaces' });
  },
});

const AXES: Record<string, Vec3 | undefined> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

const draft = defineCommand({
  ...EDIT_FACES,
  id: 'solid.draft',
  title: 'Draft Faces',
  description: 'Leans the selected walls, so that the solid comes out of a mould.',
  keywords: 'taper slope mold angle',
  icon: drawnIcon('M3 20 7 4h10l4 16Z', 'M12 16V8M9.5 10.5 12 8l2.5 2.5'),
  options: {
    ...stepFields('draft'),
    along: choiceOption({ label: 'Pull along', initial: 'plane', choices: { plane: 'Plane', x: 'X', y: 'Y', z: 'Z' } }),
    keep: choiceOption({
      label: 'Keep the size at',
      initial: 'bottom',
      choices: { bottom: 'Bottom', top: 'Top', plane: 'Plane' },
    }),
  },
  async run(tool) {
    const faces = await pickFaces(tool, 'Select the walls to draft');
    const steps = new FaceSteps(tool, faces);
    const [box, { plane }] = [selectionBox(tool.editor), tool];
    const stepNow = (): FaceStep => {
      const { angle, along, keep } = tool.options;
      const direction = AXES[along] ?? plane.normal;
      const heights = boxCorners(box).map((corner) => dot(subtract(corner, plane.origin), direction));
      const height = { bottom: Math.min(...heights), top: Math.max(...heights), plane: 0 }[keep];
      return { name: 'draft', options: { angle, direction, origin: addScaled(plane.origin, direction, height) } };
    };
    const compute = async (): Promise<FaceStep> => {
      const step = stepNow();
      await steps.preview(step);
      return step;
    };
    await steps.commit(await adjust(tool, { prompt: 'Angle', compute, preview: () => {} }));
  },
});

const drawOnFace = defineCommand({
  ...EDIT_FACES,
  id: 'solid.drawOnFace',
  title: 'Draw on Face',
  description: 'Lays the construction plane on a flat face. Draw an outline there, and press E to add or cut it.',
  keywords: 'sketch workplane',
  icon: drawnIcon('M2 15l10-5 10 5-10 5Z', 'M12 15l7-10 2 1.5-7 10-2.3.7Z'),
  shortcut: 'D',
  fits: (editor) => hasSolidFaces(editor) && flatFacesPlane(editor) !== undefined,
  async run(tool) {
    const { editor } = tool;
    await pickFaces(tool, 'Select a flat face of a solid', 1);
    const plane = flatFacesPlane(editor);
    if (!plane) throw new ModelError('Select a flat face of a solid.', [boxCenter(selectionBox(editor))]);
    editor.views.setConstructionPlane(uprightPlane(plane));
    editor.selection.reset();
    editor.notices.info('Draw a closed outline on the face, then press E. Reset Plane leaves the face.');
  },
});

/** Its origin is the nearest to the world's and its x axis is level, so that typed coordinates mean what they did. */
function uprightPlane({ origin, normal }: Plane): Plane {
  const level = cross([0, 0, 1], normal);
  return planeFromNormal(scale(normal, dot(origin, normal)), normal, length(level) > 1e-6 ? level : [1, 0, 0]);
}

export const FACE_COMMANDS = [push, diameter, remove, draft, drawOnFace];
