import { describeStep } from '../../document/construction/catalogue';
import { siblingsOf, withInputs, type StepResult } from '../../document/construction/graph';
import { activeCall, bypassedResult } from '../../document/construction/results';
import { resultsIn } from '../../document/construction/state';
import { isShown } from '../../document/object-state';
import type { Id, ModelDocument } from '../../document/types';
import { MeshBooleans } from './mesh-booleans';
import { handedOn, previewCall, type Shape } from './preview-call';
import { signaturesIn } from './signatures';

/** After this long the core takes its other messages, so that the dragged object itself is drawn in time. */
const MAX_BUSY_MS = 25;

export interface Provisional {
  id: Id;
  signature: string;
  /** Absent if the caller holds it already, or if it cannot be made. */
  shape?: Shape;
}

/** Makes provisional shapes for stale results, from the stored shapes of all that is not stale. One frame at a time. */
export class Previewer {
  private readonly booleans = new MeshBooleans();
  /** Of the last frame. */
  private made = new Map<Id, Required<Provisional>>();

  /** An entry for each stale result that is shown. `held` has the signatures of the shapes that the caller has. */
  async frame(document: ModelDocument, held: Readonly<Record<Id, string>> = {}): Promise<Provisional[]> {
    const { objects } = document;
    const signatureOf = signaturesIn(document);
    const stale = new Map(resultsIn(document, 'stale').map((result) => [result.id, result]));
    const shown = [...stale.keys()].filter((id) => isShown(document, objects[id]));
    const isNew = (id: Id): boolean => held[id] !== signatureOf(id);
    const needed = withInputs(objects, shown.filter(isNew));
    // Without a shape on show, the last frame belongs to a drag that is over.
    const before = Object.keys(held).length > 0 ? this.made : new Map<Id, Required<Provisional>>();
    const made = new Map([...before].filter(([id, { signature }]) => stale.has(id) && signature === signatureOf(id)));
    const shapeOf = (id: Id): Shape | undefined => (stale.has(id) ? made.get(id)?.shape : objects[id]);
    const tried = new Set<Id>();
    let busySince = performance.now();

    for (const [id, result] of stale) {
      if (!needed.has(id) || made.has(id) || tried.has(id)) continue;
      const results = siblingsOf(objects, result).map((each) => ({
        result: each,
        last: before.get(each.id)?.shape ?? each,
      }));
      for (const each of results) tried.add(each.result.id);
      // Whatever goes wrong here, the exact rebuild will say why.
      const shapes = await this.preview(document, results, shapeOf).catch(() => []);
      for (const [each, shape] of shapes) made.set(each, { id: each, signature: signatureOf(each), shape });
      if (performance.now() - busySince < MAX_BUSY_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      busySince = performance.now();
    }
    this.made = new Map([...[...before].filter(([id]) => stale.has(id)), ...made]);
    this.booleans.freeUnused();
    return shown.map((id) => ({ id, signature: signatureOf(id), ...(isNew(id) && { shape: shapeOf(id) }) }));
  }

  private async preview(
    document: ModelDocument,
    results: { result: StepResult; last: Shape }[],
    shapeOf: (id: Id) => Shape | undefined,
  ): Promise<Iterable<[Id, Shape]>> {
    const [{ result }] = results;
    const call = activeCall(document, result.construction);
    if (!call) {
      const { tool, inputs } = result.construction;
      const input = describeStep(tool)?.consumes && shapeOf(inputs[0]);
      const shown = bypassedResult(document, result);
      return input ? [[shown.id, handedOn(shown, input)]] : [];
    }
    const inputs = call.inputs.map(shapeOf);
    if (!inputs.every((shape) => shape !== undefined)) return [];
    const stored = call.inputs.map((id) => document.objects[id]);
    return previewCall({ call, inputs, stored, results, tolerance: document.tolerance, booleans: this.booleans });
  }
}
