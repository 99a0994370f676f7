import { flipShell } from '@batten/core/document/construction/finish';
import type { FinishedCall } from '@batten/core/document/construction/results';
import { faceCount } from '@batten/core/document/control-net';
import { isShell, SHELL_KINDS, type ShellGeometry } from '@batten/core/document/shell-geometry';
import { ModelError } from '@batten/core/errors/model-error';
import { flipFace } from '@batten/core/shell/face';
import { isOpenEdge } from '@batten/core/shell/topology';
import type { Trims } from '@batten/core/shell/types';
import { plural } from '../../editor/selection/describe';
import { defineCommand, type Command } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { commitCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { adjust } from '../framework/steps/adjust';
import { pickObjects } from '../framework/steps/pick-items';
import { runOnGroups } from './join-calls';
import { commitParts, pickFacesOrShells, selectsOpenShell } from './shell-items';
import { ShellProperties } from './shell-properties';

const section = { menu: 'Surface', section: 'Assemble' } as const;

const join = defineCommand({
  ...section,
  id: 'surface.join',
  title: 'Join',
  description: 'Makes one object of surfaces whose edges meet, with all its faces turned the same way.',
  keywords: 'sew stitch knit polysurface',
  shortcut: 'J',
  fits: selectsOpenShell,
  icon: drawnIcon('M3 6h18v12H3z', 'M12 6v12', 'M9.5 10h5M9.5 14h5'),
  options: {
    tolerance: { ...stepFields('join').tolerance, initial: () => 0 },
  },
  async run(tool) {
    const selected = tool.editor.selection.objects();
    if (selected.length > 1 && selected.every(({ kind }) => kind === 'curve'))
      return tool.editor.commands.run('curve.join');
    // One object is enough if it has several faces, whose open edges may meet.
    const min = selected.length === 1 && faceCount(selected[0]) > 1 ? 1 : 2;
    const objects = await pickObjects(tool, { prompt: 'Select the surfaces to join', kinds: SHELL_KINDS, min });
    const compute = async (options: { tolerance: number }): Promise<FinishedCall[]> =>
      (
        await runOnGroups(
          tool,
          objects.map(({ id }) => id),
          (ids) => stepCall('join', ids, options),
        )
      ).finished;
    const joined = await compute(tool.options).catch((error) => {
      if (!(error instanceof ModelError)) throw error;
      return adjust(tool, {
        prompt: 'Type a larger tolerance',
        compute,
        preview: (result) => tool.note.set(describeJoin(result)),
      });
    });
    commitCalls(tool, joined);
    const left = objects.length - joined.flatMap(({ call }) => call.inputs).length;
    tool.editor.notices.info(
      describeJoin(joined) + (left > 0 ? ` ${plural(left, 'object')} met none of the others.` : ''),
    );
  },
});

function describeJoin(joined: FinishedCall[]): string {
  const open = joined
    .flatMap(({ outcome }) => outcome.parts)
    .flatMap(({ geometry }) => (isShell(geometry) && geometry.topology?.edges.filter(isOpenEdge)) || []).length;
  const from = plural(joined.flatMap(({ call }) => call.inputs).length, 'object');
  return `${from} joined into ${joined.length}, ${open === 0 ? 'closed' : `with ${plural(open, 'open edge')}`}.`;
}

const explode = defineCommand({
  ...section,
  id: 'surface.explode',
  title: 'Explode',
  description: 'Makes an object of every face, or detaches the selected faces.',
  keywords: 'separate unjoin extract detach',
  shortcut: 'Shift+J',
  icon: drawnIcon('M2 8h7v12H2z', 'M15 4h7v12h-7z', 'M12 9v6'),
  async run(tool) {
    const chosen = await pickFacesOrShells(tool, 'Select the objects to explode');
    const parts: ShellGeometry[][] = [];
    for (const { object, faces } of chosen) {
      const all = Array.from({ length: faceCount(object) }, (_, face) => face);
      const rest = all.filter((face) => !faces?.has(face));
      const groups =
        faces && rest.length > 0 ? [rest, all.filter((face) => faces.has(face))] : all.map((face) => [face]);
      parts.push(groups.length > 1 ? await tool.call('separateFaces', { shell: object, groups }) : []);
    }
    if (parts.flat().length === 0) throw new ModelError('This is a single face already. Use Split to divide it.');
    tool.editor.selection.setObjects(
      commitParts(
        tool,
        chosen.map(({ object }) => object),
        parts,
      ),
    );
  },
});

const flip = defineCommand({
  ...section,
  id: 'surface.flip',
  title: 'Flip Surface',
  description: 'Swaps the front and the back of surfaces, or of the selected faces.',
  keywords: 'reverse normals direction invert',
  icon: drawnIcon('M3 12h18', 'M8 12V3M5 6l3-3 3 3', 'M16 12v9M13 18l3 3 3-3'),
  async run(tool) {
    const chosen = await pickFacesOrShells(tool, 'Select the surfaces to flip');
    tool.commit((draft) => {
      for (const { object, faces } of chosen) {
        if (!faces) {
          draft.objects[object.id] = flipShell(object);
          continue;
        }
        const turn = <T extends Trims>(all: T[]): T[] => all.map((face, i) => (faces.has(i) ? flipFace(face) : face));
        draft.objects[object.id] =
          object.kind === 'nurbs'
            ? { ...object, faces: turn(object.faces) }
            : { ...object, patches: turn(object.patches) };
      }
    });
  },
});

function conversion(
  from: ShellGeometry['kind'],
  description: Pick<Command, 'id' | 'title' | 'description' | 'icon'>,
): Command {
  return defineCommand({
    ...section,
    ...description,
    keywords: 'convert',
    async run(tool) {
      const prompt = `Select the ${from === 'nurbs' ? 'NURBS surfaces' : 'Bézier sets'} to convert`;
      const objects = await pickObjects(tool, { prompt, kinds: [from] });
      const converted = await Promise.all(objects.map(async (shell) => [await tool.call('convertShell', { shell })]));
      commitParts(tool, objects, converted);
    },
  });
}

const toBezierSet = conversion('nurbs', {
  id: 'surface.toBezierSet',
  title: 'NURBS to Bézier Set',
  description: 'Splits NURBS faces at their knots into Bézier patches, keeping the shape and the trims.',
  icon: drawnIcon('M3 6q9-5 18 0v13q-9-5-18 0z', 'M12 3.5v13', 'M3 12.5q9-5 18 0'),
});

const toNurbs = conversion('bezierSet', {
  id: 'surface.toNurbs',
  title: 'Bézier Set to NURBS',
  description: 'Merges each smooth grid of patches into one NURBS face, keeping the shape and the trims.',
  icon: drawnIcon('M3 6q9-5 18 0v13q-9-5-18 0z', 'M12 3.5v2M12 14.5v2M3 12.5l2-1M21 12.5l-2-1'),
});

export default defineFeature({
  order: 58,
  properties: [ShellProperties],
  commands: [join, explode, flip, toBezierSet, toNurbs],
});
