import { isText, withItsText } from '@batten/core/document/construction/graph';
import { isSelectable } from '@batten/core/document/object-state';
import { defineCommand, type Command } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { pickObjects } from '../framework/steps/pick-items';
import { idsOf, pickSurfaces, SURFACE_KINDS } from '../solid/pick-surfaces';
import { adjustSolids } from '../solid/preview';

function relief(
  step: 'emboss' | 'engrave',
  about: Pick<Command, 'title' | 'description' | 'icon' | 'keywords'>,
): Command {
  return defineCommand({
    ...about,
    id: `solid.${step}`,
    menu: 'Solid',
    section: 'Lettering',
    leads: ({ selection }) => selection.objects('curve').some(isText),
    options: stepFields(step),
    async run(tool) {
      const selected = tool.editor.selection.objects(...SURFACE_KINDS);
      const curves = await pickObjects(tool, {
        prompt: `Select the text or closed curves to ${step}`,
        kinds: ['curve'],
      });
      const { document } = tool;
      const candidates = Object.values(document.objects).filter(
        (object) => SURFACE_KINDS.includes(object.kind) && isSelectable(document, object),
      );
      const evident = [selected, candidates].find(({ length }) => length === 1);
      const [target] =
        evident ?? (await pickSurfaces(tool, { prompt: `Select the object to ${step}`, max: 1, fresh: true }));
      const whole = new Set(curves.flatMap((curve) => withItsText(document.objects, curve)));
      const inputs = idsOf([target, ...whole]);
      commitCalls(tool, await adjustSolids(tool, 'Depth', () => [stepCall(step, inputs, tool.options)]));
    },
  });
}

export const emboss = relief('emboss', {
  title: 'Emboss',
  description: 'Raises text or closed curves from a flat or curved face, by an even depth.',
  keywords: 'raise relief logo lettering boss',
  icon: drawnIcon('M2 14h6V8h8v6h6v6H2z'),
});

export const engrave = relief('engrave', {
  title: 'Engrave',
  description: 'Sinks text or closed curves into a flat or curved face, by an even depth.',
  keywords: 'deboss sink carve recess logo lettering',
  icon: drawnIcon('M2 8h6v6h8V8h6v12H2z'),
});
