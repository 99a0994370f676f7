import { ModelError } from '../../errors/model-error';
import type { Plane } from '../../math/plane';
import { normalize, scale } from '../../math/vec3';
import { prismFaces } from '../../shell/construct/faces';
import { fitPlane, loopDeviation } from '../../shell/fill/planar-faces';
import { measureFaces } from '../../shell/measure';
import type { Body } from '../../solid/body';
import { planeUnder, pressedOnto } from '../../solid/direct/face-under';
import { booleanOf } from '../../solid/operations/boolean';
import { requireSweptArea } from '../../spline/construct/extrude';
import { curveStart } from '../../spline/curve/evaluate';
import { chainCurves } from '../../spline/curve/join';
import type { NurbsCurve } from '../../spline/types';
import { inputCurves } from '../input-curves';
import { withKeptSides } from '../kept-sides';
import { choice, direction, length } from '../options';
import { passInputOn } from '../preview/solid-previews';
import { inputBodies } from '../solids/input-bodies';
import { solidParts } from '../solids/part-keys';
import { defineStep, type StepContext } from '../step';

/** Volumes agree this closely after a trip through Open CASCADE. */
const SAME_VOLUME = 1e-9;

/** The step's inputs. Curves that were drawn on a flat face lie exactly on it, and `plane` faces outwards. */
export function outlinesOnSolid({ inputs, references, tolerance }: Omit<StepContext, 'options'>): {
  bodies: Body[];
  deviation: number;
  curves: NurbsCurve[];
  plane?: Plane;
} {
  const { bodies, deviation } = inputBodies({ inputs: inputs.slice(0, 1), tolerance });
  const ofCurves = references.map((reference) => ({ ...reference, input: reference.input - 1 }));
  const drawn = inputCurves({ inputs: inputs.slice(1), references: ofCurves, tolerance });
  const plane = planeUnder(bodies[0].faces, drawn, tolerance);
  return { bodies, deviation, plane, curves: plane ? drawn.map((curve) => pressedOnto(plane, curve)) : drawn };
}

export const extrudeOnSolid = defineStep({
  title: 'Extrude on solid',
  summary: 'Extrudes closed flat curves and adds them to the first object, or for a negative distance cuts them out.',
  inputs: { takes: 'curvesAndSurfaces', min: 2 },
  consumes: 'all',
  slow: true,
  options: {
    distance: length('Distance', 10),
    direction: direction('Direction', [0, 0, 1]),
    mode: choice('Result', 'auto', { auto: 'Add outwards, cut inwards', add: 'Add', cut: 'Cut' }),
  },
  givesSolids: () => true,
  preview: passInputOn,
  async build(context) {
    const { inputs, options, tolerance, progress } = context;
    const { bodies, deviation, curves } = outlinesOnSolid(context);
    const offset = scale(normalize(options.direction), options.distance);
    const chains = chainCurves(curves, tolerance);
    for (const chain of chains) {
      const { deviation: bend, farthest } = fitPlane(chain.curves);
      if (!chain.closed) throw new ModelError('The outline is not closed.', [curveStart(chain.curves[0])]);
      if (bend > tolerance) throw new ModelError('The outline is not flat.', [farthest]);
      requireSweptArea(chain, offset, tolerance);
    }
    const tool = {
      name: 'the extrusion',
      label: inputs[1].label,
      faces: withKeptSides(prismFaces(curves, offset, tolerance, curves), inputs.slice(1)),
    };
    const cuts = options.mode === 'auto' ? options.distance < 0 : options.mode === 'cut';
    const solids = await booleanOf(cuts ? 'difference' : 'union', bodies, [tool], progress);
    const [before, after] = [bodies, solids].map((all) =>
      Math.abs(measureFaces(all.flatMap(({ faces }) => faces)).volume),
    );
    if (Math.abs(after / before - 1) <= SAME_VOLUME) {
      const where = cuts ? 'misses' : 'lies wholly inside';
      throw new ModelError(`The extrusion ${where} “${inputs[0].name}”. Go the other way.`, [curveStart(curves[0])]);
    }
    return { parts: solidParts(solids), deviation: Math.max(deviation, loopDeviation(chains, tolerance)) };
  },
});
