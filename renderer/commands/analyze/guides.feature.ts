import type { ObjectKind } from '@batten/core/document/types';
import { createEffect, on } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { Item } from '../../editor/selection/items';
import { defineCommand, type Command } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { pickItems } from '../framework/steps/pick-items';
import { combMarks, findOpenEdges, naturalCombScale, normalMarks } from './guide-marks';
import { inspectionOf, showMarks, watchItems } from './inspection';
import { InspectionCards } from './inspection-cards';
import { createLiveQuery } from './live-query';
import { seamMarks } from './seam-card';

const section = { menu: 'Analyze', section: 'Guides' } as const;
const SURFACE_KINDS: ObjectKind[] = ['nurbs', 'bezierSet', 'cage'];
/** Beyond this many, dots on the open edges would hide the edges. */
const MAX_DOTS = 200;

interface Guide extends Pick<Command, 'id' | 'title' | 'description' | 'icon' | 'keywords'> {
  state: 'combs' | 'normals' | 'seams';
  prompt: string;
  kinds: ObjectKind[];
  /** What it can be shown on. The first is asked for when nothing suitable is selected. */
  types: Item['type'][];
}

/** Shows something on the selection until it is run again or its card is closed. */
function guide({ state, prompt, kinds, types, ...description }: Guide): Command {
  return defineCommand({
    ...section,
    ...description,
    checked: (editor) => inspectionOf(editor)[state]().length > 0,
    async run(tool) {
      const { selection } = tool.editor;
      const shown = inspectionOf(tool.editor)[state];
      const selected = selection
        .items()
        .filter(({ id, type }) => types.includes(type) && kinds.includes(tool.document.objects[id].kind));
      if (shown().length > 0 && (selected.length === 0 || JSON.stringify(selected) === JSON.stringify(shown())))
        return shown.set([]);
      shown.set(selected.length > 0 ? selected : await pickItems(tool, types[0], { prompt, kinds }));
      // The selection's colour would hide the grades.
      if (state === 'seams') selection.clear();
    },
  });
}

const combs = guide({
  id: 'analyze.combs',
  title: 'Curvature Combs',
  description: 'Draws the curvature along curves, edges and surfaces as teeth that follow edits.',
  keywords: 'graph porcupine fairness',
  icon: drawnIcon('M3 20q9-12 18 0', 'M5 17.5l-2.5-2.5M8.3 15L6 9.5M12 14V5M15.7 15L18 9.5M19 17.5l2.5-2.5'),
  state: 'combs',
  prompt: 'Select the curves or surfaces to comb',
  kinds: ['curve', ...SURFACE_KINDS],
  types: ['object', 'face', 'edge'],
});

const normals = guide({
  id: 'analyze.normals',
  title: 'Normals',
  description: 'Shows which way surfaces face.',
  keywords: 'direction front back orientation',
  icon: drawnIcon('M3 20q9-8 18 0', 'M12 16V4M8.5 7.5L12 4l3.5 3.5'),
  state: 'normals',
  prompt: 'Select the surfaces whose normals to show',
  kinds: [...SURFACE_KINDS, 'mesh'],
  types: ['object', 'face'],
});

const seamReport = guide({
  id: 'analyze.seams',
  title: 'Seam Report',
  description: 'Measures the gap, the angle and the jump in curvature along seams, or between two edges.',
  keywords: 'continuity G0 G1 G2 deviation edge',
  icon: drawnIcon('M2 16q5-6 9-6', 'M13 10q5 0 9 4', 'M12 3v3M12 14v7'),
  state: 'seams',
  prompt: 'Select joined edges, or two edges that face each other',
  kinds: SURFACE_KINDS,
  types: ['edge', 'object'],
});

const openEdges = defineCommand({
  ...section,
  id: 'analyze.openEdges',
  title: 'Open Edges',
  description: 'Highlights every edge that has a face on one side only.',
  keywords: 'naked border leak watertight gaps',
  icon: drawnIcon('M4 8v12h12l4-4V4', 'M16 8v12', 'M4 8h2M10 8h2M8 4h2M14 4h2M16 8l1-1M6 6l.5-.5'),
  checked: (editor) => inspectionOf(editor).openEdges(),
  action: (editor) => inspectionOf(editor).openEdges.set(!inspectionOf(editor).openEdges()),
});

function drawCombs(editor: Editor): void {
  const { combs: items, combDensity, combScale } = inspectionOf(editor);
  const watched = watchItems(editor, items);
  const answer = createLiveQuery(
    editor,
    'combs',
    () => watched() && { subjects: watched() ?? [], density: combDensity() },
  );
  // The scale is found once, so that the teeth grow and shrink as the shape is edited.
  let natural = 0;
  createEffect(on(items, () => (natural = 0)));
  showMarks(editor, () => {
    const found = answer().value ?? [];
    natural ||= naturalCombScale(found);
    return found.length > 0 ? combMarks(found, natural, combScale()) : [];
  });
}

export default defineFeature({
  order: 81,
  commands: [combs, normals, openEdges, seamReport],
  cards: [InspectionCards],
  install(editor) {
    const inspection = inspectionOf(editor);
    drawCombs(editor);

    const withNormals = watchItems(editor, inspection.normals);
    showMarks(editor, () => (withNormals() ? normalMarks(editor, inspection.normals()) : []));

    const seams = watchItems(editor, inspection.seams);
    const reports = createLiveQuery(editor, 'seamReports', () => seams() && { subjects: seams() ?? [] });
    createEffect(() => inspection.seamReports.set(reports()));
    showMarks(editor, () => (reports().value ? seamMarks(reports().value ?? []) : []));

    showMarks(editor, () => {
      if (!inspection.openEdges()) return [];
      const { segments, places } = findOpenEdges(editor);
      inspection.openEdgeCount.set(places.length);
      return [
        { type: 'segments', points: segments, color: 'error', size: 3, onTop: true },
        { type: 'points', points: places.length <= MAX_DOTS ? places : [], color: 'error', size: 7, onTop: true },
      ];
    });
  },
});
