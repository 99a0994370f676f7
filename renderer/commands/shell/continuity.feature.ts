import type { StepCall } from '@batten/core/document/construction/types';
import { SHELL_KINDS } from '@batten/core/document/shell-geometry';
import type { ItemOf } from '../../editor/selection/items';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { adjustCalls, stepCall, stepFields, withPicks } from '../framework/modeling-steps';
import type { Options } from '../framework/options';
import { pickItems } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';

const section = { menu: 'Surface', section: 'Fill and Blend' } as const;
const WITH_EDGES = [...SHELL_KINDS, 'cage' as const];

type Edge = ItemOf<'edge'>;

/** One list for each object, in the order of picking. */
const byObject = (edges: Edge[]): Edge[][] =>
  [...new Set(edges.map(({ id }) => id))].map((id) => edges.filter((edge) => edge.id === id));

/** Each list is an input. On a shell, the face that an edge was picked on is recorded too. */
async function slotsOf<O extends Options>(
  tool: Tool<O>,
  groups: Edge[][],
): Promise<Required<Pick<StepCall, 'inputs' | 'references'>>> {
  const references = await Promise.all(
    groups.flatMap((edges, input) =>
      edges.map(({ id, edge }) => tool.call('faceEdgeReferences', { object: tool.document.objects[id], edge, input })),
    ),
  );
  return { inputs: groups.map(([{ id }]) => id), references: references.flat() };
}

const match = defineCommand({
  ...section,
  id: 'surface.match',
  title: 'Match Edge',
  description: 'Moves a side of a surface to meet a chain of edges in position, tangent or curvature.',
  keywords: 'continuity G0 G1 G2 align surface',
  icon: drawnIcon('M2 8q5-3 10 0t10 0v9q-5 3-10 0t-10 0z', 'M12 8v9'),
  options: stepFields('matchEdges'),
  async run(tool) {
    const prompt = 'Select the edges to move, then the edges to meet';
    const edges = await pickItems(tool, 'edge', { prompt, kinds: WITH_EDGES, min: 2 });
    const groups = byObject(edges);
    const { inputs, references } = await slotsOf(
      tool,
      groups.length > 1 ? groups : [edges.slice(0, 1), edges.slice(1)],
    );
    await adjustCalls(tool, () => [stepCall('matchEdges', inputs, tool.options, references)]);
  },
});

const blend = defineCommand({
  ...section,
  id: 'surface.blend',
  title: 'Blend Edges',
  description: 'Bridges two chains of edges with a surface that carries on the faces on both sides.',
  keywords: 'continuity G0 G1 G2 bridge transition surface',
  icon: drawnIcon('M2 4h5v8H2zM17 12h5v8h-5z', 'M7 4c6 0 4 8 10 8', 'M7 12c6 0 4 8 10 8'),
  options: stepFields('blendEdges'),
  async run(tool) {
    const prompt = 'Select the edges on both sides of the gap';
    const edges = await pickItems(tool, 'edge', { prompt, kinds: WITH_EDGES, min: 2 });
    const { inputs, references } = await slotsOf(
      tool,
      edges.length > 2 ? byObject(edges) : edges.map((edge) => [edge]),
    );
    await adjustCalls(tool, () => [stepCall('blendEdges', inputs, tool.options, references)]);
  },
});

const fill = defineCommand({
  ...section,
  id: 'surface.fillHole',
  title: 'Fill Surface Hole',
  description: 'Closes a hole of any number of sides with a face that is tangent to those around it.',
  keywords: 'n-sided patch G1 continuity close dome corner',
  icon: drawnIcon('M12 3l9 7-3.5 11h-11L3 10z', 'M12 8q3 1 4 4-1 4-4 5-3-1-4-5 1-3 4-4z'),
  options: stepFields('fillHole'),
  async run(tool) {
    const edges = await pickItems(tool, 'edge', { prompt: 'Select an edge of each hole', kinds: WITH_EDGES });
    const groups = byObject(edges);
    const picks = groups.flatMap((own, input) => own.map(({ edge }) => ({ input, edge })));
    const ids = groups.map(([{ id }]) => id);
    const { references } = await withPicks(tool, stepCall('fillHole', ids), picks);
    await adjustCalls(tool, () => [stepCall('fillHole', ids, tool.options, references)]);
  },
});

const extend = defineCommand({
  menu: 'Surface',
  section: 'Edit',
  id: 'surface.extend',
  title: 'Extend Surface',
  description: 'Carries a surface on past open edges, straight or as it bends.',
  keywords: 'lengthen grow longer',
  icon: drawnIcon('M2 7q5-3 10 0v11q-5-3-10 0z', 'M15 12.5h7M19 9.5l3 3-3 3'),
  options: stepFields('extendSurface'),
  async run(tool) {
    const edges = await pickItems(tool, 'edge', { prompt: 'Select the open edges to extend', kinds: WITH_EDGES });
    const calls: StepCall[] = [];
    for (const own of byObject(edges))
      calls.push(
        await withPicks(
          tool,
          stepCall('extendSurface', [own[0].id]),
          own.map(({ edge }) => ({ edge })),
        ),
      );
    await adjustCalls(
      tool,
      () => calls.map(({ inputs, references }) => stepCall('extendSurface', inputs, tool.options, references)),
      'Length',
    );
  },
});

export default defineFeature({ order: 56, commands: [fill, blend, match, extend] });
