import { setHoles, setSharpness, sharpnessOf } from '@batten/core/subdivision/edit/operations/sharpness';
import { edgesOf } from '@batten/core/subdivision/edit/targets';
import { PERMANENT_SHARPNESS } from '@batten/core/subdivision/types';
import type { EditorParts } from '../../editor/editor-parts';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { numberOption, type NumberOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { HeldCages } from './held-cages';
import {
  needsCage,
  pickCages,
  pickTargets,
  previewOutcomes,
  selectedTargets,
  writeCages,
  type Outcome,
  type Target,
} from './targets';

export const SHARPNESS_RANGE = { min: 0, max: PERMANENT_SHARPNESS, step: 0.1 };

export const sharpnessOption = (label: string, initial: NumberOption['initial']): NumberOption =>
  numberOption({ label, initial, ...SHARPNESS_RANGE });

export function sharpened(targets: Target[], sharpness: number): Outcome[] {
  return targets.map((target) => ({
    id: target.cage.id,
    cage: setSharpness(target.cage, { ...target, edges: edgesOf(target) }, sharpness),
  }));
}

export function selectedSharpness(editor: EditorParts): number {
  return Math.max(
    0,
    ...selectedTargets(editor).map((target) => sharpnessOf(target.cage, { ...target, edges: edgesOf(target) })),
  );
}

const CREASE = { menu: 'SubD', section: 'Crease', unavailable: needsCage } as const;

const crease = defineCommand({
  ...CREASE,
  id: 'subd.crease',
  title: 'Crease',
  description:
    'Sharpens edges or vertices, from 0 for smooth to 10 for a knife edge. Selected faces stand for their outline.',
  keywords: 'sharp corner weight hard',
  icon: drawnIcon('M3 20c5-2 8-8 9-16 1 8 4 14 9 16'),
  shortcut: 'Shift+C',
  options: { sharpness: sharpnessOption('Sharpness', (editor) => selectedSharpness(editor) || PERMANENT_SHARPNESS) },
  async run(tool) {
    const targets = await pickTargets(tool, ['edge', 'point', 'face'], 'crease');
    const outcomes = await adjust(tool, {
      prompt: 'Drag the slider or type a sharpness',
      compute: ({ sharpness }) => sharpened(targets, sharpness),
      preview: (result) => previewOutcomes(tool, result),
    });
    tool.commit((draft) => writeCages(draft, outcomes));
  },
});

const removeCrease = defineCommand({
  ...CREASE,
  id: 'subd.removeCrease',
  title: 'Remove Crease',
  description: 'Makes edges or vertices smooth again.',
  icon: drawnIcon('M3 20C7 19 7 7 12 7s5 12 9 13'),
  async run(tool) {
    const targets = await pickTargets(tool, ['edge', 'point', 'face'], 'smooth');
    tool.commit((draft) => writeCages(draft, sharpened(targets, 0)));
  },
});

const byAngle = defineCommand({
  ...CREASE,
  id: 'subd.creaseByAngle',
  title: 'Crease by Angle',
  description: 'Creases every edge of a cage where the faces bend by at least an angle.',
  icon: drawnIcon('M21 20H3L14 4', 'M8 13a8 8 0 0 1 4 7'),
  options: {
    angle: numberOption({ label: 'Angle', initial: 45, min: 1, max: 180, step: 1 }),
    sharpness: sharpnessOption('Sharpness', PERMANENT_SHARPNESS),
  },
  async run(tool) {
    const cages = await pickCages(tool, 'crease');
    await new HeldCages(tool, cages).adjust((options) => ({ name: 'creaseByAngle', options }));
  },
});

const markHoles = defineCommand({
  ...CREASE,
  id: 'subd.markHoles',
  title: 'Mark as Holes',
  description: 'Keeps faces shaping their neighbours but takes away their own surface. Properties brings them back.',
  icon: drawnIcon('M3 3h18v18H3Z', 'M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8Z'),
  async run(tool) {
    const targets = await pickTargets(tool, ['face'], 'leave open');
    const outcomes = targets.map(({ cage, faces }) => ({ id: cage.id, cage: setHoles(cage, faces, true) }));
    tool.commit((draft) => writeCages(draft, outcomes));
    tool.editor.selection.clear();
  },
});

export const creaseCommands = [crease, removeCrease, byAngle, markHoles];
