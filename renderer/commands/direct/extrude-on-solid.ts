import type { FinishedCall } from '@batten/core/document/construction/results';
import { isSelectable } from '@batten/core/document/object-state';
import { isSolid } from '@batten/core/document/shell-geometry';
import { ModelError } from '@batten/core/errors/model-error';
import { worldToPlane } from '@batten/core/math/plane';
import { dot } from '@batten/core/math/vec3';
import { curveSize } from '@batten/core/spline/curve/evaluate';
import { curveCentre } from '@batten/core/spline/curve/shape';
import { pickCurveSources, sourceCall } from '../curve/curve-sources';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitCalls, runCalls, stepFields } from '../framework/modeling-steps';
import { pickNumber } from '../framework/steps/pick-number';
import { previewSolids } from '../solid/preview';
import { EDIT_FACES } from './face-commands';

export const extrudeOnSolid = defineCommand({
  ...EDIT_FACES,
  id: 'solid.extrude',
  title: 'Extrude on Solid',
  description: 'Extrudes outlines that are drawn on a flat face: outwards adds a boss, and inwards cuts a pocket.',
  keywords: 'boss pad pocket cut hole sketch',
  icon: drawnIcon('M3 14h18v6H3Z', 'M8 14V8h8v6', 'M12 6V2M10 4l2-2 2 2'),
  shortcut: 'E',
  sharesShortcut: true,
  fits: ({ selection }) => selection.objects('curve').length > 0,
  options: { mode: stepFields('extrudeOnSolid').mode },
  async run(tool) {
    const sources = await pickCurveSources(tool, { prompt: 'Select the outlines on a face' });
    const { document, editor } = tool;
    tool.queuesInput = true;
    const curves = sources.map(({ curve }) => curve);
    const origin = curveCentre(curves[0]);
    const solids = Object.values(document.objects).filter(
      (object) => isSolid(object) && isSelectable(document, object),
    );
    const under = await tool.call('solidUnder', { ids: solids.map(({ id }) => id), curves });
    if (!under)
      throw new ModelError('These curves lie on no flat face of a solid. Extrude Curve makes a new solid of them.', [
        origin,
      ]);
    const { id, normal: direction } = under;
    // A solid that only lends an edge is not used up.
    const consumed = [id, ...sources.flatMap(({ item }) => (item.type === 'object' ? item.id : []))];
    async function extrusion(distance: number): Promise<FinishedCall[]> {
      const call = sourceCall('extrudeOnSolid', sources, { distance, direction, mode: tool.options.mode }, [id]);
      return (await runCalls(tool, [call])).map((finished) => ({ ...finished, consumed }));
    }
    const distance = await pickNumber(tool, {
      prompt: 'Distance: outwards adds, inwards cuts',
      initial: Number((curveSize(curves[0]) / 4).toPrecision(1)),
      unit: 'length',
      axis: { origin, direction },
      preview: async (value) => previewSolids(tool, await extrusion(value)),
    });
    commitCalls(tool, await extrusion(distance));
    const plane = editor.views.constructionPlane();
    const isOnFace =
      plane &&
      dot(plane.normal, direction) > 1 - 1e-9 &&
      Math.abs(worldToPlane(plane, origin)[2]) <= document.tolerance;
    if (isOnFace) editor.views.setConstructionPlane(undefined);
  },
});
