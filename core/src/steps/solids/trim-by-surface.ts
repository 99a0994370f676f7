import { shellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { hashOf } from '../../math/hash';
import { combineShells } from '../../shell/topology';
import { previewTrim } from '../preview/solid-previews';
import { resolvePart, type Piece } from '../references/parts';
import { defineStep, type StepContext } from '../step';
import { inputBodies } from './input-bodies';
import { piecesOf } from './pieces';

/** Each click on a part needs the same pieces again. */
let last: { hash: string; pieces: Piece[] } | undefined;

async function divide(context: Omit<StepContext, 'options'>): Promise<Piece[]> {
  const hash = hashOf([context.inputs, context.tolerance]);
  if (last?.hash === hash) return last.pieces;
  const pieces = await piecesOf(inputBodies(context).bodies, { solid: false }, context.progress);
  last = { hash, pieces };
  return pieces;
}

export const trimBySurface = defineStep({
  title: 'Trim by surface',
  summary: 'Removes the picked parts of the first object, up to where the others cross it.',
  inputs: { takes: 'surfaces', min: 2 },
  consumes: 'first',
  picks: 'parts',
  slow: true,
  options: {},
  divide,
  preview: previewTrim,
  async build(context) {
    const { references, inputs } = context;
    if (references.length === 0) throw new ModelError(`Pick the parts of “${inputs[0].name}” to remove.`);
    const pieces = await divide(context);
    const removed = references.map((reference) => resolvePart(pieces, reference, inputs[0].name));
    const kept = pieces.filter((piece) => !removed.includes(piece)).map(({ shell }) => shell);
    if (kept.length === 0) throw new ModelError('That would remove the whole object. Leave at least one part.');
    return { parts: [shellGeometry(combineShells(kept))], deviation: inputBodies(context).deviation };
  },
});
