import { requestFor } from '@batten/core/document/construction/call';
import { describeStep } from '@batten/core/document/construction/catalogue';
import { stepTitle } from '@batten/core/document/construction/chains';
import type { StepDescription } from '@batten/core/document/construction/description';
import { changeCall } from '@batten/core/document/construction/edits';
import { callOf, type StepResult } from '@batten/core/document/construction/graph';
import { stateOf } from '@batten/core/document/construction/state';
import type { Reference } from '@batten/core/document/construction/types';
import type { Id } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import type { Vec3 } from '@batten/core/math/vec3';
import type { Located, Picked } from '@batten/core/steps/references/picks';
import { plural } from '../../editor/selection/describe';
import { edgeItem, faceItem, itemKey, type Item } from '../../editor/selection/items';
import { screenDistance } from '../../viewport/camera/projection';
import { PICK_RADIUS } from '../../viewport/picking/picker';
import { defineCommand, type Command } from '../framework/command';
import { withPicks } from '../framework/modeling-steps';
import type { Tool } from '../framework/tool';
import { chooseCaps } from '../shell/choose-caps';
import { needsStep, requireStep, STEP_COMMAND } from './selected-step';

type Picks = NonNullable<StepDescription['picks']>;

/** A reference of the step, and what it means on the input as that is now. */
type Present = Located & { reference: Reference };

interface Choice {
  kept: Reference[];
  added: Picked[];
}

export const picksOf = ({ construction }: StepResult): Picks | undefined => describeStep(construction.tool)?.picks;

/** A reference may stand for a whole chain of edges, which is then dropped as one. */
function chooseElements(tool: Tool, id: Id, type: 'edge' | 'face', present: Present[]): Promise<Choice> {
  const { selection } = tool.editor;
  let groups = present.map(({ reference, faces, edges }) => ({
    reference,
    items: type === 'face' ? faces.map((face) => faceItem(id, face)) : edges.map((edge): Item => edgeItem(id, edge)),
  }));
  function dropBroken(): void {
    const broken = groups.filter(({ items }) => !items.every((item) => selection.has(item)));
    groups = groups.filter((group) => !broken.includes(group));
    selection.subtract(broken.flatMap(({ items }) => items));
  }
  selection.restore({ mode: type, items: new Map(), focus: [id] });
  selection.set(groups.flatMap(({ items }) => items));
  return tool.step((done) => ({
    prompt: `Click ${type}s to add or drop them · Enter to accept`,
    selecting: { type, accept: (object) => object.id === id, onChange: dropBroken },
    onEnter() {
      dropBroken();
      const known = new Set(groups.flatMap(({ items }) => items.map(itemKey)));
      const isNew = (item: Item): boolean => !known.has(itemKey(item));
      const edges = selection.edges().filter(isNew);
      const faces = selection.faces().filter(isNew);
      done({
        kept: groups.map(({ reference }) => reference),
        added: [...edges.map(({ edge }) => ({ edge })), ...faces.map(({ face }) => ({ face }))],
      });
    },
  }));
}

/** The input is still whole, so each part is marked by a point on it. */
function chooseParts(tool: Tool, id: Id, present: Present[]): Promise<Choice> {
  const { selection, picker } = tool.editor;
  let marked: { point: Vec3; reference?: Reference }[] = present;
  const show = (): void =>
    tool.show([{ type: 'points', points: marked.map(({ point }) => point), color: 'selected', size: 13, onTop: true }]);
  selection.restore({ mode: 'object', items: new Map(), focus: [id] });
  show();
  return tool.step((done) => ({
    prompt: 'Click a part to add it, or a mark to drop it · Enter to accept',
    onPress(pointer) {
      const under = marked.find(
        ({ point }) => screenDistance(pointer, pointer.projection.project(point)) <= PICK_RADIUS,
      );
      const hit = picker.surface(pointer, (object) => object.id === id);
      if (under) marked = marked.filter((each) => each !== under);
      else if (hit) marked = [...marked, { point: hit.position }];
      show();
    },
    onEnter() {
      if (marked.length === 0) throw new ModelError('Mark at least one part. To keep them all, switch the step off.');
      done({
        kept: marked.flatMap(({ reference }) => reference ?? []),
        added: marked.flatMap(({ reference, point }) => (reference ? [] : { point })),
      });
    },
  }));
}

async function editPicks(tool: Tool, picks: Picks): Promise<void> {
  const { selection } = tool.editor;
  const result = requireStep(tool.editor);
  const call = callOf(result.construction);
  const { references = [], inputs } = call;
  const located = await tool.call('locateReferences', requestFor(tool.document, call));
  const present = located.map((each, i) => ({ ...each, reference: references[i] })).filter(({ error }) => !error);
  const lost = located.filter(({ error }) => error).map(({ point }) => point);
  if (lost.length > 0) {
    tool.note.set(`Marked in red: ${plural(lost.length, 'pick')} that can no longer be found, and will be dropped.`);
    tool.guides.set([{ type: 'points', points: lost, color: 'error', size: 13, onTop: true }]);
  } else if (picks === 'edges') tool.note.set('With no edge selected, every sharp edge is taken.');

  async function choose(): Promise<Choice> {
    if (picks !== 'parts') return chooseElements(tool, inputs[0], picks === 'edges' ? 'edge' : 'face', present);
    if (call.tool !== 'cap') return chooseParts(tool, inputs[0], present);
    selection.restore({ mode: 'object', items: new Map(), focus: inputs });
    const points = present.map(({ point }) => point);
    return { kept: [], added: await chooseCaps(tool, call, references.length > 0 ? points : 'all') };
  }
  const { kept, added } = await choose();
  const { references: chosen = [] } = await withPicks(tool, { ...call, references: kept }, added);
  tool.commit((draft) =>
    changeCall(draft, tool.document, result.id, { references: chosen.length > 0 ? chosen : undefined }),
  );
  selection.setObjects([result.id]);
}

const COMMANDS: [Picks, string, string][] = [
  ['edges', 'Edit Edges', 'Adds edges to a fillet or a chamfer, or drops some.'],
  ['faces', 'Edit Faces', 'Changes the faces that a step works on, such as those that a hollow leaves open.'],
  ['parts', 'Edit Parts', 'Changes the parts that a trim removes, or the openings that a cap closes.'],
];

export const editPicksCommands = COMMANDS.map(([picks, title, description]): Command =>
  defineCommand({
    ...STEP_COMMAND,
    id: `steps.${picks}`,
    title,
    description,
    keywords: 'step picks references',
    unavailable: needsStep((result, { store }) => {
      if (picksOf(result) !== picks) return `${stepTitle(result)} has no ${picks} to pick.`;
      const waits = result.construction.inputs.some((input) => stateOf(store.committed(), input) === 'stale');
      return waits && 'Wait until the steps before it have been rebuilt.';
    }),
    run: (tool) => editPicks(tool, picks),
  }),
);
