import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import type { Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { RadiusLaw } from '../../spline/curve/radius-law';
import { startsFromSolid } from '../check-parts';
import { length, point } from '../options';
import { passInputOn } from '../preview/solid-previews';
import { chainCurve } from '../references/chains';
import { nearest } from '../references/choose';
import { resolveEdge } from '../references/edges';
import { defineStep } from '../step';
import { blend } from './blend';

export const variableFillet = defineStep({
  title: 'Variable fillet',
  summary: 'Rounds the picked edges with a radius that changes from the end nearest to `from` to the other.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  picks: 'edges',
  slow: true,
  options: {
    start: length('Start radius', 1, { min: 0 }),
    middle: length('Middle radius (0: between)', 0, { min: 0 }),
    end: length('End radius', 2, { min: 0 }),
    from: point('Start near', [0, 0, 0]),
  },
  givesSolids: startsFromSolid,
  preview: passInputOn,
  build(context) {
    const { inputs, references, options } = context;
    requirePositive(Math.min(options.start, options.end), 'radius');
    if (references.length === 0) throw new ModelError(`Pick the edges of “${inputs[0].name}” to round.`);
    const laws = references.map((reference) => new RadiusLaw(chainCurve(resolveEdge(inputs[0], reference)), options));
    const radiusAt = (place: Vec3): number =>
      nearest(laws, ({ curve }) => closestPointOnCurve(curve, place).distance).radiusNear(place);
    return blend(context, { kind: 'fillet', size: Math.max(options.start, options.middle, options.end), radiusAt });
  },
});
