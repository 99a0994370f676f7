import { addResults, type FinishedCall } from '@batten/core/document/construction/results';
import { faceCount } from '@batten/core/document/control-net';
import type { Id, ModelDocument } from '@batten/core/document/types';
import { counted } from '@batten/core/math/counted';
import { defaultConversionTolerance } from '@batten/core/shell/conversion-tolerance';
import { formatNumber } from '../../editor/input/expression';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { previewCalls, runCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { toggleOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickObjects } from '../framework/steps/pick-items';

function summarise(finished: FinishedCall[], { units }: ModelDocument): string {
  const outcomes = finished.map(({ outcome }) => outcome);
  const faces = outcomes.reduce((sum, { parts }) => sum + faceCount(parts[0].geometry), 0);
  const deviation = Math.max(...outcomes.map((outcome) => outcome.deviation));
  const angle = Math.max(...outcomes.map(({ measures }) => measures?.seamAngle ?? 0));
  const fit =
    deviation === 0 ? 'exact' : `deviation ${formatNumber(deviation, 2)} ${units}, seams within ${angle.toFixed(2)}°`;
  return `${counted(faces, 'face')}, ${fit}`;
}

const cageToNurbs = defineCommand({
  id: 'subd.toNurbs',
  common: true,
  title: 'Cage to NURBS',
  description: 'Turns Catmull-Clark cages into joined NURBS faces, exact except beside extraordinary vertices.',
  menu: 'SubD',
  section: 'Convert',
  keywords: 'convert subdivision brep solid step cad',
  icon: drawnIcon('M3 10V3h7', 'M8 9c4-3 8 1 13-2v12c-5 3-9-1-13 2z', 'M8 15c4-3 8 1 13-2', 'M14.5 8v12'),
  options: {
    ...stepFields('cageToNurbs'),
    keep: toggleOption({ label: 'Keep cage', initial: false }),
  },
  async run(tool) {
    const cages = await pickObjects(tool, { prompt: 'Select the cages to convert', kinds: ['cage'] });
    tool.setOption('tolerance', Number(Math.min(...cages.map(defaultConversionTolerance)).toPrecision(2)));
    // Selected, the preview's dense control net would hide how the faces lie.
    tool.editor.selection.set([]);

    const { document, editor } = tool;
    const finished = await adjust(tool, {
      prompt: 'Set the tolerance',
      compute: ({ tolerance }) =>
        runCalls(
          tool,
          cages.map(({ id }) => stepCall('cageToNurbs', [id], { tolerance })),
        ),
      preview(result) {
        previewCalls(tool, result);
        tool.note.set(summarise(result, document));
      },
    });
    const { keep } = tool.options;
    const placed = finished.map((each, i) => ({
      ...each,
      ...(keep && { consumed: [], name: `${cages[i].name} NURBS` }),
    }));
    // The deviation answers to this step's own tolerance, so `commitCalls` would warn of it wrongly.
    let ids: Id[] = [];
    tool.commit((draft) => {
      ids = addResults(draft, document, placed);
      if (keep) for (const { id } of cages) draft.objects[id].hidden = true;
    });
    editor.selection.setObjects(ids);
    editor.notices.info(`Converted to ${summarise(finished, document)}.`);
    for (const { message } of finished.flatMap(({ outcome }) => outcome.warnings)) editor.notices.warn(message);
  },
});

export default defineFeature({ commands: [cageToNurbs] });
