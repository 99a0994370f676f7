import { replaceGeometry } from '@batten/core/document/create';
import { faceEdgeOf, SHELL_KINDS } from '@batten/core/document/shell-geometry';
import { ModelError } from '@batten/core/errors/model-error';
import { noteDeviation } from '../curve/deviation';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { adjustCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { choiceOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickItems } from '../framework/steps/pick-items';
import { shellOf } from './shell-items';

const section = { menu: 'Surface', section: 'Fill and Blend' } as const;
const TWO_EDGES = { kinds: SHELL_KINDS, min: 2, max: 2 };
const ORDERS = { G0: 0, G1: 1, G2: 2 } as const;
const LABELS = { G0: 'G0 position', G1: 'G1 tangent', G2: 'G2 curvature' };

const match = defineCommand({
  ...section,
  id: 'surface.match',
  title: 'Match Edge',
  description: 'Moves one side of a surface to meet another edge in position, tangent or curvature.',
  keywords: 'continuity G0 G1 G2 align surface',
  icon: drawnIcon('M2 8q5-3 10 0t10 0v9q-5 3-10 0t-10 0z', 'M12 8v9'),
  options: { continuity: choiceOption({ label: 'Continuity', choices: LABELS, initial: 'G1' }) },
  async run(tool) {
    const [moving, target] = await pickItems(tool, 'edge', {
      ...TWO_EDGES,
      prompt: 'Select the edge to move, then the edge to meet',
    });
    if (moving.id === target.id && moving.edge[0] === target.edge[0]) {
      throw new ModelError('Both edges belong to one face. Select the second on the face to meet.');
    }
    const { document } = tool;
    const request = {
      shell: shellOf(document, moving.id),
      edge: moving.edge,
      target: faceEdgeOf(shellOf(document, target.id), target.edge),
    };
    const { geometry } = await adjust(tool, {
      compute: ({ continuity }) =>
        tool.call('matchEdge', { ...request, order: ORDERS[continuity], tolerance: document.tolerance }),
      preview(result) {
        tool.preview((draft) => replaceGeometry(draft, moving.id, result.geometry));
        noteDeviation(tool, result.deviation);
      },
    });
    tool.commit((draft) => replaceGeometry(draft, moving.id, geometry));
  },
});

const blend = defineCommand({
  ...section,
  id: 'surface.blend',
  title: 'Blend Edges',
  description: 'Bridges two edges with a surface that carries on both faces in tangent or curvature.',
  keywords: 'continuity G1 G2 bridge transition surface',
  icon: drawnIcon('M2 4h5v8H2zM17 12h5v8h-5z', 'M7 4c6 0 4 8 10 8', 'M7 12c6 0 4 8 10 8'),
  options: stepFields('blendEdges'),
  async run(tool) {
    const items = await pickItems(tool, 'edge', { ...TWO_EDGES, prompt: 'Select the two edges to blend' });
    const references = await Promise.all(
      items.map(({ id, edge }, input) =>
        tool.call('faceEdgeReferences', { object: tool.document.objects[id], edge, input }),
      ),
    );
    const ids = items.map(({ id }) => id);
    await adjustCalls(tool, () => [stepCall('blendEdges', ids, tool.options, references.flat())]);
  },
});

export default defineFeature({ order: 56, commands: [blend, match] });
