import type { FinishedCall } from '@batten/core/document/construction/results';
import { ModelError } from '@batten/core/errors/model-error';
import { boxCenter } from '@batten/core/math/box';
import { closestApproach, type Ray } from '@batten/core/math/plane';
import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '@batten/core/math/vec3';
import { curvePoint, curveStart, curveTangent } from '@batten/core/spline/curve/evaluate';
import { RadiusLaw } from '@batten/core/spline/curve/radius-law';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import type { Mark } from '../../editor/marks';
import { screenDistance } from '../../viewport/camera/projection';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitCalls, runCalls, stepCall, stepFields } from '../framework/modeling-steps';
import type { Pointer } from '../framework/step';
import { pickItems } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { PLACE } from './finishing';
import { SURFACE_KINDS } from './pick-surfaces';
import { previewSolids } from './preview';

const OPTIONS = stepFields('variableFillet');
const KEYS = ['start', 'middle', 'end'] as const;
/** A handle stands this far off the edge for no radius, so that it can be grasped however small that is. */
const STALK_PIXELS = 36;
const GRIP_PIXELS = 16;

interface Handle {
  key: (typeof KEYS)[number];
  /** From the edge, across the line of sight and away from the solid. */
  axis: Ray;
  radius: number;
  position: Vec3;
}

function handlesOn(law: RadiusLaw, centre: Vec3, sight: Vec3, stalk: number): Handle[] {
  return KEYS.map((key, i) => {
    const t = law.parameterAt(i / 2);
    const [origin, tangent] = [curvePoint(law.curve, t), curveTangent(law.curve, t)];
    const across = cross(tangent, sight);
    const side = normalize(length(across) > 1e-3 ? across : perpendicular(tangent));
    const direction = scale(side, dot(side, subtract(origin, centre)) < 0 ? -1 : 1);
    const radius = law.radiusAt(i / 2);
    return { key, axis: { origin, direction }, radius, position: addScaled(origin, direction, stalk + radius) };
  });
}

function marksOf({ axis, position, radius }: Handle, isActive: boolean): Mark[] {
  return [
    { type: 'polyline', points: [axis.origin, position], color: 'guide', size: 1.5, onTop: true },
    { type: 'points', points: [position], color: isActive ? 'selected' : 'preview', size: 14, onTop: true },
    { type: 'label', position, text: `R ${formatNumber(radius, 4)}` },
  ];
}

async function run(tool: Tool<typeof OPTIONS>): Promise<void> {
  const { editor, document } = tool;
  const [{ id, edge }] = await pickItems(tool, 'edge', {
    prompt: 'Select the edge to round',
    kinds: SURFACE_KINDS,
    max: 1,
  });
  const [{ curve, references }] = await tool.call('curvesOfEdges', { object: document.objects[id], edges: [edge] });
  const [from, centre] = [curveStart(curve), boxCenter(editor.displays.boxOf([id]))];
  const projection = editor.views.active().projection();
  const stalk = STALK_PIXELS * projection.pixelSizeAt(from);
  const handles = (): Handle[] =>
    handlesOn(new RadiusLaw(curve, { ...tool.options, from }), centre, projection.forward, stalk);
  editor.selection.clear();

  let latest: { options: unknown; finished: Promise<FinishedCall[]> } | undefined;
  const result = (): Promise<FinishedCall[]> => {
    const { options } = tool;
    if (latest?.options !== options)
      latest = {
        options,
        finished: runCalls(tool, [stepCall('variableFillet', [id], { ...options, from }, references)]),
      };
    return latest.finished;
  };
  let active: Handle['key'] = 'start';
  let drag: { handle: Handle; start: number } | undefined;
  const along = ({ axis }: Handle, pointer: Pointer): number =>
    closestApproach(axis, pointer.projection.ray(pointer)) ?? 0;
  function show(): void {
    tool.guides.set(handles().flatMap((handle) => marksOf(handle, handle.key === active)));
    tool.refresh(async () => previewSolids(tool, await result()));
  }

  for (;;) {
    show();
    await tool.step<void>((done) => ({
      prompt: 'Drag a handle, or click one and type its radius · Enter to accept',
      onPress(pointer) {
        const gap = ({ position }: Handle): number => screenDistance(pointer, pointer.projection.project(position));
        const [handle] = handles().sort((a, b) => gap(a) - gap(b));
        if (gap(handle) > GRIP_PIXELS) return;
        [active, drag] = [handle.key, { handle, start: along(handle, pointer) }];
        show();
      },
      onMove(pointer) {
        if (!drag) return;
        const radius = drag.handle.radius + along(drag.handle, pointer) - drag.start;
        const least = pointer.projection.pixelSizeAt(drag.handle.position);
        editor.tools.setOption(active, Number(Math.max(radius, least).toPrecision(2)));
      },
      onRelease: () => void (drag = undefined),
      onText: (text) => editor.tools.setOption(active, readNumber(text, OPTIONS[active], document.units)),
      onOptions: show,
      onEnter: done,
    }));
    try {
      return void commitCalls(tool, await result());
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      editor.notices.fail(error);
    }
  }
}

export const variableFillet = defineCommand({
  ...PLACE,
  id: 'solid.variableFillet',
  title: 'Variable Fillet',
  description: 'Rounds an edge with a radius that changes along it. Handles set it at both ends and in the middle.',
  keywords: 'varying radius round blend taper',
  icon: drawnIcon('M3 20v-4a3 3 0 0 1 3-3L21 4', 'M3 20h18V4', 'M21 14a8 8 0 0 0-6-6'),
  options: OPTIONS,
  run,
});
