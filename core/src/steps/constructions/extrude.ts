import { add, normalize, scale } from '../../math/vec3';
import { prismFaces, smoothFaces } from '../../shell/construct/faces';
import { fitPlane, loopDeviation } from '../../shell/fill/planar-faces';
import { extrudeCurve, requireSweptArea } from '../../spline/construct/extrude';
import { chainCurves } from '../../spline/curve/join';
import { mapCurvePoints } from '../../spline/curve/shape';
import { inputCurves } from '../input-curves';
import { withKeptSides } from '../kept-sides';
import { direction, length, toggle } from '../options';
import { defineStep } from '../step';
import { fromFaces } from './shared';

const NOT_FLAT = 'The marked outline is not flat, so its ends are left open. The Cap command can close them.';

export const extrude = defineStep({
  title: 'Extrusion',
  summary: 'Sweeps curves along a straight line. Closed flat ones give a solid, with holes.',
  inputs: { takes: 'curves', min: 1 },
  options: {
    direction: direction('Direction', [0, 0, 1]),
    distance: length('Distance', 10),
    bothSides: toggle('Both sides', false),
    cap: toggle('Cap', true),
  },
  build(context) {
    const { options, tolerance } = context;
    const travel = scale(normalize(options.direction), options.distance);
    const curves = inputCurves(context).map((curve) =>
      options.bothSides ? mapCurvePoints(curve, (place) => add(place, scale(travel, -1))) : curve,
    );
    const offset = scale(travel, options.bothSides ? 2 : 1);
    const chains = chainCurves(curves, tolerance);
    for (const chain of chains) requireSweptArea(chain, offset, tolerance);
    const loops = options.cap ? chains.filter(({ closed }) => closed) : [];
    const flat = loops.filter((chain) => fitPlane(chain.curves).deviation <= tolerance);
    const outlines = flat.flatMap(({ indices }) => indices).sort((a, b) => a - b);
    const solids = prismFaces(
      outlines.map((index) => curves[index]),
      offset,
      tolerance,
      curves,
    );
    const sheets = chains
      .filter((chain) => !flat.includes(chain))
      .flatMap((chain) => chain.curves)
      .flatMap((curve) => smoothFaces(extrudeCurve(curve, offset), { curves, along: 'u' }));
    const places = loops.filter((chain) => !flat.includes(chain)).map((chain) => fitPlane(chain.curves).farthest);
    return {
      ...fromFaces(withKeptSides([...solids, ...sheets], context.inputs), loopDeviation(flat, tolerance)),
      warnings: places.length > 0 ? [{ message: NOT_FLAT, places }] : [],
    };
  },
});
