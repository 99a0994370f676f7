import type { Id } from '@batten/core/document/types';
import { distance, lerp, subtract, type Vec3 } from '@batten/core/math/vec3';
import BoxIcon from 'lucide-solid/icons/box';
import RulerIcon from 'lucide-solid/icons/ruler';
import { formatNumber } from '../../editor/input/expression';
import { groupByObject } from '../../editor/selection/items';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { pickItems, pickObjects } from '../framework/steps/pick-items';
import { pickPoint } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';
import { featureMeasures } from './feature-measures';
import { inspectionOf, MEASURE, MEASURED_KINDS, showMarks, type Measurement } from './inspection';
import { massMeasures } from './mass-measures';

const MAX_ROWS = 8;

/** The total, and each object's share if there are a few. */
function report(
  tool: Tool<Record<never, never>>,
  power: '' | '²' | '³',
  subjects: { id: Id }[],
  values: number[],
): void {
  const { objects, units } = tool.document;
  const sum = (own: { value: number }[]): string =>
    `${formatNumber(own.reduce((total, { value }) => total + value, 0))} ${units}${power}`;
  const measured = subjects.map(({ id }, i) => ({ id, value: values[i] }));
  const subtotals = [...groupByObject(measured)].map(([id, own]): Measurement['rows'][number] => [
    objects[id].name,
    sum(own),
  ]);
  const rows: Measurement['rows'] =
    subtotals.length === 1 ? subtotals : [['Total', sum(measured)], ...(subtotals.length <= MAX_ROWS ? subtotals : [])];
  inspectionOf(tool.editor).measurement.set({ title: tool.title, rows });
}

/** A snap onto a cage lands on its mesh, since only the core can evaluate the limit surface. */
async function onTrueSurface(tool: Tool<Record<never, never>>, point: Vec3): Promise<Vec3> {
  const { picker, tools } = tool.editor;
  const hit =
    tools.pointer && picker.surface(tools.pointer, (object) => object.kind === 'cage' && object.display === 'limit');
  return hit && distance(hit.position, point) === 0 ? tool.call('pointOnLimit', { id: hit.item.id, point }) : point;
}

const measureDistance = defineCommand({
  ...MEASURE,
  id: 'analyze.distance',
  common: true,
  title: 'Distance',
  description: 'Measures between two points.',
  keywords: 'measure ruler',
  icon: RulerIcon,
  async run(tool) {
    const from = await onTrueSurface(tool, await pickPoint(tool, { prompt: 'Measure from' }));
    const to = await onTrueSurface(tool, await pickPoint(tool, { prompt: 'Measure to', from }));
    const text = (value: number): string => `${formatNumber(value)} ${tool.document.units}`;
    inspectionOf(tool.editor).measurement.set({
      title: tool.title,
      rows: [
        ['Straight', text(distance(from, to))],
        ...subtract(to, from).map((value, axis): [string, string] => [`Along ${'XYZ'[axis]}`, text(value)]),
      ],
      marks: [
        { type: 'polyline', points: [from, to], onTop: true },
        { type: 'points', points: [from, to], onTop: true },
        { type: 'label', position: lerp(from, to, 0.5), text: text(distance(from, to)) },
      ],
    });
  },
});

const measureLength = defineCommand({
  ...MEASURE,
  id: 'analyze.length',
  title: 'Length',
  description: 'Measures along curves or edges.',
  keywords: 'measure perimeter',
  icon: drawnIcon('M4 16c4-14 12 6 16-8', 'M1.5 15.3l5 1.4M17.5 7.3l5 1.4'),
  async run(tool) {
    const { selection } = tool.editor;
    const hasCurves = Object.values(tool.document.objects).some(({ kind }) => kind === 'curve');
    const subjects =
      selection.mode() === 'edge' || !hasCurves
        ? await pickItems(tool, 'edge', { prompt: 'Select the edges to measure' })
        : await pickItems(tool, 'object', { prompt: 'Select the curves to measure', kinds: ['curve'] });
    report(tool, '', subjects, await tool.call('lengths', { subjects }));
  },
});

const measureArea = defineCommand({
  ...MEASURE,
  id: 'analyze.area',
  title: 'Area',
  description: 'Measures objects or the selected faces, on the true surface.',
  keywords: 'measure',
  icon: drawnIcon('M4 4h16v16H4z', 'M4 12l8-8M4 20L20 4M12 20l8-8'),
  async run(tool) {
    const faces = [...groupByObject(tool.editor.selection.faces())].map(([id, own]) => ({
      id,
      faces: own.map(({ face }) => face),
    }));
    const subjects =
      faces.length > 0
        ? faces
        : await pickItems(tool, 'object', { prompt: 'Select the surfaces to measure', kinds: MEASURED_KINDS });
    report(tool, '²', subjects, await tool.call('areas', { subjects }));
  },
});

const measureVolume = defineCommand({
  ...MEASURE,
  id: 'analyze.volume',
  title: 'Volume',
  description: 'Measures what closed objects enclose, from the true surface.',
  keywords: 'measure capacity displacement',
  icon: BoxIcon,
  async run(tool) {
    const objects = await pickObjects(tool, { prompt: 'Select the closed objects to measure', kinds: MEASURED_KINDS });
    report(tool, '³', objects, await tool.call('volumes', { ids: objects.map(({ id }) => id) }));
  },
});

export default defineFeature({
  order: 82,
  commands: [measureDistance, measureLength, ...featureMeasures, measureArea, measureVolume, ...massMeasures],
  install(editor) {
    const { measurement } = inspectionOf(editor);
    editor.store.committedChanged.on(() => measurement.set(undefined));
    showMarks(editor, () => measurement()?.marks ?? []);
  },
});
