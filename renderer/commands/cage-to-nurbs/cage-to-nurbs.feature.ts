import { replaceGeometry } from '@batten/core/document/create';
import type { Recipe } from '@batten/core/document/patches';
import { shellGeometry } from '@batten/core/document/shell-geometry';
import type { Geometry } from '@batten/core/document/types';
import { counted } from '@batten/core/math/counted';
import { defaultConversionTolerance } from '@batten/core/shell/conversion-tolerance';
import { formatNumber } from '../../editor/input/expression';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { numberOption, toggleOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickObjects } from '../framework/steps/pick-items';

const cageToNurbs = defineCommand({
  id: 'subd.toNurbs',
  title: 'Cage to NURBS',
  description: 'Turns Catmull-Clark cages into joined NURBS faces, exact except beside extraordinary vertices.',
  menu: 'SubD',
  section: 'Convert',
  keywords: 'convert subdivision brep solid step cad',
  icon: drawnIcon('M3 10V3h7', 'M8 9c4-3 8 1 13-2v12c-5 3-9-1-13 2z', 'M8 15c4-3 8 1 13-2', 'M14.5 8v12'),
  options: {
    tolerance: numberOption({ label: 'Tolerance', unit: 'length', min: 0, initial: 0 }),
    keep: toggleOption({ label: 'Keep cage', initial: false }),
  },
  async run(tool) {
    const cages = await pickObjects(tool, { prompt: 'Select the cages to convert', kinds: ['cage'] });
    tool.setOption('tolerance', Number(Math.min(...cages.map(defaultConversionTolerance)).toPrecision(2)));
    // Selected, the preview's dense control net would hide how the faces lie.
    tool.editor.selection.set([]);
    const replace =
      (geometries: Geometry[]): Recipe =>
      (draft) =>
        cages.forEach(({ id }, i) => replaceGeometry(draft, id, geometries[i]));

    const { geometries, summary, warnings } = await adjust(tool, {
      prompt: 'Set the tolerance',
      async compute({ tolerance }) {
        const results = await tool.call('cagesToFaces', { cages, tolerance });
        const faces = results.reduce((sum, result) => sum + result.faces.length, 0);
        const deviation = Math.max(...results.map((result) => result.deviation));
        const angle = Math.max(...results.map((result) => result.seamAngle));
        const fit =
          deviation === 0
            ? 'exact'
            : `deviation ${formatNumber(deviation, 2)} ${tool.document.units}, seams within ${angle.toFixed(2)}°`;
        return {
          geometries: results.map(shellGeometry),
          summary: `${counted(faces, 'face')}, ${fit}`,
          warnings: results.flatMap((result) => result.warnings),
        };
      },
      preview(result) {
        tool.note.set(result.summary);
        tool.preview(replace(result.geometries));
      },
    });
    if (tool.options.keep) {
      const hideCages: Recipe = (draft) => cages.forEach(({ id }) => (draft.objects[id].hidden = true));
      tool.create(geometries, { name: `${cages[0].name} NURBS`, also: hideCages });
    } else {
      tool.commit(replace(geometries));
      tool.editor.selection.setObjects(cages.map(({ id }) => id));
    }
    tool.editor.notices.info(`Converted to ${summary}.`);
    for (const warning of warnings) tool.editor.notices.warn(warning);
  },
});

export default defineFeature({ commands: [cageToNurbs] });
