import { ModelError } from '../../errors/model-error';
import { curveStart } from '../../spline/curve/evaluate';
import { areLight } from '../preview/are-light';
import { resolvePart, type Piece } from '../references/parts';
import { defineStep, type StepContext } from '../step';
import { findCaps, withCaps, type Cappable } from './cap-objects';
import { joinedParts, joinRequestOf } from './joined-parts';

const LEFT_OPEN =
  'The marked openings cannot be capped: they are too twisted, or the border of a flat sheet. Fill them with a patch or a blend, then join.';

/** A gap below this fraction of the tolerance is rounding. */
const ROUNDING = 1e-4;

const piecesOf = (objects: Cappable[]): Piece[] =>
  objects.flatMap(({ faces }) => faces.map((face) => ({ shell: { faces: [face] }, sides: [] })));

export const cap = defineStep({
  title: 'Cap',
  summary:
    'Joins surfaces where they meet, and closes their openings with flat faces or patches: all, or only the picked caps.',
  inputs: { takes: 'surfaces', min: 1 },
  consumes: 'all',
  picks: 'parts',
  slow: true,
  options: {},
  divide: (context) => Promise.resolve(piecesOf(possibleCaps(context))),
  previewsExactly: areLight,
  build(context) {
    const request = joinRequestOf(context);
    const objects = requireCaps(findCaps(request));
    const pieces = piecesOf(objects);
    const picked = context.references.map((reference) => resolvePart(pieces, reference, context.inputs[0].name));
    const wanted = new Set((picked.length > 0 ? picked : pieces).flatMap(({ shell }) => shell.faces));
    const capped = objects.flatMap((object) => {
      const caps = object.faces.filter((face) => wanted.has(face));
      return caps.length > 0 || object.sources.length > 1 ? withCaps(object, caps) : [];
    });
    const places = picked.length > 0 ? [] : objects.flatMap(({ leftOpen }) => leftOpen.flat().map(curveStart));
    const gap = Math.max(0, ...capped.map(({ deviation }) => deviation));
    return {
      parts: joinedParts(request, capped),
      deviation: request.deviation + (gap > ROUNDING * context.tolerance ? gap : 0),
      warnings: places.length > 0 ? [{ message: LEFT_OPEN, places }] : [],
    };
  },
});

export const possibleCaps = (context: Pick<StepContext, 'inputs' | 'tolerance'>): Cappable[] =>
  requireCaps(findCaps(joinRequestOf(context)));

function requireCaps(objects: Cappable[]): Cappable[] {
  if (objects.some(({ faces, sources }) => faces.length > 0 || sources.length > 1)) return objects;
  const places = objects.flatMap(({ leftOpen }) => leftOpen.flat().map(curveStart));
  throw new ModelError(places.length > 0 ? LEFT_OPEN : 'This is closed already, so there is nothing to cap.', places);
}
