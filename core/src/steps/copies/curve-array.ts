import { controlPoints } from '../../document/control-net';
import { MAX_COPIES } from '../../document/organise/copies';
import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { placementOf } from '../../math/affine';
import { compose, invert } from '../../math/affine-algebra';
import { boxCenter, boxOfPoints, unionOfBoxes } from '../../math/box';
import { distance, type Vec3 } from '../../math/vec3';
import { framesAlong, type Orientation } from '../../spline/construct/frames-along';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { moveSeam } from '../../spline/curve/corners';
import { curveEnd, curveStart, isCurveClosed } from '../../spline/curve/evaluate';
import { curveLength } from '../../spline/curve/length';
import { reverseCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import { inputCurves } from '../input-curves';
import { choice, length } from '../options';
import { defineStep } from '../step';
import { copiesOf, count } from './shared';

/** An open path starts at its end that is nearer to the originals, and a closed one at its nearest point. */
function startingNear(path: NurbsCurve, point: Vec3, closed: boolean): NurbsCurve {
  if (closed) return moveSeam(path, closestPointOnCurve(path, point).t);
  return distance(curveEnd(path), point) < distance(curveStart(path), point) ? reverseCurve(path) : path;
}

/** How many places fit, the original's included. On a closed path, none may fall on the original. */
function countAt(spacing: number, total: number, closed: boolean): number {
  requirePositive(spacing, 'spacing');
  const fitting = Math.floor((total / spacing) * (closed ? 1 - 1e-9 : 1 + 1e-9)) + 1;
  if (fitting < 2) throw new ModelError(`No copy fits: the path is only ${+total.toPrecision(4)} long.`);
  if (fitting > MAX_COPIES) throw new ModelError(`That would make more than ${MAX_COPIES} copies. Widen the spacing.`);
  return fitting;
}

export const curveArray = defineStep({
  title: 'Array along curve',
  summary: 'Repeats objects at equal lengths along a path, which comes last. The count includes the original.',
  inputs: { takes: 'objects', min: 2 },
  givesSet: true,
  options: {
    by: choice('Place by', 'count', { count: 'Count', spacing: 'Spacing' }),
    count: { ...count(6), unless: { option: 'by', is: ['spacing'] } },
    spacing: length('Spacing', 10, { min: 0, unless: { option: 'by', is: ['count'] } }),
    orientation: choice<Orientation>(
      'Copies',
      'follow',
      { follow: 'Follow the curve', upright: 'Stay upright', parallel: 'Never turn' },
      { upright: ['upright'] },
    ),
  },
  build({ inputs, options, references, tolerance }) {
    const originals = inputs.slice(0, -1);
    const onPath = references.map((reference) => ({ ...reference, input: reference.input - originals.length }));
    const [given] = inputCurves({ inputs: inputs.slice(-1), references: onPath, tolerance });
    const total = curveLength(given);
    requirePositive(total, 'length of the path');
    const closed = isCurveClosed(given, tolerance);
    const middle = boxCenter(unionOfBoxes(originals.map(({ geometry }) => boxOfPoints(controlPoints(geometry)))));
    const places = options.by === 'count' ? options.count : countAt(options.spacing, total, closed);
    const step = options.by === 'count' ? total / (closed ? places : places - 1) : options.spacing;
    const lengths = Array.from({ length: places }, (_, i) => i * step);
    const [first, ...others] = framesAlong(startingNear(given, middle, closed), lengths, options.orientation);
    const back = invert(placementOf(first));
    return copiesOf(
      originals,
      others.map((frame) => compose(placementOf(frame), back)),
    );
  },
});
