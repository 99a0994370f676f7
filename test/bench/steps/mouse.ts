import { newCall, requestFor } from '@batten/core/document/construction/call';
import { addObject, createDocument } from '@batten/core/document/create';
import { applyStep } from '@batten/core/steps/evaluate';
import { addReferences } from '@batten/core/steps/references/picks';
import { mouseCage } from '../../support/mouse-cage';

/** The cage hollowed and split, with a slot in its top half whose outer edges are filleted. */
export async function mouse() {
  let document = createDocument();
  async function apply(name, inputs, options, picks = []) {
    const references =
      picks.length > 0 ? await addReferences(requestFor(document, newCall(name, inputs, options)), picks) : [];
    const applied = await applyStep(document, name, inputs, options, { references });
    ({ document } = applied);
    return applied.ids;
  }
  const body = addObject(document, mouseCage(), { name: 'Mouse' });
  const hollowed = await apply('hollow', [body], { thickness: 2 });
  const [, top] = await apply('splitByPlane', hollowed, { origin: [0, 0, 14] });
  const slot = await apply('box', [], { width: 24, depth: 10, height: 46, origin: [-18, -5, 24] });
  const slotted = await apply('difference', [top, ...slot], {});
  const around = [
    [-6, 5],
    [-6, -5],
    [-18, 0],
    [6, 0],
  ].map(([x, y]) => ({ point: [x, y, 45] }));
  await apply('fillet', slotted, { radius: 0.6 }, around);
  return document;
}
