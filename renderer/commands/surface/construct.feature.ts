import { isText } from '@batten/core/document/construction/graph';
import type { FinishedCall } from '@batten/core/document/construction/results';
import type { StepCall } from '@batten/core/document/construction/types';
import { distance, normalize, subtract, type Vec3 } from '@batten/core/math/vec3';
import { extrusionGroups } from '@batten/core/shell/construct/extrusion-groups';
import { sectionOrder } from '@batten/core/spline/construct/section-order';
import { curveSize } from '@batten/core/spline/curve/evaluate';
import { curveCentre, planeOfCurves } from '@batten/core/spline/curve/shape';
import type { OptionsOf } from '@batten/core/steps/registry';
import { pickCurveSources, sourceCall, type CurveSource } from '../curve/curve-sources';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import {
  adjustCalls,
  commitCalls,
  previewCalls,
  runCalls,
  stepFields,
  type StepFields,
} from '../framework/modeling-steps';
import { choiceOption, toggleOption, type Options } from '../framework/options';
import { pickNumber } from '../framework/steps/pick-number';
import { pickOptionalPoint, pickPoint } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';
import { adjustSections } from './adjust-sections';
import { SURFACE_ICONS } from './icons';

const FROM_CURVES = { menu: 'Surface', section: 'From Curves' } as const;

const AXES: Record<string, Vec3 | undefined> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

const extrude = defineCommand({
  ...FROM_CURVES,
  id: 'surface.extrude',
  title: 'Extrude Curve',
  description: 'Sweeps curves along a straight line; closed flat ones give a solid, with holes.',
  icon: SURFACE_ICONS.extrude,
  shortcut: 'Shift+E',
  options: {
    along: choiceOption({ label: 'Along', initial: 'normal', choices: { normal: 'Normal', x: 'X', y: 'Y', z: 'Z' } }),
    bothSides: stepFields('extrude').bothSides,
    cap: stepFields('extrude').cap,
  },
  async run(tool) {
    const sources = await pickCurveSources(tool, { prompt: 'Select the curves to extrude' });
    const curves = sources.map(({ curve }) => curve);
    const { tolerance } = tool.document;
    const { normal } =
      planeOfCurves(curves, tolerance, tool.plane.normal) ??
      planeOfCurves([curves[0]], tolerance, tool.plane.normal) ??
      tool.plane;
    // Text makes one object, which then follows a change of its letters.
    const areLetters = sources.every(({ item }) => isText(tool.document.objects[item.id]));
    const groups = areLetters
      ? [sources]
      : extrusionGroups(curves, tolerance).map((group) => group.map((index) => sources[index]));
    const direction = (): Vec3 => AXES[tool.options.along] ?? normal;
    function extrusions(length: number): Promise<FinishedCall[]> {
      const { bothSides, cap } = tool.options;
      return runCalls(
        tool,
        groups.map((group) =>
          sourceCall('extrude', group, { direction: direction(), distance: length, bothSides, cap }),
        ),
      );
    }
    const origin = curveCentre(curves[0]);
    const length = await pickNumber(tool, {
      prompt: 'Distance',
      initial: Number((curveSize(curves[0]) / 2).toPrecision(1)),
      unit: 'length',
      get axis() {
        return { origin, direction: direction() };
      },
      preview: async (value) => previewCalls(tool, await extrusions(value)),
    });
    commitCalls(tool, await extrusions(length));
  },
});

const revolve = defineCommand({
  ...FROM_CURVES,
  id: 'surface.revolve',
  title: 'Revolve',
  description: 'Turns a profile about an axis.',
  icon: SURFACE_ICONS.revolve,
  shortcut: 'Shift+R',
  keywords: 'lathe spin',
  options: stepFields('revolve'),
  async run(tool) {
    const sources = await pickCurveSources(tool, { prompt: 'Select the profile' });
    const about = (origin: Vec3, towards: Vec3): StepCall =>
      sourceCall('revolve', sources, { ...tool.options, origin, direction: normalize(subtract(towards, origin)) });
    const start = await pickOptionalPoint(tool, { prompt: 'Start of the axis · Enter for the Z axis' });
    const end: Vec3 = start
      ? await pickPoint(tool, {
          prompt: 'End of the axis',
          from: start,
          refuse: (point) =>
            distance(point, start) > 0 ? undefined : 'That is the start again. Pick another point on the axis.',
          preview: async (point) =>
            distance(point, start) > 0 && previewCalls(tool, await runCalls(tool, [about(start, point)])),
        })
      : [0, 0, 1];
    await adjustCalls(tool, () => [about(start ?? [0, 0, 0], end)], 'Angle');
  },
});

/** Seams and flips are set by their handles. */
function sectionFields<Name extends 'ruled' | 'loft' | 'sweep' | 'sweepTwoRails'>(
  name: Name,
): Omit<StepFields<Name>, 'seams' | 'flip'> {
  const fields = Object.entries(stepFields(name)).filter(([key]) => key !== 'seams' && key !== 'flip');
  return Object.fromEntries(fields) as Omit<StepFields<Name>, 'seams' | 'flip'>;
}

async function finishSections<O extends Options>(tool: Tool<O>, call: () => StepCall): Promise<void> {
  commitCalls(tool, await adjustSections(tool, { call, preview: (finished) => previewCalls(tool, finished) }));
}

const ruled = defineCommand({
  ...FROM_CURVES,
  id: 'surface.ruled',
  title: 'Ruled Surface',
  description: 'Joins two curves with straight lines.',
  icon: SURFACE_ICONS.ruled,
  options: sectionFields('ruled'),
  async run(tool) {
    const sources = await pickCurveSources(tool, { prompt: 'Select two curves', min: 2, max: 2, loops: true });
    await finishSections(tool, () => sourceCall('ruled', sources, tool.options));
  },
});

const developable = defineCommand({
  ...FROM_CURVES,
  id: 'surface.developable',
  title: 'Developable Surface',
  description: 'Joins two curves with a surface that a flat sheet can bend to, and tells its warp.',
  icon: SURFACE_ICONS.developable,
  keywords: 'plywood plank strake chine hull sheet metal',
  options: stepFields('developable'),
  async run(tool) {
    const sources = await pickCurveSources(tool, { prompt: 'Select two curves', min: 2, max: 2, loops: true });
    await adjustCalls(tool, () => [sourceCall('developable', sources, tool.options)]);
  },
});

const loft = defineCommand({
  ...FROM_CURVES,
  id: 'surface.loft',
  title: 'Loft',
  description: 'Passes a surface through a series of sections.',
  icon: SURFACE_ICONS.loft,
  shortcut: 'Shift+L',
  keywords: 'skin hull cone point tangent transition',
  options: {
    ...sectionFields('loft'),
    // How the last loft ended says nothing about this one.
    start: { ...stepFields('loft').start, initial: (): OptionsOf<'loft'>['end'] => 'section' },
    end: { ...stepFields('loft').end, initial: (): OptionsOf<'loft'>['end'] => 'section' },
    sorted: toggleOption({ label: 'Sort sections', initial: true }),
  },
  async run(tool) {
    const sources = await pickCurveSources(tool, { prompt: 'Select the sections', usual: 2, loops: true });
    if (sources.length === 1) tool.setOption('end', 'point');
    const sortedSources = sectionOrder(sources.map(({ curve }) => curve)).map((index) => sources[index]);
    await finishSections(tool, () => {
      const { sorted, ...options } = tool.options;
      return sourceCall('loft', sorted ? sortedSources : sources, options);
    });
  },
});

async function pickRailsAndProfiles<O extends Options>(
  tool: Tool<O>,
  prompt: string,
  count: number,
): Promise<CurveSource[]> {
  const rails = await pickCurveSources(tool, { prompt, min: count, max: count, loops: true });
  const profiles = await pickCurveSources(tool, {
    prompt: 'Select the profiles',
    fresh: true,
    except: rails,
    loops: true,
  });
  return [...rails, ...profiles];
}

const sweep = defineCommand({
  ...FROM_CURVES,
  id: 'surface.sweep',
  common: true,
  title: 'Sweep',
  description: 'Carries one or more profiles along a rail.',
  icon: SURFACE_ICONS.sweep,
  keywords: 'pipe one rail',
  options: sectionFields('sweep'),
  async run(tool) {
    const sources = await pickRailsAndProfiles(tool, 'Select the rail', 1);
    await finishSections(tool, () => sourceCall('sweep', sources, tool.options));
  },
});

const sweepTwoRails = defineCommand({
  ...FROM_CURVES,
  id: 'surface.sweepTwoRails',
  title: 'Sweep Two Rails',
  description: 'Stretches one or more profiles between two rails.',
  icon: SURFACE_ICONS.sweepTwoRails,
  keywords: 'birail',
  options: sectionFields('sweepTwoRails'),
  async run(tool) {
    const sources = await pickRailsAndProfiles(tool, 'Select the two rails', 2);
    await finishSections(tool, () => sourceCall('sweepTwoRails', sources, tool.options));
  },
});

const patch = defineCommand({
  ...FROM_CURVES,
  id: 'surface.patch',
  title: 'Boundary Patch',
  description: 'Spans two to four boundary curves with a Coons patch, and any other outline with a trimmed face.',
  icon: SURFACE_ICONS.patch,
  keywords: 'coons edge curves fill',
  async run(tool) {
    const sources = await pickCurveSources(tool, { prompt: 'Select the boundary curves' });
    await adjustCalls(tool, () => [sourceCall('patch', sources)], 'Check the patch');
  },
});

const network = defineCommand({
  ...FROM_CURVES,
  id: 'surface.network',
  title: 'Curve Network',
  description: 'Passes a surface through a grid of crossing curves.',
  icon: SURFACE_ICONS.network,
  keywords: 'gordon',
  async run(tool) {
    const sources = await pickCurveSources(tool, { prompt: 'Select the curves of both directions', min: 3 });
    await adjustCalls(tool, () => [sourceCall('network', sources)], 'Check the surface');
  },
});

export default defineFeature({
  order: 26,
  commands: [extrude, revolve, ruled, developable, loft, sweep, sweepTwoRails, patch, network],
});
