import { ModelError } from '@batten/core/errors/model-error';
import { SEA_WATER } from '@batten/core/hydrostatics/water-density';
import SailboatIcon from 'lucide-solid/icons/sailboat';
import { createEffect, createMemo, onCleanup, untrack } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { Mark } from '../../editor/marks';
import { createState } from '../../editor/workspace';
import { showMarks } from '../analyze/inspection';
import { createLiveQuery } from '../analyze/live-query';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { HydrostaticsCard } from './hydrostatics-card';
import { HydrostaticsPlots } from './plots';
import { hullObjects, hydrostaticsOf, optionsOf, selectedSurfaces, shownSettings } from './state';

const WATER = '#1fa8e8';
const PAUSE_MS = 500;

const hydrostatics = defineCommand({
  id: 'analyze.hydrostatics',
  title: 'Hydrostatics',
  description: 'Floats a hull, and shows its waterline, displacement and stability while you edit it.',
  keywords: 'boat ship buoyancy draught draft metacentric righting arm heel',
  menu: 'Analyze',
  section: 'Measure',
  icon: SailboatIcon,
  checked: (editor) => shownSettings(editor) !== undefined,
  async run(tool) {
    const { editor, document } = tool;
    if (!document.hydrostatics) {
      const objects = selectedSurfaces(editor);
      const guess = await tool.call('guessHydrostatics', {
        objects: hullObjects(document, objects).map(({ id }) => id),
      });
      tool.commit((draft) => void (draft.hydrostatics = { objects, density: SEA_WATER, ...guess }));
    }
    hydrostaticsOf(editor).open.set(true);
  },
});

const exportCsv = defineCommand({
  id: 'analyze.hydrostaticsCsv',
  title: 'Export Hydrostatics',
  description: 'Saves the figures, sectional areas and righting arms of the Hydrostatics panel as CSV.',
  keywords: 'csv spreadsheet table hull',
  menu: 'File',
  section: 'Exchange',
  unavailable: ({ store }) =>
    store.committed().hydrostatics ? undefined : 'Run Hydrostatics first, from the Analyze menu.',
  async action(editor) {
    const { host, files, store, longWork, notices } = editor;
    const settings = store.document().hydrostatics;
    const refusal = hydrostaticsOf(editor).answer()?.refusal;
    if (refusal) throw new ModelError(refusal.message, refusal.places);
    if (!settings) return;
    const [title, filters] = ['Export Hydrostatics', [{ name: 'CSV table', extensions: ['csv'] }]];
    const target = await host.files.chooseTarget({ title, name: `${files.name()} hydrostatics.csv`, filters });
    if (!target) return;
    const options = optionsOf(store.document(), settings);
    await host.files.write(target, await longWork.call(title, 'hydrostaticsCsv', { options }));
    notices.info(`Exported ${target.name}.`);
  },
});

/** Edits get rough answers. The full one keeps the core busy for longer, and so waits for a pause. */
function followEdits(editor: Editor): void {
  const { store } = editor;
  const { open, answer } = hydrostaticsOf(editor);
  store.committedChanged.on(({ patches }) => {
    if (!patches) open.set(false);
  });
  const inputs = createMemo(
    (): unknown[] => {
      const [document, settings] = [store.document(), shownSettings(editor)];
      return settings ? [settings, document.units, document.tolerance, ...hullObjects(document, settings.objects)] : [];
    },
    [],
    { equals: (a, b) => a.length === b.length && a.every((input, i) => input === b[i]) },
  );
  const isPreviewing = createMemo(() => store.document() !== store.committed());
  const rested = createState<unknown[]>([]);
  createEffect(() => {
    const current = inputs();
    if (isPreviewing() || current.length === 0) return;
    const timer = setTimeout(() => rested.set(current), PAUSE_MS);
    onCleanup(() => clearTimeout(timer));
  });
  const query = createLiveQuery(editor, 'hydrostatics', () => {
    const document = untrack(store.document);
    if (inputs().length === 0 || !document.hydrostatics) return undefined;
    return { options: optionsOf(document, document.hydrostatics), rough: rested() !== inputs() };
  });
  createEffect(() => {
    const { value, problem } = query();
    answer.set(problem === undefined ? value : { refusal: { message: problem, places: [] }, rough: false });
  });
}

function marksOf(editor: Editor): Mark[] {
  const { hydrostatics: result, waterline = [], refusal } = hydrostaticsOf(editor).answer() ?? {};
  if (refusal?.places.length) {
    return [
      { type: 'points', points: refusal.places, color: 'error', size: 8, onTop: true },
      { type: 'label', position: refusal.places[0], text: 'Water gets in' },
    ];
  }
  if (!result) return [];
  return [
    { type: 'segments', points: waterline, color: WATER, size: 3 },
    { type: 'segments', points: waterline, color: WATER, size: 1, onTop: true },
    { type: 'points', points: [result.centreOfBuoyancy], color: WATER, size: 9, onTop: true },
    { type: 'label', position: result.centreOfBuoyancy, text: 'Buoyancy' },
  ];
}

export default defineFeature({
  order: 82,
  commands: [hydrostatics, exportCsv],
  cards: [HydrostaticsCard],
  overlays: [HydrostaticsPlots],
  install(editor) {
    followEdits(editor);
    showMarks(editor, () => marksOf(editor));
  },
});
