import { DENSITIES } from '@batten/core/document/organise/densities';
import type { ModelDocument, SceneObject } from '@batten/core/document/types';
import { MILLIMETRES_PER_UNIT } from '@batten/core/document/units';
import { ModelError } from '@batten/core/errors/model-error';
import { addScaled, type Vec3 } from '@batten/core/math/vec3';
import type { Centroid } from '@batten/core/service/inspect/centroids';
import CrosshairIcon from 'lucide-solid/icons/crosshair';
import WeightIcon from 'lucide-solid/icons/weight';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import type { Mark } from '../../editor/marks';
import { defineCommand } from '../framework/command';
import { choiceOption, numberOption, type OptionValues } from '../framework/options';
import { pickObjects } from '../framework/steps/pick-items';
import { formatPoint, inspectionOf, MEASURE, MEASURED_KINDS, type Measurement } from './inspection';

const GRAMS_PER_POUND = 453.59237;
const POWERS = { length: 1, area: 2, volume: 3 };
const MAX_ROWS = 8;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function weightedMean(centroids: Centroid[], weights: number[]): Vec3 {
  const total = sum(weights);
  return centroids.reduce<Vec3>((mean, { point }, i) => addScaled(mean, point, weights[i] / total), [0, 0, 0]);
}

const marksAt = (position: Vec3, text: string): Mark[] => [
  { type: 'points', points: [position], size: 11, onTop: true },
  { type: 'label', position, text },
];

const centroid = defineCommand({
  ...MEASURE,
  id: 'analyze.centroid',
  title: 'Centroid',
  description: 'Finds the middle of the volume of solids, the area of surfaces or the length of curves.',
  keywords: 'measure centre center gravity balance',
  icon: CrosshairIcon,
  async run(tool) {
    const objects = await pickObjects(tool, { prompt: 'Select the objects to measure' });
    const centroids = await tool.call('centroids', { ids: objects.map(({ id }) => id) });
    const [{ of }] = centroids;
    const odd = centroids.findIndex((each) => each.of !== of);
    if (odd >= 0) {
      throw new ModelError(
        `“${objects[0].name}” counts by its ${of}, and “${objects[odd].name}” by its ${centroids[odd].of}. Measure them apart.`,
      );
    }
    const amounts = centroids.map(({ amount }) => amount);
    const point = weightedMean(centroids, amounts);
    const unit = tool.document.units + ['', '²', '³'][POWERS[of] - 1];
    inspectionOf(tool.editor).measurement.set({
      title: tool.title,
      rows: [
        ['Centroid', formatPoint(point, sum(amounts) ** (1 / POWERS[of]))],
        [`Of the ${of}`, `${formatNumber(sum(amounts))} ${unit}`],
      ],
      marks: marksAt(point, 'Centroid'),
    });
  },
});

const MASS_OPTIONS = {
  material: choiceOption<string>({
    label: 'Made of',
    choices: {
      own: 'Each object’s material',
      typed: 'A typed density',
      ...Object.fromEntries(Object.entries(DENSITIES).map(([name, density]) => [name, `${name} (${density})`])),
    },
    initial: 'own',
  }),
  density: numberOption({
    label: 'Density, g/cm³',
    initial: 1,
    min: 1e-6,
    when: ({ material }) => material === 'typed',
  }),
};

function densityOf(document: ModelDocument, object: SceneObject, options: OptionValues<typeof MASS_OPTIONS>): number {
  if (options.material !== 'own') return options.material === 'typed' ? options.density : DENSITIES[options.material];
  const { name, density } = document.materials[object.material];
  if (density !== undefined) return density;
  throw new ModelError(`The material ${name} of “${object.name}” has no density. Choose one here, or type it.`);
}

function formatMass(grams: number, { units }: ModelDocument): string {
  const metric = grams < 1000 ? `${formatNumber(grams, 5)} g` : `${formatNumber(grams / 1000, 5)} kg`;
  return units === 'in' || units === 'ft' ? `${formatNumber(grams / GRAMS_PER_POUND, 5)} lb (${metric})` : metric;
}

const mass = defineCommand({
  ...MEASURE,
  id: 'analyze.mass',
  title: 'Mass',
  description: 'Weighs closed objects, and finds their centre of mass.',
  keywords: 'measure weight density grams gravity filament',
  icon: WeightIcon,
  options: MASS_OPTIONS,
  async run(tool) {
    const objects = await pickObjects(tool, { prompt: 'Select the closed objects to weigh', kinds: MEASURED_KINDS });
    const centroids = await tool.call('centroids', { ids: objects.map(({ id }) => id), closed: true });
    const { document, editor } = tool;
    const { measurement } = inspectionOf(editor);
    const volumes = centroids.map(({ amount }) => amount);
    const cubicCentimetres = (MILLIMETRES_PER_UNIT[document.units] / 10) ** 3;
    function weigh(): void {
      measurement.set(undefined);
      const densities = objects.map((object) => densityOf(document, object, tool.options));
      const grams = volumes.map((volume, i) => volume * cubicCentimetres * densities[i]);
      const [total, centre] = [formatMass(sum(grams), document), weightedMean(centroids, grams)];
      const shares = objects.map(({ name }, i): Measurement['rows'][number] => [name, formatMass(grams[i], document)]);
      measurement.set({
        title: tool.title,
        rows: [
          ['Mass', total],
          ...(shares.length > 1 && shares.length <= MAX_ROWS ? shares : []),
          ['Volume', `${formatNumber(sum(volumes))} ${document.units}³`],
          ['Density', `${formatNumber(sum(grams) / (sum(volumes) * cubicCentimetres), 4)} g/cm³`],
          ['Centre', formatPoint(centre, Math.cbrt(sum(volumes)))],
        ],
        marks: marksAt(centre, total),
      });
    }
    if (objects.every(({ material }) => document.materials[material].density)) tool.setOption('material', 'own');
    else if (tool.options.material === 'own') tool.setOption('material', 'PLA');
    tool.refresh(weigh);
    await tool.step<void>((done) => ({
      prompt: 'Choose the material, or type a density in g/cm³ · Enter when done',
      enterLabel: 'Done',
      onOptions: () => tool.refresh(weigh),
      onText(text) {
        tool.setOption('density', readNumber(text, MASS_OPTIONS.density, document.units));
        editor.tools.setOption('material', 'typed');
      },
      onEnter: done,
    }));
  },
});

export const massMeasures = [centroid, mass];
