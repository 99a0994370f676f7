import { buildConstruction, construction } from '@batten/core/document/construction/build';
import { followConstructions } from '@batten/core/document/construction/follow';
import { extrusionGroups } from '@batten/core/document/construction/extrusion-groups';
import { findTool } from '@batten/core/document/construction/tools';
import type { Construction, Id, NurbsGeometry } from '@batten/core/document/types';
import { distance, normalize, subtract, type Vec3 } from '@batten/core/math/vec3';
import { sectionOrder } from '@batten/core/spline/construct/align-sections';
import { curveSize } from '@batten/core/spline/curve/evaluate';
import { curveCentre, planeOfCurves } from '@batten/core/spline/curve/shape';
import type { Editor } from '../../editor/editor';
import { nurbsOf, pickCurves, type CurveObject } from '../curve/curve-steps';
import { noteDeviation, reportDeviation } from '../curve/deviation';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { choiceOption, toggleOption, type Options } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickNumber } from '../framework/steps/pick-number';
import { pickOptionalPoint, pickPoint } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';
import { CONSTRUCTION_OPTIONS } from './construction-options';
import { SURFACE_ICONS } from './icons';

const FROM_CURVES = { menu: 'Surface', section: 'From Curves' } as const;

const idsOf = (objects: CurveObject[]): Id[] => objects.map(({ id }) => id);

interface Made {
  geometries: NurbsGeometry[];
  deviation: number;
  name?: string;
  folds: Vec3[];
}

function make<O extends Options>(tool: Tool<O>, recipes: Construction[]): Made {
  const built = recipes.map((recipe) => buildConstruction(tool.document, recipe));
  return {
    geometries: built.map(({ faces }, i) => ({ kind: 'nurbs', faces, construction: recipes[i] })),
    deviation: Math.max(...built.map(({ deviation }) => deviation)),
    name: findTool(recipes[0].tool)?.title,
    folds: built.flatMap(({ fold }) => (fold ? [fold] : [])),
  };
}

function preview<O extends Options>(tool: Tool<O>, { geometries, deviation }: Made): void {
  tool.previewNew(...geometries);
  noteDeviation(tool, deviation);
}

function create<O extends Options>(tool: Tool<O>, { geometries, deviation, name, folds }: Made): void {
  tool.create(geometries, { name });
  reportDeviation(tool, deviation);
  if (folds.length > 0)
    tool.editor.notices.warn(
      'The surface passes through itself at the marked bend. Ease the rail there, or make the profile smaller.',
      folds,
    );
}

async function adjustAndCreate<O extends Options>(
  tool: Tool<O>,
  recipe: () => Construction,
  prompt?: string,
): Promise<void> {
  create(
    tool,
    await adjust(tool, { prompt, compute: () => make(tool, [recipe()]), preview: (made) => preview(tool, made) }),
  );
}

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
    bothSides: CONSTRUCTION_OPTIONS.extrude.bothSides,
    cap: CONSTRUCTION_OPTIONS.extrude.cap,
  },
  async run(tool) {
    const objects = await pickCurves(tool, { prompt: 'Select the curves to extrude' });
    const curves = objects.map(nurbsOf);
    const { tolerance } = tool.document;
    const { normal } =
      planeOfCurves(curves, tolerance, tool.plane.normal) ??
      planeOfCurves([curves[0]], tolerance, tool.plane.normal) ??
      tool.plane;
    const groups = extrusionGroups(curves, tolerance).map((group) => group.map((index) => objects[index].id));
    const direction = (): Vec3 => AXES[tool.options.along] ?? normal;
    function extrusions(length: number): Made {
      const { bothSides, cap } = tool.options;
      return make(
        tool,
        groups.map((ids) => construction('extrude', ids, { direction: direction(), distance: length, bothSides, cap })),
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
      preview: (value) => preview(tool, extrusions(value)),
    });
    create(tool, extrusions(length));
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
  options: CONSTRUCTION_OPTIONS.revolve,
  async run(tool) {
    const ids = idsOf(await pickCurves(tool, { prompt: 'Select the profile' }));
    const about = (origin: Vec3, towards: Vec3): Construction =>
      construction('revolve', ids, { ...tool.options, origin, direction: normalize(subtract(towards, origin)) });
    const start = await pickOptionalPoint(tool, { prompt: 'Start of the axis · Enter for the Z axis' });
    const end: Vec3 = start
      ? await pickPoint(tool, {
          prompt: 'End of the axis',
          from: start,
          refuse: (point) =>
            distance(point, start) > 0 ? undefined : 'That is the start again. Pick another point on the axis.',
          preview: (point) => distance(point, start) > 0 && preview(tool, make(tool, [about(start, point)])),
        })
      : [0, 0, 1];
    await adjustAndCreate(tool, () => about(start ?? [0, 0, 0], end), 'Angle');
  },
});

const ruled = defineCommand({
  ...FROM_CURVES,
  id: 'surface.ruled',
  title: 'Ruled Surface',
  description: 'Joins two curves with straight lines.',
  icon: SURFACE_ICONS.ruled,
  options: CONSTRUCTION_OPTIONS.ruled,
  async run(tool) {
    const ids = idsOf(await pickCurves(tool, { prompt: 'Select two curves', min: 2, max: 2 }));
    await adjustAndCreate(tool, () => construction('ruled', ids, tool.options));
  },
});

const loft = defineCommand({
  ...FROM_CURVES,
  id: 'surface.loft',
  title: 'Loft',
  description: 'Passes a surface through a series of sections.',
  icon: SURFACE_ICONS.loft,
  shortcut: 'Shift+L',
  keywords: 'skin hull',
  options: { ...CONSTRUCTION_OPTIONS.loft, sorted: toggleOption({ label: 'Sort sections', initial: true }) },
  async run(tool) {
    const objects = await pickCurves(tool, { prompt: 'Select the sections', min: 2 });
    const sortedObjects = sectionOrder(objects.map(nurbsOf)).map((index) => objects[index]);
    await adjustAndCreate(tool, () => {
      const { sorted, ...options } = tool.options;
      return construction('loft', idsOf(sorted ? sortedObjects : objects), options);
    });
  },
});

async function pickRailsAndProfiles<O extends Options>(tool: Tool<O>, prompt: string, count: number): Promise<Id[]> {
  const rails = idsOf(await pickCurves(tool, { prompt, min: count, max: count }));
  const profiles = await pickCurves(tool, {
    prompt: 'Select the profiles',
    fresh: true,
    accept: ({ id }) => !rails.includes(id),
  });
  return [...rails, ...idsOf(profiles)];
}

const sweep = defineCommand({
  ...FROM_CURVES,
  id: 'surface.sweep',
  title: 'Sweep',
  description: 'Carries one or more profiles along a rail.',
  icon: SURFACE_ICONS.sweep,
  keywords: 'pipe one rail',
  options: CONSTRUCTION_OPTIONS.sweep,
  async run(tool) {
    const ids = await pickRailsAndProfiles(tool, 'Select the rail', 1);
    await adjustAndCreate(tool, () => construction('sweep', ids, tool.options));
  },
});

const sweepTwoRails = defineCommand({
  ...FROM_CURVES,
  id: 'surface.sweepTwoRails',
  title: 'Sweep Two Rails',
  description: 'Stretches one or more profiles between two rails.',
  icon: SURFACE_ICONS.sweepTwoRails,
  keywords: 'birail',
  options: CONSTRUCTION_OPTIONS.sweepTwoRails,
  async run(tool) {
    const ids = await pickRailsAndProfiles(tool, 'Select the two rails', 2);
    await adjustAndCreate(tool, () => construction('sweepTwoRails', ids, tool.options));
  },
});

const patch = defineCommand({
  ...FROM_CURVES,
  id: 'surface.patch',
  title: 'Boundary Patch',
  description: 'Spans two to four boundary curves with a Coons patch.',
  icon: SURFACE_ICONS.patch,
  keywords: 'coons edge curves fill',
  async run(tool) {
    const ids = idsOf(await pickCurves(tool, { prompt: 'Select two to four boundary curves', max: 4 }));
    await adjustAndCreate(tool, () => construction('patch', ids), 'Check the patch');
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
    const ids = idsOf(await pickCurves(tool, { prompt: 'Select the curves of both directions', min: 3 }));
    await adjustAndCreate(tool, () => construction('network', ids), 'Check the surface');
  },
});

function followCurves({ store, notices }: Editor): void {
  store.addRule((draft, edit) => {
    const remarks = followConstructions(draft, edit);
    if (edit.preview || remarks.length === 0) return;
    const others = remarks.length > 1 ? ` ${remarks.length - 1} more like it.` : '';
    notices.warn(remarks[0].message + others, remarks[0].places);
  });
}

export default defineFeature({
  order: 26,
  commands: [extrude, revolve, ruled, loft, sweep, sweepTwoRails, patch, network],
  install: followCurves,
});
