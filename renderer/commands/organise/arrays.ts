import { gridOfCopies, type Grid } from '@batten/core/document/organise/copies';
import { ModelError } from '@batten/core/errors/model-error';
import { pickCurveSources, sourceCall } from '../curve/curve-sources';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitCalls, previewCalls, runCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { adjust } from '../framework/steps/adjust';
import { adjustArray, COPY, pickIds } from './copies';

const rectangular = defineCommand({
  ...COPY,
  id: 'transform.rectangularArray',
  title: 'Rectangular Array',
  description: 'Repeats objects in columns, rows and levels along the axes of the construction plane.',
  keywords: 'grid pattern matrix holes',
  icon: drawnIcon('M4 4h6v6H4ZM14 4h6v6h-6ZM4 14h6v6H4ZM14 14h6v6h-6Z'),
  options: stepFields('rectangularArray'),
  async run(tool) {
    const ids = await pickIds(tool, 'repeat');
    const { xAxis, yAxis, normal: zAxis } = tool.plane;
    const grid = (): Grid => ({ ...tool.options, xAxis, yAxis, zAxis });
    await adjustArray(
      tool,
      ids,
      () => gridOfCopies(grid()).map(({ map }) => map),
      (inputs) => stepCall('rectangularArray', inputs, grid()),
    );
  },
});

const alongCurve = defineCommand({
  ...COPY,
  id: 'transform.curveArray',
  title: 'Array Along Curve',
  description: 'Repeats objects at equal lengths along a curve or an edge, by count or by spacing.',
  keywords: 'path pattern distribute holes rivets',
  icon: drawnIcon('M2 17h5v5H2ZM7 6h5v5H7ZM17 2h5v5h-5Z', 'M4.5 17q0-4 2.5-6M12 6.5q2-2 5-2'),
  options: stepFields('curveArray'),
  async run(tool) {
    const ids = await pickIds(tool, 'repeat');
    const path = await pickCurveSources(tool, { prompt: 'Select the path', max: 1, fresh: true });
    if (path[0].item.type === 'object' && ids.includes(path[0].item.id))
      throw new ModelError('The path is among the objects to repeat. Select those without it.');
    const finished = await adjust(tool, {
      prompt: 'Count or spacing',
      compute: () => runCalls(tool, [sourceCall('curveArray', path, tool.options, ids)]),
      preview: (result) => previewCalls(tool, result),
    });
    tool.editor.selection.setObjects([...ids, ...commitCalls(tool, finished)]);
  },
});

export const arrayCommands = [rectangular, alongCurve];
