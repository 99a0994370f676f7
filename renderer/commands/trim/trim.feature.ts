import { faceCount } from '@batten/core/document/control-net';
import { asShell, isShell, SHELL_KINDS, shellFaces, withFacesOf } from '@batten/core/document/shell-geometry';
import { ModelError } from '@batten/core/errors/model-error';
import ScissorsIcon from 'lucide-solid/icons/scissors';
import type { Editor } from '../../editor/editor';
import { plural } from '../../editor/selection/describe';
import { groupByObject } from '../../editor/selection/items';
import { sourceCall } from '../curve/curve-sources';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { commitCalls, previewCalls, runCalls } from '../framework/modeling-steps';
import { adjust } from '../framework/steps/adjust';
import { pickItems } from '../framework/steps/pick-items';
import { commitParts, pickFacesOrShells, shellOf } from '../shell/shell-items';
import { SURFACE_KINDS } from '../solid/pick-surfaces';
import { clickPartsAway } from './click-parts';
import { CUT_OPTIONS, pickCurvesAndTargets, pickCutting, runWhereTheyLand, type CuttingTool } from './cut-request';
import { UvPanel, uvPanelOpen } from './uv/uv-panel';

const section = { menu: 'Surface', section: 'Trim' } as const;

const needsSurface = ({ store }: Editor): string | undefined =>
  Object.values(store.committed().objects).some(isShell)
    ? undefined
    : 'Make a surface first, or convert a cage to NURBS. Curves have Trim Curve and Split Curve.';

const needsSurfaceOrCage = ({ store }: Editor): string | undefined =>
  Object.values(store.committed().objects).some(({ kind }) => SURFACE_KINDS.includes(kind))
    ? undefined
    : 'Make a surface, a solid or a cage first.';

const trim = defineCommand({
  ...section,
  id: 'surface.trim',
  title: 'Trim',
  description: 'Projects curves onto surfaces and removes the parts that you click.',
  keywords: 'cut hole project surface',
  shortcut: 'T',
  icon: ScissorsIcon,
  options: CUT_OPTIONS,
  unavailable: needsSurface,
  async run(tool) {
    const calls = await clickPartsAway(tool, await pickCutting(tool, 'trim'));
    commitCalls(tool, await runCalls(tool, calls));
    tool.editor.selection.clear();
  },
});

async function adjustProjection(
  tool: CuttingTool,
  step: 'splitByCurves' | 'projectCurves',
  noun: string,
): Promise<void> {
  const { calls } = await pickCutting(tool, step);
  const finished = await adjust(tool, {
    compute: () => runWhereTheyLand(tool, calls()),
    preview(result) {
      previewCalls(tool, result);
      tool.note.set(`${plural(result.flatMap(({ outcome }) => outcome.parts).length, noun)}.`);
    },
  });
  commitCalls(tool, finished);
}

const split = defineCommand({
  ...section,
  id: 'surface.split',
  title: 'Split',
  description: 'Projects curves onto surfaces and makes an object of every part.',
  keywords: 'cut divide project surface',
  shortcut: 'Shift+T',
  icon: drawnIcon('M10 4H3v16h5c3-5-1-10 2-16z', 'M15 4h6v16h-8c3-5-1-10 2-16z'),
  options: CUT_OPTIONS,
  unavailable: needsSurface,
  run: (tool) => adjustProjection(tool, 'splitByCurves', 'part'),
});

const project = defineCommand({
  menu: 'Curve',
  section: 'From Surfaces',
  id: 'curve.project',
  title: 'Project Curves',
  description: 'Draws the curves in which others land on surfaces, on the near and the far side.',
  keywords: 'projection onto surface solid cage imprint',
  icon: drawnIcon('M5 4h14', 'M12 7v5M10 10l2 2 2-2', 'M3 20q9-9 18 0'),
  options: CUT_OPTIONS,
  unavailable: needsSurfaceOrCage,
  run: (tool) => adjustProjection(tool, 'projectCurves', 'curve'),
});

const pull = defineCommand({
  menu: 'Curve',
  section: 'From Surfaces',
  id: 'curve.pull',
  title: 'Pull Curves',
  description: 'Draws curves on surfaces by moving every point to the nearest point of the surface.',
  keywords: 'closest point onto surface drape project',
  icon: drawnIcon('M2 9q10-11 20 0', 'M6 10l2 3M12 8v3.5M18 10l-2 3', 'M5 20q7-8 14 0'),
  unavailable: needsSurfaceOrCage,
  async run(tool) {
    const prompts = ['Select the curves to pull', 'Select the surfaces to pull them onto'];
    const { cutters, objects } = await pickCurvesAndTargets(tool, prompts, SURFACE_KINDS);
    const calls = objects.map(({ id }) => sourceCall('pullCurves', cutters, {}, [id]));
    commitCalls(tool, await runCalls(tool, calls));
  },
});

const untrim = defineCommand({
  ...section,
  id: 'surface.untrim',
  title: 'Untrim',
  description: 'Brings back what was trimmed away behind the selected edges, or all of it on faces and objects.',
  keywords: 'restore remove hole',
  icon: drawnIcon('M3 4h18v16H3z', 'M12 8.5v7M8.5 12h7'),
  async run(tool) {
    const { selection } = tool.editor;
    if (selection.mode() === 'edge' || selection.isEmpty()) {
      const items = await pickItems(tool, 'edge', { prompt: 'Select trimmed edges', kinds: SHELL_KINDS });
      const groups = [...groupByObject(items)].map(([id, own]) => ({
        shell: shellOf(tool.document, id),
        edges: own.map(({ edge }) => edge),
      }));
      const restored = await Promise.all(groups.map(async (group) => [await tool.call('untrimEdges', group)]));
      return selection.setObjects(
        commitParts(
          tool,
          groups.map(({ shell }) => shell),
          restored,
        ),
      );
    }
    const chosen = await pickFacesOrShells(tool, 'Select the surfaces to untrim');
    const restored = chosen.map(({ object, faces }) => {
      const before = shellFaces(object);
      const after = before.map((face, i) =>
        face.loops.length > 0 && (faces?.has(i) ?? true) ? { ...face, loops: [] } : face,
      );
      return after.some((face, i) => face !== before[i])
        ? [withFacesOf(object, { ...asShell(object), faces: after })]
        : [];
    });
    if (restored.flat().length === 0) throw new ModelError('Nothing that is selected is trimmed.');
    commitParts(
      tool,
      chosen.map(({ object }) => object),
      restored,
    );
  },
});

const trimLoops = defineCommand({
  ...section,
  id: 'surface.trimLoops',
  title: 'Trim Loops',
  description: 'Opens the (u, v) panel, in which the loops of the selected face can be drawn and edited.',
  keywords: 'uv parameter space domain panel',
  icon: drawnIcon('M3 3v18h18', 'M8 11c0-6 11-7 11-1s-11 9-11 1z'),
  checked: (editor) => uvPanelOpen(editor)(),
  endsTool: true,
  action(editor) {
    const open = uvPanelOpen(editor);
    open.set(!open());
    const onlyFace = editor.selection.owners().map(faceCount).join() === '1';
    if (open() && !onlyFace && editor.selection.mode() !== 'edge') editor.selection.setMode('face');
  },
});

export default defineFeature({
  order: 57,
  commands: [trim, split, project, pull, untrim, trimLoops],
  overlays: [UvPanel],
});
